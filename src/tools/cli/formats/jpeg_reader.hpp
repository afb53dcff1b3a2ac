#pragma once

#include <optional>

#include "formats/jpeg_blocks.hpp"
#include "formats/jpeg_stream.hpp"
#include "formats/orientation.hpp"
#include "formats/picture.hpp"
#include "fxdct/decoder.hpp"
#include "workbench/progress.hpp"

namespace fxdct::cli {

/// How to show a JPEG file.
struct JpegView {
  JpegView() { options.upright = true; }

  /// The reader sets the format, the crop, the palette and the scan limit.
  DecoderOptions options;
  std::optional<Rectangle> crop;          ///< in the picture as it is shown: scaled and turned
  std::optional<ColorSpace> color_space;  ///< of the file, whatever that says
  std::size_t max_workspace = SIZE_MAX;
  Image palette;              ///< one row of RGB pixels, or none
  std::optional<Format> raw;  ///< in place of the following
  std::size_t channels = 0;   ///< 1, 3, or 0 for what the file has
  unsigned depth = 8;         ///< 12 holds only for a file that has 12 bits
};

/// Decodes one picture of a stream. Throws `ContentError`.
class JpegReader {
 public:
  /// Reads the header.
  JpegReader(JpegStream& stream, Keep keep);

  [[nodiscard]] const Info& info() const { return info_; }

  /// Must precede decoding to pixels. Of the result's shape, only the size holds for a raw format.
  Shape select(const JpegView& view, const Limits& limits);

  /// Whether the pieces are whole rows in order from the top.
  [[nodiscard]] bool in_order() const { return !turn_.transposed() && !turn_.mirrors_y(); }

  /// Decodes a format of one plane in bounded memory.
  void read_pieces(const OnPiece& on_piece, const workbench::Progress& progress);

  /// Any format, with no gaps between rows or planes.
  std::vector<std::uint8_t> read_whole(const workbench::Progress& progress);

  /// In place of pixels.
  JpegBlocks read_blocks(const Limits& limits);

  /// What was asked for and has been read so far, which before decoding is the header's.
  [[nodiscard]] Metadata stored_metadata() const;

  /// The same, made true of the selected pixels.
  [[nodiscard]] Metadata metadata() const;

  /// After decoding: `ok`, or a warning.
  [[nodiscard]] Status status() const { return status_; }

 private:
  void check_claim(const Limits& limits);
  void make_plan(const JpegView& view);
  void check(Status status);

  JpegStream& stream_;
  Keep keep_;
  Decoder decoder_;
  Info info_;
  DecoderOptions options_;
  std::vector<std::uint8_t> palette_;
  DecoderPlan plan_{};
  std::size_t workspace_size_ = 0;
  Orientation turn_{1};
  Status status_ = Status::ok;
};

/// Throws `ContentError` unless `crop` lies inside a picture of this size.
void check_crop(const Rectangle& crop, std::uint32_t width, std::uint32_t height);

/// "640x480+8+8"
std::string crop_text(const Rectangle& crop);

}  // namespace fxdct::cli
