// One 8x8 block on its way through JPEG's lossy steps.
#pragma once

#include <array>

#include "workbench/image.hpp"

namespace fxdct::workbench {

/// Each stage has 64 values in natural order, except for `zigzag`.
struct BlockStages {
  using Values = std::array<double, 64>;

  Values pixels;
  Values shifted;
  Values coefficients;  ///< orthonormal, to an eighth, from the fixed-point Loeffler transform
  Values table;
  Values quantised;
  Values zigzag;  ///< the quantised values in the order of the file
  Values reconstruction;
  Values difference;  ///< reconstruction less pixels
};

/// The luminance of the block whose top left pixel is (`left`, `top`). The quality is 1 to 100.
[[nodiscard]] BlockStages block_stages(const Image& image, std::size_t left, std::size_t top,
                                       int quality, Method method);

}  // namespace fxdct::workbench
