#include "formats/orientation.hpp"

namespace fxdct::cli {

Orientation::Orientation(int exif)
    : exif_(exif),
      mirror_x_(exif == 2 || exif == 3 || exif == 7 || exif == 8),
      mirror_y_(exif == 3 || exif == 4 || exif == 6 || exif == 7),
      transposed_(exif >= 5) {}

Rectangle Orientation::mirrored(Rectangle area, std::uint32_t width, std::uint32_t height) const {
  return {mirror_x_ ? width - area.x - area.width : area.x,
          mirror_y_ ? height - area.y - area.height : area.y, area.width, area.height};
}

Rectangle Orientation::swapped(Rectangle area) const {
  return transposed_ ? Rectangle{area.y, area.x, area.height, area.width} : area;
}

Rectangle Orientation::shown(Rectangle area, std::uint32_t width, std::uint32_t height) const {
  return swapped(mirrored(area, width, height));
}

Rectangle Orientation::stored(Rectangle area, std::uint32_t width, std::uint32_t height) const {
  return mirrored(swapped(area), width, height);
}

void Orientation::apply(const Image& image, Image& result) const {
  result.width = transposed_ ? image.height : image.width;
  result.height = transposed_ ? image.width : image.height;
  result.channels = image.channels;
  result.samples.resize(image.samples.size());
  std::uint8_t* to = result.samples.data();
  for (std::size_t row = 0; row < result.height; ++row) {
    for (std::size_t column = 0; column < result.width; ++column) {
      const std::size_t x = transposed_ ? row : column;
      const std::size_t y = transposed_ ? column : row;
      const std::uint8_t* from = image.row(mirror_y_ ? image.height - 1 - y : y) +
                                 (mirror_x_ ? image.width - 1 - x : x) * image.channels;
      to = image.channels == 1 ? std::copy_n(from, 1, to) : std::copy_n(from, 3, to);
    }
  }
}

}  // namespace fxdct::cli
