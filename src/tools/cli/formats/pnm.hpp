// PBM, PGM and PPM, binary and ASCII.
#pragma once

#include <string>

#include "formats/picture.hpp"
#include "frame/input.hpp"

namespace fxdct::cli {

/// Reads the header, and then rows on demand. Throws `ContentError`.
class PnmReader {
 public:
  PnmReader(Input& input, const Limits& limits);

  /// The picture's size, with no samples.
  [[nodiscard]] const Image& shape() const { return shape_; }

  /// Replaces `strip` by the next `rows` rows, scaled to 8 bits.
  void read(std::size_t rows, Image& strip);

  /// After the last row: whether another picture follows.
  bool has_more_frames();

 private:
  int skip_blanks();
  std::uint32_t read_number(const char* what);
  void read_row(std::uint8_t* row);
  void read_bitmap_row(std::uint8_t* row);
  void read_bytes(std::uint8_t* to, std::size_t count);
  [[nodiscard]] std::size_t least_row_size() const;
  [[nodiscard]] std::uint8_t scaled(std::uint32_t sample) const;

  Input& input_;
  Image shape_;
  bool ascii_ = false;
  bool bitmap_ = false;
  bool after_carriage_return_ = false;
  std::uint32_t max_value_ = 1;
  std::vector<std::uint8_t> scale_;
  std::vector<std::uint8_t> raw_row_;
};

Picture read_pnm(Input& input, const Limits& limits);

/// What precedes the samples of a binary PGM or PPM file.
std::string pnm_header(const Image& shape);

}  // namespace fxdct::cli
