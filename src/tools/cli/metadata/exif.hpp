// The few Exif fields that describe the pixels. Exif is a TIFF file; these calls take any bytes,
// and change them in place, because makers' notes break if anything moves.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "metadata/resolution.hpp"

namespace fxdct::cli {

/// What precedes the TIFF file in a JPEG segment.
constexpr std::string_view exif_prefix{"Exif\0\0", 6};

/// 1 to 8, and 1 if there is none.
int exif_orientation(std::string_view exif);

Resolution exif_resolution(std::string_view exif);

/// Each of these changes only the fields that are there.
void reset_exif_orientation(std::string& exif);
void set_exif_size(std::string& exif, std::uint64_t width, std::uint64_t height);
void set_exif_resolution(std::string& exif, const Resolution& per_inch);
void reshape_exif_resolution(std::string& exif, bool transposed, std::uint32_t scale);

/// Unlinks the thumbnail and blanks its bytes.
void erase_exif_thumbnail(std::string& exif);

}  // namespace fxdct::cli
