#pragma once

#include "workbench/image.hpp"

namespace fxdct::workbench {

/// The 2-D basis functions of a block as a grid of tiles, with frequency rising to the right and
/// downwards. Zero is mid grey, and a cosine's crest is white.
[[nodiscard]] Image basis_picture(std::size_t block);

}  // namespace fxdct::workbench
