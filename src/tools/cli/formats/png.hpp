// PNG, through libpng.
#pragma once

#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"
#include "workbench/progress.hpp"

namespace fxdct::cli {

/// Rounds 16-bit samples to 8 bits, lays transparent pixels over white, and ignores gamma and
/// colour profiles. A grey palette gives a grey picture. Throws `ContentError`.
Image read_png(Input& input, const Limits& limits, const workbench::Progress& progress);

void write_png(const Image& image, OutputFile& output, const workbench::Progress& progress);

}  // namespace fxdct::cli
