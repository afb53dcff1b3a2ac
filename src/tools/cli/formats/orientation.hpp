#pragma once

#include "formats/picture.hpp"
#include "fxdct/decoder.hpp"

namespace fxdct::cli {

/// An Exif orientation of a stored picture: mirror it, then perhaps swap its axes.
class Orientation {
 public:
  /// `exif` is 1 to 8.
  explicit Orientation(int exif);

  [[nodiscard]] int exif() const { return exif_; }
  [[nodiscard]] bool upright() const { return !mirror_x_ && !mirror_y_ && !transposed_; }
  [[nodiscard]] bool transposed() const { return transposed_; }

  /// Where `area` of a picture stored as `width` x `height` is shown, and the reverse.
  [[nodiscard]] Rectangle shown(Rectangle area, std::uint32_t width, std::uint32_t height) const;
  [[nodiscard]] Rectangle stored(Rectangle area, std::uint32_t width, std::uint32_t height) const;

  /// Replaces `result` by `image` as it is shown.
  void apply(const Image& image, Image& result) const;

 private:
  [[nodiscard]] Rectangle mirrored(Rectangle area, std::uint32_t width, std::uint32_t height) const;
  [[nodiscard]] Rectangle swapped(Rectangle area) const;

  int exif_;
  bool mirror_x_;
  bool mirror_y_;
  bool transposed_;
};

}  // namespace fxdct::cli
