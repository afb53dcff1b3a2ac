// Reading PNG, through libpng.
#pragma once

#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "workbench/progress.hpp"

namespace fxdct::cli {

/// Scales samples to `depth` bits, 8 or 12, lays transparent pixels over white, and applies neither
/// gamma nor the orientation. A grey palette gives a grey picture. Throws `ContentError`.
Picture read_png(Input& input, const Limits& limits, Keep keep, const workbench::Progress& progress,
                 unsigned depth = 8);

}  // namespace fxdct::cli
