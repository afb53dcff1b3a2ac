#include "formats/jpeg_stream.hpp"

#include <algorithm>

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t chunk_size = 65536;

/// More than any padding between frames, and quickly read if the input never ends.
constexpr std::uint64_t longest_search = 16 << 20;

}  // namespace

JpegStream::JpegStream(Input& input)
    : input_(input),
      chunk_(chunk_size),
      fill_([this](std::uint8_t* to, std::size_t most) { return fill(to, most); }),
      collect_([this](const SegmentPiece& piece) {
        const std::string_view bytes(reinterpret_cast<const char*>(piece.data), piece.size);
        guard_.attempt([&] { collector_.add(piece.marker, piece.offset, piece.total, bytes); });
      }),
      source_(chunk_.data(), chunk_.size(), fill_) {
  source_.on_segment(collect_);
}

std::ptrdiff_t JpegStream::fill(std::uint8_t* to, std::size_t most) {
  std::size_t count = 0;
  const bool worked =
      guard_.attempt([&] { count = bytes_allowed_ > 0 ? input_.read_available(to, most) : 0; });
  bytes_allowed_ -= std::min<std::uint64_t>(bytes_allowed_, count);
  return worked ? static_cast<std::ptrdiff_t>(count) : -1;
}

Status JpegStream::find_picture() {
  const Status status = source_.find_picture();
  rethrow();
  check_status(status);
  return status;
}

bool JpegStream::has_more_frames() {
  bytes_allowed_ = longest_search;
  start_collecting(Keep::none);
  // Other data, such as the video that phones append, may start like a picture by chance.
  Decoder decoder;
  Info info;
  while (source_.find_picture() == Status::ok) {
    if (decoder.read_header(source_, info) == Status::ok) {
      return true;
    }
  }
  return false;
}

}  // namespace fxdct::cli
