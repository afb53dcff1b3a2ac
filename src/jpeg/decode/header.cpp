// The marker segments of ITU-T T.81, annex B.
#include "base/memory.hpp"
#include "fxdct/c/block.h"
#include "jpeg/decode/segment.hpp"

namespace fxdct {
namespace {

constexpr Status damaged = Status::error_header_damaged;

constexpr unsigned steps_bit(unsigned index) { return 1U << index; }
constexpr unsigned dc_bit(unsigned index) { return 1U << (4 + index); }
constexpr unsigned ac_bit(unsigned index) { return 1U << (8 + index); }

void define(Header& header, unsigned bits) {
  header.defined = static_cast<uint16_t>(header.defined | bits);
}

uint8_t read_byte(SegmentReader& segment) { return static_cast<uint8_t>(segment.read_8()); }

Status read_quantization_tables(SegmentReader& segment, Header& header) {
  while (segment.left() > 0) {
    const unsigned kind = segment.read_8();
    const unsigned index = kind % 16;
    if (index >= max_tables) {
      return damaged;
    }
    for (const uint8_t natural : fxdct_zigzag_order) {
      header.steps[index][natural] =
          static_cast<uint16_t>(kind >= 16 ? segment.read_16() : segment.read_8());
    }
    define(header, steps_bit(index));
  }
  return Status::ok;
}

Status read_huffman_tables(SegmentReader& segment, Header& header) {
  while (segment.left() > longest_code) {
    const unsigned kind = segment.read_8();
    const unsigned index = kind % 16;
    const bool ac = kind >= 16;
    if (index >= max_tables || kind >= 32) {
      return damaged;
    }
    uint8_t* const spec = ac ? header.ac_specs[index].bytes : header.dc_specs[index].bytes;
    const size_t room = ac ? kept_ac_symbols : kept_dc_symbols;
    size_t total = 0;
    size_t kept = 0;
    size_t free_codes = 1;
    for (int i = 0; i < longest_code; ++i) {
      const size_t count = segment.read_8();
      if (count > 2 * free_codes) {
        return damaged;
      }
      free_codes = 2 * free_codes - count;
      total += count;
      spec[i] = static_cast<uint8_t>(lesser(count, room - kept));
      kept += spec[i];
    }
    if (total > lesser<size_t>(segment.left(), 256)) {
      return damaged;
    }
    for (size_t i = 0; i < kept; ++i) {
      spec[longest_code + i] = read_byte(segment);
    }
    segment.skip(total - kept);
    define(header, ac ? ac_bit(index) : dc_bit(index));
  }
  return Status::ok;
}

Status read_components(SegmentReader& segment, Frame& frame) {
  frame.max_horizontal = frame.max_vertical = 1;
  for (size_t i = 0; i < frame.component_count; ++i) {
    Component& component = frame.components[i];
    component.id = read_byte(segment);
    const unsigned sampling = segment.read_8();
    component.table = read_byte(segment);
    if (sampling / 16 - 1 >= 4 || sampling % 16 - 1 >= 4 || component.table >= max_tables) {
      return damaged;
    }
    // A lone component is not interleaved, so its factors mean nothing.
    const bool alone = frame.component_count == 1;
    component.horizontal = static_cast<uint8_t>(alone ? 1 : sampling / 16);
    component.vertical = static_cast<uint8_t>(alone ? 1 : sampling % 16);
    frame.max_horizontal = greater(frame.max_horizontal, component.horizontal);
    frame.max_vertical = greater(frame.max_vertical, component.vertical);
  }
  for (size_t i = 0; i < frame.component_count; ++i) {
    const Component& component = frame.components[i];
    if (unsigned{frame.max_horizontal} % component.horizontal != 0 ||
        unsigned{frame.max_vertical} % component.vertical != 0) {
      return Status::error_unsupported_components;
    }
  }
  frame.mcu_columns =
      static_cast<uint16_t>(divide_up<unsigned>(frame.width, 8U * frame.max_horizontal));
  frame.mcu_rows =
      static_cast<uint16_t>(divide_up<unsigned>(frame.height, 8U * frame.max_vertical));
  return Status::ok;
}

Status read_frame(SegmentReader& segment, unsigned code, Frame& frame) {
  if (frame.component_count != 0) {
    return damaged;
  }
  const unsigned precision = segment.read_8();
  frame.code = static_cast<uint8_t>(code);
  frame.height = static_cast<uint16_t>(segment.read_16());
  frame.width = static_cast<uint16_t>(segment.read_16());
  const unsigned count = segment.read_8();
  if (precision == 12) {
    return Status::error_unsupported_12_bit;
  }
  if (precision != 8 || frame.width == 0 || count == 0 || segment.left() != size_t{3} * count) {
    return damaged;
  }
  if (frame.height == 0) {
    return Status::error_unsupported_dnl;
  }
  if (count == 2 || count > max_components) {
    return Status::error_unsupported_components;
  }
  frame.component_count = static_cast<uint8_t>(count);
  return read_components(segment, frame);
}

bool band_is_valid(const ScanHeader& scan, unsigned high_bit) {
  const bool band = scan.first == 0
                        ? scan.last == 0
                        : scan.first <= scan.last && scan.last < 64 && scan.member_count == 1;
  return band && scan.low_bit <= 13 && (high_bit == 0 || high_bit == scan.low_bit + 1U);
}

Status read_scan(SegmentReader& segment, Header& header) {
  const Frame& frame = header.frame;
  ScanHeader& scan = header.scan;
  const size_t count = segment.read_8();
  if (count == 0 || count > frame.component_count || segment.left() != 2 * count + 3) {
    return damaged;
  }
  scan.member_count = static_cast<uint8_t>(count);
  unsigned taken = 0;
  unsigned steps = 0;
  unsigned dc_tables = 0;
  unsigned ac_tables = 0;
  size_t blocks = 0;
  for (size_t i = 0; i < count; ++i) {
    // Some writers give every component the same id, so one that is taken does not match again.
    const unsigned id = segment.read_8();
    uint8_t index = 0;
    while (frame.components[index].id != id || (taken >> index & 1) != 0) {
      if (++index == frame.component_count) {
        return damaged;
      }
    }
    taken |= 1U << index;
    blocks += size_t{frame.components[index].horizontal} * frame.components[index].vertical;
    const unsigned tables = segment.read_8();
    scan.members[i] = {index, static_cast<uint8_t>(tables / 16), static_cast<uint8_t>(tables % 16)};
    steps |= steps_bit(frame.components[index].table);
    dc_tables |= 1U << tables / 16;
    ac_tables |= 1U << tables % 16;
  }
  scan.first = read_byte(segment);
  scan.last = read_byte(segment);
  const unsigned bits = segment.read_8();
  scan.low_bit = bits % 16U & 0xFF;
  scan.refines = bits >= 16;
  if (!header.progressive()) {
    scan.first = scan.low_bit = 0;
    scan.last = 63;
    scan.refines = false;
  } else if (!band_is_valid(scan, bits / 16)) {
    return damaged;
  }
  dc_tables = scan.first == 0 && !scan.refines ? dc_tables : 0;
  ac_tables = scan.last > 0 ? ac_tables : 0;
  if ((count > 1 && blocks > max_mcu_blocks) || (dc_tables | ac_tables) >> max_tables != 0) {
    return damaged;
  }
  scan.dc_tables = static_cast<uint8_t>(dc_tables);
  scan.ac_tables = static_cast<uint8_t>(ac_tables);
  const unsigned needed = steps | dc_tables * dc_bit(0) | ac_tables * ac_bit(0);
  return (needed & ~unsigned{header.defined}) == 0 ? Status::ok : Status::error_missing_table;
}

/// Names the coding process of a marker that this decoder has no code for.
Status refusal_of(unsigned code) {
  if (code == marker::jpeg_ls_frame) {
    return Status::error_unsupported_jpeg_ls;
  }
  if (code == marker::hierarchical_progression) {
    return Status::error_unsupported_hierarchical;
  }
  if (code < marker::lossless_frame || code > marker::last_frame || code % 4 == 0) {
    return Status::ok;  // C4, C8 and CC are no frames
  }
  return code % 4 == 3     ? Status::error_unsupported_lossless
         : (code & 4) != 0 ? Status::error_unsupported_hierarchical
                           : Status::error_unsupported_arithmetic;
}

Status read_segment(Header& header, unsigned code) {
  SegmentReader segment(header.input);
  Status status = refusal_of(code);
  if (code <= marker::progressive_frame) {
    status = read_frame(segment, code, header.frame);
  } else if (code == marker::huffman_tables) {
    status = read_huffman_tables(segment, header);
  } else if (code == marker::quantization_tables) {
    status = read_quantization_tables(segment, header);
  } else if (code == marker::restart_interval) {
    header.restart_interval = static_cast<uint16_t>(segment.read_16());
  } else if (code == marker::start_of_scan) {
    status = read_scan(segment, header);
  }
  if (segment.overrun()) {
    status = damaged;
  }
  if (header.phase == Phase::in_header) {
    read_hints(segment, code, header.hints);
  }
  segment.skip(segment.left());
  return header.input.ended() ? Status::error_header_truncated : status;
}

/// The next marker that has a segment, or 0 at the end of the picture.
unsigned next_segment(Header& header) {
  Input& input = header.input;
  while (header.phase != Phase::past_end) {
    const unsigned code = input.find_marker();
    input.drop_marker();
    if (code == marker::start_of_image) {
      input.unread_start_of_image();  // a frame of a stream that lost its end
    }
    if (code == marker::start_of_image || code == Input::no_more) {
      header.warn(Status::warning_truncated);
      header.phase = Phase::past_end;
    } else if (code == marker::end_of_image) {
      header.phase = Phase::past_end;
    } else if (code >= marker::baseline_frame && !marker::is_restart(code)) {
      return code;
    }
  }
  return 0;
}

/// Motion JPEG leaves out the Huffman tables and means the typical ones.
void assume_standard_tables(Header& header) {
  for (size_t i = 0; i < 2; ++i) {
    copy_bytes(header.dc_specs[i].bytes, standard_specs[i].dc.bytes, sizeof standard_specs[i].dc);
    copy_bytes(header.ac_specs[i].bytes, standard_specs[i].ac.bytes, sizeof standard_specs[i].ac);
  }
  header.defined = dc_bit(0) | dc_bit(1) | ac_bit(0) | ac_bit(1);
}

}  // namespace

Status read_segments(Header& header) {
  for (unsigned code = 0; code != marker::start_of_scan;) {
    code = next_segment(header);
    if (code == 0) {
      return header.status == Status::warning_truncated ? Status::error_header_truncated
                                                        : Status::ok;
    }
    if (const Status status = read_segment(header, code); status != Status::ok) {
      return status;
    }
  }
  header.phase = Phase::at_scan;
  return Status::ok;
}

Status read_first_segments(Header& header, fxdct_source& source) {
  header.input.open(source);
  header.phase = Phase::in_header;
  header.hints = {false, Hints::no_adobe, 0};
  header.frame.component_count = 0;
  header.restart_interval = 0;
  assume_standard_tables(header);
  if (!header.input.read_start_of_image()) {
    return Status::error_not_jpeg;
  }
  const Status status = read_segments(header);
  return status == Status::ok && header.phase != Phase::at_scan ? damaged : status;
}

void skip_to_end(Header& header) {
  while (const unsigned code = next_segment(header)) {
    // Trusting the length after a marker that damage made could skip the end.
    if (marker::may_follow_scan(code)) {
      SegmentReader segment(header.input);
      segment.skip(segment.left());
    }
  }
}

}  // namespace fxdct
