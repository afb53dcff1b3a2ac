#include "workbench/image.hpp"

#include <cmath>
#include <cstdlib>
#include <limits>

#include "workbench/ycbcr.hpp"

namespace fxdct::workbench {

std::uint8_t Image::gray(std::size_t x, std::size_t y) const {
  if (channels == 1) {
    return extended(x, y, 0);
  }
  return luminance(Triple{extended(x, y, 0), extended(x, y, 1), extended(x, y, 2)}.data());
}

Image blank_image(std::size_t width, std::size_t height, std::size_t channels) {
  return {width, height, channels, std::vector<std::uint8_t>(width * height * channels)};
}

Image with_channels(Image image, std::size_t channels) {
  if (image.channels == channels) {
    return image;
  }
  Image result = blank_image(image.width, image.height, channels);
  for (std::size_t i = 0; i < image.width * image.height; ++i) {
    if (channels == 1) {
      result.samples[i] = luminance(&image.samples[3 * i]);
    } else {
      std::fill_n(&result.samples[3 * i], 3, image.samples[i]);
    }
  }
  return result;
}

Image side_by_side(const Image& left, const Image& right) {
  Image result = blank_image(left.width + right.width, left.height, left.channels);
  for (std::size_t y = 0; y < result.height; ++y) {
    std::uint8_t* middle = std::copy_n(left.row(y), left.row_size(), result.row(y));
    std::copy_n(right.row(y), right.row_size(), middle);
  }
  return result;
}

Difference difference(const Image& a, const Image& b) {
  std::uint64_t squares = 0;
  int largest = 0;
  for (std::size_t i = 0; i < a.samples.size(); ++i) {
    const int error = std::abs(a.samples[i] - b.samples[i]);
    squares += static_cast<std::uint32_t>(error * error);
    largest = std::max(largest, error);
  }
  if (squares == 0) {
    return {std::numeric_limits<double>::infinity(), 0};
  }
  const double mean_square = static_cast<double>(squares) / static_cast<double>(a.samples.size());
  return {10 * std::log10(255.0 * 255.0 / mean_square), largest};
}

}  // namespace fxdct::workbench
