// PBM, PGM and PPM, binary and ASCII.
#pragma once

#include <string>

#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

/// Reads the header, and then rows on demand. Throws `ContentError`.
class PnmReader {
 public:
  PnmReader(Input& input, const Limits& limits, unsigned depth = 8);

  [[nodiscard]] const Shape& shape() const { return shape_; }

  /// Replaces `strip` by the next `rows` rows, scaled to the depth.
  void read(std::size_t rows, std::vector<std::uint8_t>& strip);

  Picture read_picture();

  /// After the last row: whether another picture follows.
  bool has_more_frames();

 private:
  int skip_blanks();
  std::uint32_t read_number(const char* what);
  void read_row(std::uint8_t* row);
  void read_bitmap_row(std::uint8_t* row);
  void read_bytes(std::uint8_t* to, std::size_t count);
  [[nodiscard]] std::size_t least_row_size() const;
  void store(std::uint8_t* row, std::size_t index, std::uint32_t sample) const;

  Input& input_;
  Shape shape_;
  bool ascii_ = false;
  bool bitmap_ = false;
  bool after_carriage_return_ = false;
  std::uint32_t max_value_ = 1;
  std::vector<std::uint16_t> scale_;
  std::vector<std::uint8_t> raw_row_;
};

/// Writes a binary PGM or PPM file. A seekable one takes its pieces in any order.
class PnmWriter {
 public:
  PnmWriter(OutputFile& output, Shape shape);

  void write(const Piece& piece);

 private:
  OutputFile& output_;
  Shape shape_;
  std::size_t header_size_;
  std::vector<std::uint8_t> scratch_;
};

}  // namespace fxdct::cli
