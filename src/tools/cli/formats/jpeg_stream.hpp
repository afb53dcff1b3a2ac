#pragma once

#include <functional>
#include <vector>

#include "frame/callback_guard.hpp"
#include "frame/input.hpp"
#include "fxdct/decoder.hpp"
#include "metadata/jpeg_segments.hpp"

namespace fxdct::cli {

/// An input as the decoder's source. It serves one picture after another.
class JpegStream {
 public:
  explicit JpegStream(Input& input);

  Input& input() { return input_; }
  Source& source() { return source_; }

  /// Moves to the next picture, past anything. Gives `ok`, `end` or `warning_garbage`.
  Status find_picture();

  /// Whether another picture follows soon. The stream is of no use afterwards.
  bool has_more_frames();

  /// Forgets the metadata so far, and gathers that of the segments which the decoder reads next.
  void start_collecting(Keep keep) { collector_ = SegmentCollector(keep); }
  [[nodiscard]] Metadata collected() const { return collector_.metadata(); }

  /// Throws what went wrong in reading during a call to the decoder, if anything.
  void rethrow() const { guard_.rethrow(); }

 private:
  std::ptrdiff_t fill(std::uint8_t* to, std::size_t most);

  Input& input_;
  std::uint64_t bytes_allowed_ = UINT64_MAX;
  std::vector<std::uint8_t> chunk_;
  CallbackGuard guard_;
  SegmentCollector collector_{Keep::none};
  std::function<std::ptrdiff_t(std::uint8_t*, std::size_t)> fill_;
  std::function<void(const SegmentPiece&)> collect_;
  Source source_;
};

}  // namespace fxdct::cli
