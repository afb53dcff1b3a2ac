// PNG, through libpng.
#pragma once

#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"
#include "workbench/progress.hpp"

namespace fxdct::cli {

/// Rounds 16-bit samples to 8 bits, lays transparent pixels over white, and applies neither gamma
/// nor the orientation. A grey palette gives a grey picture. Throws `ContentError`.
Picture read_png(Input& input, const Limits& limits, Keep keep,
                 const workbench::Progress& progress);

/// What PNG has no room for is added to the metadata's losses.
void write_png(const Image& image, Metadata& metadata, OutputFile& output,
               const workbench::Progress& progress);

}  // namespace fxdct::cli
