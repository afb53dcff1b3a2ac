#pragma once

#include <functional>
#include <optional>

#include "formats/jpeg_stream.hpp"
#include "formats/orientation.hpp"
#include "formats/picture.hpp"
#include "frame/callback_guard.hpp"
#include "fxdct/decoder.hpp"
#include "workbench/progress.hpp"

namespace fxdct::cli {

/// How to show a JPEG file.
struct JpegView {
  DecoderOptions options;         ///< the reader sets the format, the crop and the scan limit
  std::optional<Rectangle> crop;  ///< in the picture as it is shown: scaled and turned
  bool rotate = true;
  std::size_t channels = 0;  ///< 1, 3, or 0 for what the file has
};

/// Decodes one picture of a stream as it arrives, and turns it upright. Throws `ContentError`.
class JpegReader {
 public:
  /// Takes a piece of the picture and the position of its top left corner.
  using OnPiece = std::function<void(const Image& piece, std::size_t x, std::size_t y)>;

  /// Reads the header.
  JpegReader(JpegStream& stream, Keep keep);

  [[nodiscard]] const Info& info() const { return info_; }

  /// Must precede decoding. Returns the size of the result, with no samples.
  Image select(const JpegView& view, const Limits& limits);

  /// Whether the pieces are whole rows in order from the top.
  [[nodiscard]] bool upright() const { return orientation_.upright(); }

  /// Decodes in bounded memory, apart from the decoder's own workspace.
  void read_pieces(const OnPiece& on_piece, const workbench::Progress& progress);

  Image read_image(const workbench::Progress& progress);

  /// After decoding: what was asked for, made true of the result.
  [[nodiscard]] Metadata metadata() const;

  /// After decoding: `ok`, or a warning.
  [[nodiscard]] Status status() const { return status_; }

 private:
  void decode(std::size_t strip_rows, const std::function<void(Image&, std::uint32_t)>& on_strip,
              const workbench::Progress& progress);
  void check(Status status);

  JpegStream& stream_;
  Keep keep_;
  CallbackGuard guard_;
  Decoder decoder_;
  Info info_;
  DecoderOptions options_;
  Orientation orientation_{1};
  Status status_ = Status::ok;
};

}  // namespace fxdct::cli
