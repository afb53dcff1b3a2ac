// Pictures to test with, and ways to compare them.
#pragma once

#include <cstdint>
#include <string>

#include "support/files.hpp"
#include "support/random.hpp"

namespace fxdct::test {

/// Interleaved 8-bit samples with no gap between rows.
struct Picture {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::uint32_t channels = 0;
  Bytes samples;

  Picture() = default;
  Picture(std::uint32_t columns, std::uint32_t rows, std::uint32_t samples_per_pixel)
      : width(columns),
        height(rows),
        channels(samples_per_pixel),
        samples(std::size_t{columns} * rows * samples_per_pixel) {}

  [[nodiscard]] std::size_t row_size() const { return std::size_t{width} * channels; }

  [[nodiscard]] const std::uint8_t* at(std::uint32_t x, std::uint32_t y) const {
    return samples.data() + y * row_size() + std::size_t{x} * channels;
  }
  std::uint8_t* at(std::uint32_t x, std::uint32_t y) {
    return samples.data() + y * row_size() + std::size_t{x} * channels;
  }
};

enum class Pattern {
  scene,         ///< gradients, edges and grain: the statistics of a photograph
  smooth,        ///< gradients alone: sparse blocks
  flat,          ///< one colour: nothing but end-of-block codes
  noise,         ///< dense blocks
  binary_noise,  ///< the largest coefficients and the longest codes
  ripple,        ///< one high frequency: long runs of zeros
};

Picture draw(Pattern pattern, std::uint32_t width, std::uint32_t height, std::uint32_t channels,
             Random& random);

/// In any of the patterns.
Picture draw_any(std::uint32_t width, std::uint32_t height, std::uint32_t channels, Random& random);

Picture crop(const Picture& picture, std::uint32_t x, std::uint32_t y, std::uint32_t width,
             std::uint32_t height);

/// One channel as a grey picture.
Picture channel(const Picture& picture, std::uint32_t index);

/// In decibels, of two pictures of one size.
double psnr(const Picture& a, const Picture& b);

int largest_difference(const Picture& a, const Picture& b);

/// Empty when they are equal, and otherwise a short account of how they differ.
std::string difference(const Picture& actual, const Picture& expected);
std::string difference(const Bytes& actual, const Bytes& expected);

}  // namespace fxdct::test

/// Requires two pictures or byte strings to be equal, and prints only where they first differ.
#define REQUIRE_SAME(actual, expected) \
  REQUIRE(::fxdct::test::difference(actual, expected) == std::string())
