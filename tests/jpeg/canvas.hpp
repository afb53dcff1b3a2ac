// Puts the pieces of a decoded picture together, in any format and any order.
#pragma once

#include <vector>

#include "fxdct/decoder.hpp"
#include "support/picture.hpp"

namespace fxdct::test {

/// Each plane is a `Picture` with a channel for each byte of an element. The element of packed YUV
/// is a pair of pixels, and a pixel of less than a byte gets a byte.
class Canvas {
 public:
  /// The memory of a piece in one plane.
  struct Shape {
    std::size_t row_size;
    std::size_t rows;
  };

  Canvas(const Info& info, const DecoderOptions& options, const DecoderPlan& plan);

  [[nodiscard]] std::vector<Shape> shapes(const Rectangle& area) const;

  /// Takes each plane's rows with no gaps. Throws if the piece is outside the picture, covers a
  /// pixel for the second time, or has bits set in its padding.
  void paste(const Rectangle& area, const std::vector<Bytes>& content);

  [[nodiscard]] bool complete() const;

  /// Whether the output's rows are the file's columns.
  bool transposed;
  std::vector<Picture> planes;

 private:
  struct Cell {
    std::uint32_t across;
    std::uint32_t down;
    std::uint32_t bits;
  };

  [[nodiscard]] static Rectangle in_cells(const Rectangle& area, const Cell& cell);

  std::vector<Cell> cells_;
  Picture covered_;
};

}  // namespace fxdct::test
