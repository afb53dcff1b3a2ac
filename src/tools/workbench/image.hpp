// The workbench holds one implementation of each experiment, for the tool and the page alike. It
// uses the library's public headers alone, and throws nothing, because WASI has no exceptions.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "fxdct/common.hpp"

namespace fxdct::workbench {

/// Rows of 8-bit grey or RGB pixels, from the top, with no gaps.
struct Image {
  std::size_t width = 0;
  std::size_t height = 0;
  std::size_t channels = 1;  ///< 1 or 3
  std::vector<std::uint8_t> samples;

  [[nodiscard]] std::size_t row_size() const { return width * channels; }
  [[nodiscard]] std::ptrdiff_t stride() const { return static_cast<std::ptrdiff_t>(row_size()); }
  [[nodiscard]] Format format() const { return channels == 1 ? Format::gray8 : Format::rgb888; }
  [[nodiscard]] std::uint8_t* row(std::size_t y) { return samples.data() + y * row_size(); }
  [[nodiscard]] const std::uint8_t* row(std::size_t y) const {
    return samples.data() + y * row_size();
  }

  /// Positions past the right or bottom edge repeat the last column or row.
  [[nodiscard]] std::uint8_t extended(std::size_t x, std::size_t y, std::size_t channel) const {
    return row(std::min(y, height - 1))[std::min(x, width - 1) * channels + channel];
  }

  /// The luminance of a pixel, extended in the same way.
  [[nodiscard]] std::uint8_t gray(std::size_t x, std::size_t y) const;
};

/// Rounds to nearest and clamps.
[[nodiscard]] inline std::uint8_t to_sample(double value) {
  return static_cast<std::uint8_t>(static_cast<int>(std::clamp(value + 0.5, 0.0, 255.0)));
}

[[nodiscard]] Image blank_image(std::size_t width, std::size_t height, std::size_t channels);

/// Colour becomes grey as JPEG's luminance.
[[nodiscard]] Image with_channels(Image image, std::size_t channels);

/// Two pictures of one shape, touching.
[[nodiscard]] Image side_by_side(const Image& left, const Image& right);

struct Difference {
  double psnr = 0;  ///< in dB over all samples; infinite for equal pictures
  int largest = 0;
};

/// For pictures of one shape.
[[nodiscard]] Difference difference(const Image& a, const Image& b);

}  // namespace fxdct::workbench
