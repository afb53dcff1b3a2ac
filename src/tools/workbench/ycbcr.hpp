// JFIF's colour conversion in 16-bit fractions, rounded as the codec rounds it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace fxdct::workbench {

using Triple = std::array<std::uint8_t, 3>;

inline std::uint8_t luminance(const std::uint8_t* rgb) {
  return static_cast<std::uint8_t>((19595 * rgb[0] + 38470 * rgb[1] + 7471 * rgb[2] + 32768) >> 16);
}

inline Triple to_ycbcr(const std::uint8_t* rgb) {
  const auto chroma = [rgb](int red, int green, int blue) {
    constexpr int bias = (128 << 16) + 32767;
    return static_cast<std::uint8_t>((red * rgb[0] + green * rgb[1] + blue * rgb[2] + bias) >> 16);
  };
  return {luminance(rgb), chroma(-11059, -21709, 32768), chroma(32768, -27439, -5329)};
}

inline Triple to_rgb(const std::uint8_t* ycbcr) {
  const auto mix = [ycbcr](int blue, int red) {
    const int offset = (blue * (ycbcr[1] - 128) + red * (ycbcr[2] - 128) + 32768) >> 16;
    return static_cast<std::uint8_t>(std::clamp(ycbcr[0] + offset, 0, 255));
  };
  return {mix(0, 91881), mix(-22554, -46802), mix(116130, 0)};
}

}  // namespace fxdct::workbench
