// The eight ways to turn and mirror a picture.
#pragma once

#include "fxdct/c/decoder.h"

namespace fxdct {

/// From the picture as it is stored to the output: mirror it, and then perhaps swap its axes.
struct Turn {
  bool mirror_x;
  bool mirror_y;
  bool transposed;

  /// For Exif's 1 to 8.
  static Turn of_exif(unsigned exif) {
    const auto among = [exif](unsigned a, unsigned b, unsigned c, unsigned d) {
      return ((1U << a | 1U << b | 1U << c | 1U << d) >> exif & 1) != 0;
    };
    return {among(2, 3, 7, 8), among(3, 4, 6, 7), exif >= 5};
  }

  [[nodiscard]] bool any() const { return mirror_x || mirror_y || transposed; }

  /// These add a step at the end.
  void then_mirror() { (transposed ? mirror_y : mirror_x) ^= true; }
  void then_rotate() {
    transposed = !transposed;
    then_mirror();
  }

  /// Where `area` of a picture stored as `width` x `height` comes out, and the reverse.
  [[nodiscard]] fxdct_rectangle shown(fxdct_rectangle area, size_t width, size_t height) const {
    return swapped(mirrored(area, width, height));
  }
  [[nodiscard]] fxdct_rectangle stored(fxdct_rectangle area, size_t width, size_t height) const {
    return mirrored(swapped(area), width, height);
  }

 private:
  [[nodiscard]] fxdct_rectangle mirrored(fxdct_rectangle area, size_t width, size_t height) const {
    return {mirror_x ? static_cast<uint32_t>(width) - area.x - area.width : area.x,
            mirror_y ? static_cast<uint32_t>(height) - area.y - area.height : area.y, area.width,
            area.height};
  }

  [[nodiscard]] fxdct_rectangle swapped(fxdct_rectangle area) const {
    return transposed ? fxdct_rectangle{area.y, area.x, area.height, area.width} : area;
  }
};

}  // namespace fxdct
