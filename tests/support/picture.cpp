#include "support/picture.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

namespace fxdct::test {
namespace {

/// Rises and falls between 0 and 255.
int triangle(std::uint32_t phase) { return std::abs(static_cast<int>(phase % 510) - 255); }

/// The samples of one channel of a pattern.
class Brush {
 public:
  Brush(Pattern pattern, Random& random)
      : pattern_(pattern),
        random_(random),
        phase_(random.below(510)),
        slope_x_(1 + random.below(9)),
        slope_y_(1 + random.below(9)),
        cell_(5 + random.below(30)) {}

  int sample(std::uint32_t x, std::uint32_t y) {
    switch (pattern_) {
      case Pattern::scene: return gradient(x, y) + edge(x, y) + random_.between(-5, 5);
      case Pattern::smooth: return gradient(x, y);
      case Pattern::flat: return triangle(phase_);
      case Pattern::noise: return random_.byte();
      case Pattern::binary_noise: return random_.one_in(2) ? 255 : 0;
      case Pattern::ripple: return 128 + ripple(x) * ripple(y) * static_cast<int>(cell_) / 2400;
    }
    return 0;
  }

 private:
  [[nodiscard]] int gradient(std::uint32_t x, std::uint32_t y) const {
    return (triangle(phase_ + x * slope_x_) + triangle(phase_ + y * slope_y_)) / 2;
  }

  [[nodiscard]] int edge(std::uint32_t x, std::uint32_t y) const {
    return ((x + y / 3) / cell_ + y / cell_) % 3 == 0 ? 70 : -20;
  }

  /// 100 cos((2 i + 1) 7 pi / 16)
  static int ripple(std::uint32_t i) {
    constexpr int wave[8] = {20, -56, 83, -98, 98, -83, 56, -20};
    return wave[i % 8];
  }

  Pattern pattern_;
  Random& random_;
  std::uint32_t phase_;
  std::uint32_t slope_x_;
  std::uint32_t slope_y_;
  std::uint32_t cell_;
};

std::string shape(const Picture& picture) {
  return std::to_string(picture.width) + "x" + std::to_string(picture.height) + "x" +
         std::to_string(picture.channels);
}

void check_same_shape(const Picture& a, const Picture& b) {
  if (shape(a) != shape(b)) {
    throw std::runtime_error("cannot compare " + shape(a) + " with " + shape(b));
  }
}

}  // namespace

Picture draw(Pattern pattern, std::uint32_t width, std::uint32_t height, std::uint32_t channels,
             Random& random) {
  Picture picture(width, height, channels);
  for (std::uint32_t c = 0; c < channels; ++c) {
    Brush brush(pattern, random);
    for (std::uint32_t y = 0; y < height; ++y) {
      for (std::uint32_t x = 0; x < width; ++x) {
        picture.at(x, y)[c] = static_cast<std::uint8_t>(std::clamp(brush.sample(x, y), 0, 255));
      }
    }
  }
  return picture;
}

Picture draw_any(std::uint32_t width, std::uint32_t height, std::uint32_t channels,
                 Random& random) {
  const Pattern pattern =
      random.pick({Pattern::scene, Pattern::scene, Pattern::scene, Pattern::smooth, Pattern::flat,
                   Pattern::noise, Pattern::noise, Pattern::binary_noise, Pattern::ripple});
  return draw(pattern, width, height, channels, random);
}

Picture crop(const Picture& picture, std::uint32_t x, std::uint32_t y, std::uint32_t width,
             std::uint32_t height) {
  if (x + width > picture.width || y + height > picture.height) {
    throw std::runtime_error("the crop is outside " + shape(picture));
  }
  Picture part(width, height, picture.channels);
  for (std::uint32_t row = 0; row < height; ++row) {
    std::copy_n(picture.at(x, y + row), part.row_size(), part.at(0, row));
  }
  return part;
}

Picture channel(const Picture& picture, std::uint32_t index) {
  Picture gray(picture.width, picture.height, 1);
  for (std::size_t i = 0; i < gray.samples.size(); ++i) {
    gray.samples[i] = picture.samples[i * picture.channels + index];
  }
  return gray;
}

double psnr(const Picture& a, const Picture& b) {
  check_same_shape(a, b);
  std::int64_t squares = 0;
  for (std::size_t i = 0; i < a.samples.size(); ++i) {
    const std::int64_t error = a.samples[i] - b.samples[i];
    squares += error * error;
  }
  return 10 * std::log10(255.0 * 255.0 * double(a.samples.size()) / double(squares));
}

int largest_difference(const Picture& a, const Picture& b) {
  check_same_shape(a, b);
  int largest = 0;
  for (std::size_t i = 0; i < a.samples.size(); ++i) {
    largest = std::max(largest, std::abs(a.samples[i] - b.samples[i]));
  }
  return largest;
}

std::string difference(const Picture& actual, const Picture& expected) {
  if (shape(actual) != shape(expected)) {
    return shape(actual) + " instead of " + shape(expected);
  }
  if (actual.samples == expected.samples) {
    return {};
  }
  const auto [found, wanted] =
      std::mismatch(actual.samples.begin(), actual.samples.end(), expected.samples.begin());
  const auto index = static_cast<std::size_t>(found - actual.samples.begin());
  const std::size_t pixel = index / actual.channels;
  return "in " + shape(actual) + ", x " + std::to_string(pixel % actual.width) + " y " +
         std::to_string(pixel / actual.width) + " channel " +
         std::to_string(index % actual.channels) + " is " + std::to_string(*found) +
         " instead of " + std::to_string(*wanted) + "; the largest difference is " +
         std::to_string(largest_difference(actual, expected));
}

std::string difference(const Bytes& actual, const Bytes& expected) {
  if (actual == expected) {
    return {};
  }
  const auto [found, wanted] =
      std::mismatch(actual.begin(), actual.end(), expected.begin(), expected.end());
  const auto text = [](auto place, const Bytes& bytes) {
    return place == bytes.end() ? "the end" : std::to_string(*place);
  };
  return "byte " + std::to_string(found - actual.begin()) + " of " + std::to_string(actual.size()) +
         " is " + text(found, actual) + " instead of " + text(wanted, expected) + " (of " +
         std::to_string(expected.size()) + ")";
}

}  // namespace fxdct::test
