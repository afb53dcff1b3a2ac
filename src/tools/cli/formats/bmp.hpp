// Windows and OS/2 bitmaps.
#pragma once

#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

/// Reads 1 to 32 bits a pixel, plain, with bit fields or run-length coded. A grey palette gives a
/// grey picture. Throws `ContentError`.
Image read_bmp(Input& input, const Limits& limits, Density& density);

/// Writes 24 bits a pixel, or 8 with a grey palette.
void write_bmp(const Image& image, OutputFile& output);

}  // namespace fxdct::cli
