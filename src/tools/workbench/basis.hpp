// The cosines whose weighted sum a DCT takes a signal to be. Type I needs a block of at least 2.
#pragma once

#include "fxdct/dct.hpp"
#include "workbench/image.hpp"

namespace fxdct::workbench {

constexpr std::size_t largest_basis_block = 64;

/// Basis function `index` with a crest of 1, at `points` evenly spaced places across the block.
/// With as many points as the block has, they are its samples.
[[nodiscard]] std::vector<double> basis_wave(DctType type, std::size_t block, std::size_t index,
                                             std::size_t points);

/// The 1-D basis functions as numbered curves, with a dot at each sample.
[[nodiscard]] Image basis_curves(DctType type, std::size_t block);

/// The 2-D basis functions of a block as a grid of tiles, with frequency rising to the right and
/// downwards. Zero is mid grey, and a cosine's crest is white.
[[nodiscard]] Image basis_tiles(DctType type, std::size_t block);

}  // namespace fxdct::workbench
