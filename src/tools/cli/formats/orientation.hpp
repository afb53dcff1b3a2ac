#pragma once

#include "formats/picture.hpp"

namespace fxdct::cli {

/// One of the eight ways to turn a stored picture: mirror it, then perhaps swap its axes.
class Orientation {
 public:
  /// `exif` is 1 to 8.
  explicit Orientation(int exif);

  /// This turn, then `degrees` clockwise, and then perhaps left and right swapped.
  [[nodiscard]] Orientation then(unsigned degrees, bool mirror) const;

  [[nodiscard]] int exif() const { return exif_; }
  [[nodiscard]] bool upright() const { return exif_ == 1; }
  [[nodiscard]] bool mirrors_x() const { return exif_ == 2 || exif_ == 3 || exif_ >= 7; }
  [[nodiscard]] bool mirrors_y() const {
    return exif_ == 3 || exif_ == 4 || exif_ == 6 || exif_ == 7;
  }
  [[nodiscard]] bool transposed() const { return exif_ >= 5; }

  /// Where the cell at `column` and `row` of the result lies in a stored grid of this size.
  [[nodiscard]] std::pair<std::size_t, std::size_t> origin(std::size_t column, std::size_t row,
                                                           std::size_t width,
                                                           std::size_t height) const {
    const std::size_t x = transposed() ? row : column;
    const std::size_t y = transposed() ? column : row;
    return {mirrors_x() ? width - 1 - x : x, mirrors_y() ? height - 1 - y : y};
  }

  /// For the formats that the library does not decode.
  [[nodiscard]] Image apply(const Image& image, std::size_t pixel_size) const;

 private:
  int exif_;
};

}  // namespace fxdct::cli
