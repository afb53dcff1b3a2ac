#pragma once

#include <functional>
#include <vector>

#include "frame/callback_guard.hpp"
#include "frame/input.hpp"
#include "fxdct/decoder.hpp"
#include "metadata/jpeg_segments.hpp"

namespace fxdct::cli {

/// An input as the decoder's source. It serves one picture after another.
///
/// A source that can seek spares a multi-scan file its coefficient store, and shows a height that
/// follows the scan. So a regular file is mapped, and such a picture in a pipe is held in memory.
class JpegStream {
 public:
  explicit JpegStream(Input& input);

  Input& input() { return input_; }

  /// Gives every picture the tables of `file`, which must outlive the stream.
  void use_tables(std::string_view file) { tables_ = file; }

  /// Moves to the next picture, past anything. Gives `ok`, `end` or `warning_garbage`.
  Status find_picture();

  /// Begins the picture that is next, and from then on gathers its metadata.
  Status read_header(Decoder& decoder, Info& info, Keep keep);
  [[nodiscard]] Metadata collected() const { return collector_.metadata(); }

  /// The bytes that have left the input, and that the decoder has yet to take.
  [[nodiscard]] std::size_t bytes_waiting() const { return (holds_ ? held_source_ : source_).size; }

  /// Lets go of the memory of what the decoder has passed.
  void release_passed() { input_.release_before(source_.data); }

  /// Whether another picture follows soon. The stream is of no use afterwards.
  bool has_more_frames();

  /// Throws what went wrong in reading during a call to the decoder, if anything.
  void rethrow() const { guard_.rethrow(); }

 private:
  std::ptrdiff_t fill(std::uint8_t* to, std::size_t most);
  Status parse_header(Source& source, Decoder& decoder, Info& info, Keep keep);
  void pass_end_marker();

  Input& input_;
  std::string_view tables_;
  std::uint64_t bytes_allowed_ = UINT64_MAX;
  std::vector<std::uint8_t> chunk_;
  CallbackGuard guard_;
  SegmentCollector collector_{Keep::none};
  std::function<std::ptrdiff_t(std::uint8_t*, std::size_t)> fill_;
  std::function<void(const SegmentPiece&)> collect_;
  Source source_{nullptr, 0};

  bool holds_ = false;  ///< whether `held_` gets, or has, the present picture of a pipe
  bool fills_held_ = false;
  std::vector<std::uint8_t> held_;
  Source held_source_{nullptr, 0};
};

/// Throws `ContentError` unless `file` is JPEG data that can give its tables to other pictures.
void check_tables(std::string_view file);

}  // namespace fxdct::cli
