// Choosing the colours of a colour map, which has a row for each component.
#pragma once

#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

/// Every combination of some evenly spaced levels in each component. The last varies fastest.
struct ColorCube {
  int levels[most_components];
};

/// Fills `colormap` and `actual_number_of_colors`.
ColorCube make_color_cube(j_decompress_ptr info);

/// Colours of three components fall into cells of 8 values a side.
constexpr int cells_across = 32;
constexpr size_t cell_count = size_t{cells_across} * cells_across * cells_across;

template <class Value>
size_t cell_of(const Value* color) {
  const int cell = (color[0] / 8 * cells_across + color[1] / 8) * cells_across + color[2] / 8;
  return static_cast<size_t>(cell);
}

/// The pixels in a cell, and the sums of their components.
struct Cell {
  uint64_t count;
  uint64_t sums[3];
};

/// Fills `colormap` and `actual_number_of_colors` with colours that suit these pixels.
void fit_colors(j_decompress_ptr info, const Cell* cells);

}  // namespace fxdct::libjpeg
