#pragma once

#include "workbench/image.hpp"

namespace fxdct::workbench {

/// A drawn landscape of 768 x 512 pixels with what a DCT finds easy and hard: gradients, texture,
/// sharp edges between strong colours, and a sweep through all frequencies.
[[nodiscard]] Image test_picture();

}  // namespace fxdct::workbench
