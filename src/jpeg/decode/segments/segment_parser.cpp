// Finding the marker segments of ITU-T T.81, annex B, and feeding their fields to the steps.
#include "base/memory.hpp"
#include "jpeg/decode/segments/steps.hpp"

namespace fxdct {
namespace {

Status read_restart_interval(Header& header) {
  header.restart_interval = static_cast<uint16_t>(header.segment.word(0));
  return header.segment.length >= 2 ? Status::ok : Status::error_header_damaged;
}

void report_piece(const Header& header, size_t size) {
  const SegmentState& segment = header.segment;
  const fxdct_source& source = header.input.source();
  if (source.on_segment != nullptr && marker::is_metadata(segment.code)) {
    const fxdct_segment_piece piece{segment.code, size_t{segment.length} - segment.left,
                                    segment.length, source.data, size};
    source.on_segment(source.segment_context, &piece);
  }
}

FXDCT_SET_UP Status read_length(Header& header) {
  SegmentState& segment = header.segment;
  segment.left = segment.length = static_cast<uint16_t>(greater(segment.word(0), 2U) - 2);
  const unsigned code = segment.code;
  if (segment.length == 0) {
    report_piece(header, 0);
  }
  if (header.phase == Phase::skipping) {
    return Status::ok;
  }
  if (code == marker::huffman_tables) {
    return read_huffman_table(header);
  }
  if (code == marker::quantization_tables) {
    return read_quantization_table(header);
  }
  SegmentStep* const step = code == marker::start_of_scan      ? read_scan
                            : code == marker::restart_interval ? read_restart_interval
                            : marker::is_frame(code)           ? read_frame
                                                               : read_hints;
  const size_t most = code >= marker::jfif           ? hint_size
                      : code == marker::conditioning ? 0
                                                     : sizeof segment.field;
  return expect(header, step, lesser<size_t>(segment.left, most));
}

/// Runs the step whose field is whole. Unless that expects more, the rest is passed over.
Status run_step(Header& header) {
  SegmentState& segment = header.segment;
  SegmentStep* const step = segment.step;
  segment.step = nullptr;
  const Status status = step(header);
  if (segment.step == nullptr) {
    segment.skipped = segment.left;
  }
  return status;
}

/// Takes up to `most` bytes of the segment.
void take_content(Header& header, size_t most) {
  SegmentState& segment = header.segment;
  const size_t count = lesser<size_t>(
      most, segment.skipped != 0 ? segment.skipped : segment.wanted - segment.filled);
  if (segment.skipped != 0) {
    segment.skipped = static_cast<uint16_t>(segment.skipped - count);
  } else {
    copy_bytes(segment.field + segment.filled, header.input.source().data, count);
    segment.filled = static_cast<uint8_t>(segment.filled + count);
  }
  if (segment.length != 0) {
    report_piece(header, count);
  }
  segment.left = static_cast<uint16_t>(segment.left - count);
  header.input.advance(count);
}

void take_marker(Header& header, unsigned code) {
  header.input.drop_marker();
  // After a scan, trusting the length behind a marker that damage made could skip the end.
  if (code == marker::end_of_image) {
    header.phase = Phase::past_end;
  } else if (header.phase == Phase::in_header
                 ? code >= marker::baseline_frame && !marker::is_restart(code)
                 : may_follow_scan(code)) {
    header.segment.code = static_cast<uint8_t>(code);
    header.segment.length = 0;
    header.segment.left = 2;
    static_cast<void>(expect(header, read_length, 2));
  }
}

/// A picture starts with its marker, after any number of fill bytes.
bool take_start(Header& header) {
  Input& input = header.input;
  const unsigned byte = *input.source().data;
  input.advance(1);
  const bool starts = byte == marker::start_of_image && input.after_full_byte();
  header.phase = starts ? Phase::in_header : Phase::at_start;
  input.set_after_full_byte(!starts);
  return starts || byte == 0xFF;
}

}  // namespace

FXDCT_NOINLINE Status expect(Header& header, SegmentStep* step, size_t count, size_t skipped) {
  SegmentState& segment = header.segment;
  if (skipped + count > segment.left) {
    return Status::error_header_damaged;
  }
  segment.step = step;
  segment.skipped = static_cast<uint16_t>(skipped);
  segment.wanted = static_cast<uint8_t>(count);
  segment.filled = 0;
  return Status::ok;
}

FXDCT_SET_UP Status read_segments(Header& header) {
  Input& input = header.input;
  const SegmentState& segment = header.segment;
  const fxdct_source& source = input.source();
  while (header.phase != Phase::at_scan && header.phase != Phase::past_end) {
    if (segment.step != nullptr && segment.skipped == 0 && segment.filled == segment.wanted) {
      if (const Status status = run_step(header); status != Status::ok) {
        return status;
      }
    } else if (input.ended()) {
      return header.phase == Phase::at_start ? Status::error_not_jpeg
                                             : Status::error_header_truncated;
    } else if (input.marker() != 0) {
      take_marker(header, input.marker());
    } else if (!input.fill()) {
      if (!input.ended()) {
        return Status::need_input;
      }
    } else if (header.phase == Phase::at_start) {
      if (!take_start(header)) {
        return Status::error_not_jpeg;
      }
    } else {
      const auto watch = source.detail_search.watch;
      const size_t most = watch != nullptr ? watch(&header) : source.size;
      if (most == 0) {
        input.end();
      } else if (segment.left != 0) {
        take_content(header, most);
      } else {
        input.seek_marker(most);
      }
    }
  }
  return Status::ok;
}

void abandon_segment(Header& header) {
  SegmentState& segment = header.segment;
  if (segment.step != read_length) {
    segment.step = nullptr;
    segment.skipped = segment.left;
  }
}

FXDCT_SET_UP Status read_later_segments(Header& header) {
  for (;;) {
    const Status status = read_segments(header);
    if (!is_error(status)) {
      return status;
    }
    if (status == Status::error_header_truncated) {
      header.status = Status::warning_truncated;
      header.phase = Phase::past_end;
    } else {
      header.warn(Status::warning_damaged);
      // A survey may have counted on later scans, and so have left no room for smoothing.
      header.abilities &= static_cast<uint8_t>(~smooths_blocks);
      header.phase = Phase::skipping;
    }
  }
}

}  // namespace fxdct
