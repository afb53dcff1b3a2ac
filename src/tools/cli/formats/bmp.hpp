// Windows and OS/2 bitmaps.
#pragma once

#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

/// The colour space "MBED" of a version 5 header.
constexpr std::uint32_t bmp_embedded_profile = 0x4D424544;

/// Reads 1 to 32 bits a pixel, plain, with bit fields or run-length coded. A grey palette gives a
/// grey picture. Throws `ContentError`.
Picture read_bmp(Input& input, const Limits& limits);

/// Writes 24 bits a pixel, or 8 with a grey palette, and of the metadata the profile and the
/// resolution.
void write_bmp(const Shape& image, const std::uint8_t* pixels, const Metadata& metadata,
               OutputFile& output);

}  // namespace fxdct::cli
