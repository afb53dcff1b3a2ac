#include "formats/picture.hpp"

#include <cstddef>
#include <limits>

#include "frame/error.hpp"

namespace fxdct::cli {

Format Shape::format() const {
  if (!palette.empty()) {
    return Format::indexed8;
  }
  if (depth > 8) {
    return channels == 1 ? Format::gray16 : Format::rgb161616;
  }
  return channels == 1 ? Format::gray8 : Format::rgb888;
}

const std::uint8_t* file_samples(const Shape& shape, const std::uint8_t* pixels, std::size_t count,
                                 std::vector<std::uint8_t>& scratch, unsigned deep_most) {
  const std::size_t channels = shape.channels;
  if (!shape.palette.empty()) {
    scratch.resize(count * channels);
    for (std::size_t i = 0; i < count; ++i) {
      std::copy_n(&shape.palette[pixels[i] * channels], channels, &scratch[i * channels]);
    }
  } else if (shape.depth > 8) {
    scratch.resize(2 * count * channels);
    for (std::size_t i = 0; i < count * channels; ++i) {
      const unsigned sample = rescale(deep_sample(pixels, i), largest_deep_sample, deep_most);
      scratch[2 * i] = static_cast<std::uint8_t>(sample >> 8);
      scratch[2 * i + 1] = static_cast<std::uint8_t>(sample);
    }
  } else {
    return pixels;
  }
  return scratch.data();
}

std::string size_text(std::uint64_t width, std::uint64_t height) {
  return std::to_string(width) + "x" + std::to_string(height);
}

void check_size(std::uint64_t width, std::uint64_t height, const Limits& limits) {
  // The widest pixel of any format has 8 bytes.
  constexpr std::uint64_t addressable = std::numeric_limits<std::ptrdiff_t>::max() / 8;
  const std::string size = size_text(width, height);
  if (width == 0 || height == 0) {
    throw ContentError("a picture of " + size + " has no pixels");
  }
  if (width > limits.max_pixels / height) {
    throw ContentError(size + " is over the limit of " + std::to_string(limits.max_pixels) +
                       " pixels; raise it with --max-pixels");
  }
  if (width > addressable / height) {
    throw ContentError(size + " is too large for this machine");
  }
}

}  // namespace fxdct::cli
