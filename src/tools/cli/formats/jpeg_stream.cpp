#include "formats/jpeg_stream.hpp"

#include <algorithm>

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t chunk_size = 65536;

/// More than any padding between frames, and quickly read if the input never ends.
constexpr std::uint64_t longest_search = 16 << 20;

/// A header that is longer is not held, and its picture is decoded as it arrives.
constexpr std::size_t longest_held_header = 4 << 20;
constexpr std::size_t longest_held_picture = 1 << 30;

/// A scanner that does not know the height yet writes zero, or a number that no page reaches.
constexpr std::uint32_t least_placeholder_height = 65000;

Source source_of(std::string_view bytes) {
  return {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
}

Status open_and_parse(Decoder& decoder, Source& source, unsigned flags, Info& info) {
  Status status = decoder.open(source, flags | FXDCT_OPEN_ANY_COMPONENTS);
  if (status == Status::ok) {
    while ((status = decoder.parse_header(info)) == Status::again) {
    }
  }
  return status;
}

Status load_tables(Decoder& decoder, std::string_view file) {
  Source source = source_of(file);
  Info unused;
  return open_and_parse(decoder, source, 0, unused);
}

}  // namespace

JpegStream::JpegStream(Input& input)
    : input_(input),
      fill_([this](std::uint8_t* to, std::size_t most) { return fill(to, most); }),
      collect_([this](const SegmentPiece& piece) {
        const std::string_view bytes(reinterpret_cast<const char*>(piece.data), piece.size);
        guard_.attempt([&] { collector_.add(piece.marker, piece.offset, piece.total, bytes); });
      }),
      source_(source_of(input.map_rest())) {
  if (source_.size == 0) {
    chunk_.resize(chunk_size);
    source_ = Source(chunk_.data(), chunk_.size(), fill_);
  }
  source_.on_segment(collect_);
}

std::ptrdiff_t JpegStream::fill(std::uint8_t* to, std::size_t most) {
  std::size_t count = 0;
  const bool worked = guard_.attempt([&] {
    count = bytes_allowed_ > 0 ? input_.read_available(to, most) : 0;
    fills_held_ &= holds_ || held_.size() < longest_held_header;
    if (fills_held_ && held_.size() + count > longest_held_picture) {
      throw ContentError("a picture of this kind in a pipe ends at 1 GiB; save it to a file first");
    }
    held_.insert(held_.end(), to, to + (fills_held_ ? count : 0));
  });
  bytes_allowed_ -= std::min<std::uint64_t>(bytes_allowed_, count);
  return worked ? static_cast<std::ptrdiff_t>(count) : -1;
}

Status JpegStream::find_picture() {
  const Status status = source_.find_picture();
  rethrow();
  check_status(status);
  return status;
}

Status JpegStream::parse_header(Source& source, Decoder& decoder, Info& info, Keep keep) {
  collector_ = SegmentCollector(keep);
  if (!tables_.empty()) {
    check_status(load_tables(decoder, tables_));
  }
  return open_and_parse(decoder, source, tables_.empty() ? 0 : FXDCT_OPEN_KEEP_TABLES, info);
}

/// For a picture that the decoder has refused, and so cannot skip.
void JpegStream::pass_end_marker() {
  for (unsigned recent = 0; recent % 0x10000 != 0xFFD9; --source_.size) {
    if (source_.size == 0) {
      source_.give(chunk_.data(), static_cast<std::size_t>(std::max<std::ptrdiff_t>(
                                      fill(chunk_.data(), chunk_.size()), 0)));
    }
    if (source_.size == 0) {
      return;
    }
    recent = recent << 8 | *source_.data++;
  }
}

Status JpegStream::read_header(Decoder& decoder, Info& info, Keep keep) {
  holds_ = false;
  fills_held_ = source_.read != nullptr;
  held_source_ = source_;
  held_.assign(source_.data, source_.data + (fills_held_ ? source_.size : 0));
  const Status status = parse_header(source_, decoder, info, keep);
  holds_ = fills_held_ &&
           (status == Status::error_unsupported_dnl ||
            (status == Status::ok && (info.multi_scan || info.height >= least_placeholder_height)));
  if (!holds_) {
    fills_held_ = false;
    return status;
  }
  if (status == Status::ok) {
    static_cast<void>(decoder.skip());  // the second reading meets any fault again
  } else {
    pass_end_marker();
  }
  fills_held_ = false;
  rethrow();
  held_source_.read = nullptr;
  held_source_.give(held_.data(), held_.size() - std::min(held_.size(), source_.size));
  return parse_header(held_source_, decoder, info, keep);
}

bool JpegStream::has_more_frames() {
  bytes_allowed_ = longest_search;
  source_.size = static_cast<std::size_t>(std::min<std::uint64_t>(source_.size, longest_search));
  collector_ = SegmentCollector(Keep::none);
  // Other data, such as the video that phones append, may start like a picture by chance.
  Decoder decoder;
  Info info;
  while (source_.find_picture() == Status::ok) {
    if (const Status status = decoder.read_header(source_, info);
        status == Status::ok || status == Status::error_unsupported_dnl) {
      return true;
    }
  }
  return false;
}

void check_tables(std::string_view file) {
  Decoder decoder;
  check_status(load_tables(decoder, file));
}

}  // namespace fxdct::cli
