// The pictures that the benchmarks work on.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace fxdct::bench {

using Bytes = std::vector<std::uint8_t>;

/// RGB or grey, with no gap between rows.
struct Picture {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::uint32_t channels = 3;
  Bytes samples;

  [[nodiscard]] std::ptrdiff_t stride() const {
    return std::ptrdiff_t(std::size_t{width} * channels);
  }
  [[nodiscard]] std::size_t pixel_count() const { return std::size_t{width} * height; }
};

/// Reads an 8-bit binary PPM or, where libpng was found, a PNG. Throws if it cannot.
Picture read_picture(const std::string& path);

/// The middle of a picture, which repeats if it is smaller than the result.
Picture reframe(const Picture& picture, std::uint32_t width, std::uint32_t height);

/// The luminance of an RGB picture.
Picture to_gray(const Picture& picture);

}  // namespace fxdct::bench
