#include "formats/orientation.hpp"

#include <array>

namespace fxdct::cli {

Orientation::Orientation(int exif) : exif_(exif) {}

Orientation Orientation::then(unsigned degrees, bool mirror) const {
  constexpr std::array after_quarter_turn{6, 7, 8, 5, 2, 3, 4, 1};
  constexpr std::array after_mirror{2, 1, 4, 3, 6, 5, 8, 7};
  int exif = exif_;
  for (unsigned turned = 0; turned < degrees; turned += 90) {
    exif = after_quarter_turn[static_cast<std::size_t>(exif - 1)];
  }
  return Orientation(mirror ? after_mirror[static_cast<std::size_t>(exif - 1)] : exif);
}

Image Orientation::apply(const Image& image, std::size_t pixel_size) const {
  Image result{transposed() ? image.height : image.width, transposed() ? image.width : image.height,
               image.channels, std::vector<std::uint8_t>(image.samples.size())};
  std::uint8_t* to = result.samples.data();
  for (std::size_t row = 0; row < result.height; ++row) {
    for (std::size_t column = 0; column < result.width; ++column) {
      const auto [x, y] = origin(column, row, image.width, image.height);
      to = std::copy_n(&image.samples[(y * image.width + x) * pixel_size], pixel_size, to);
    }
  }
  return result;
}

}  // namespace fxdct::cli
