#include "metadata/exif.hpp"

#include <algorithm>
#include <optional>

#include "formats/bytes.hpp"

namespace fxdct::cli {
namespace {

enum Tag : std::uint16_t {
  image_width = 0x0100,
  image_height = 0x0101,
  orientation = 0x0112,
  x_resolution = 0x011A,
  y_resolution = 0x011B,
  resolution_unit = 0x0128,
  thumbnail_offset = 0x0201,
  thumbnail_size = 0x0202,
  camera_directory = 0x8769,
  pixel_width = 0xA002,
  pixel_height = 0xA003
};

enum Type { byte_type = 1, short_type = 3, long_type = 4, rational_type = 5, directory_type = 13 };

constexpr std::size_t header_size = 8;
constexpr std::size_t entry_size = 12;

/// Where a number lies. A size of 0 stands for an absent one, which reads as 0 and is not written.
struct Place {
  std::uint64_t offset = 0;
  std::size_t size = 0;
};

class Tiff {
 public:
  explicit Tiff(std::string_view bytes)
      : bytes_(bytes), order_(has_at(bytes, 0, "II") ? ByteOrder::little : ByteOrder::big) {}

  [[nodiscard]] std::uint64_t get(Place place) const {
    return number_at(bytes_, place.offset, place.size, order_);
  }

  /// `bytes` are those that this object views.
  void set(std::string& bytes, Place place, std::uint64_t value) const {
    set_number(bytes, place.offset, place.size, order_, value);
  }

  [[nodiscard]] std::uint64_t first_directory() const {
    return get({2, 2}) == 42 ? get({4, 4}) : 0;
  }

  /// The offset of the directory after this one.
  [[nodiscard]] Place link(std::uint64_t directory) const {
    return directory < header_size ? Place{}
                                   : Place{directory + 2 + entry_size * get({directory, 2}), 4};
  }

  [[nodiscard]] Place integer(std::uint64_t directory, Tag tag) const {
    const std::optional<std::uint64_t> entry = find(directory, tag);
    if (!entry) {
      return {};
    }
    switch (get({*entry + 2, 2})) {
      case byte_type: return {*entry + 8, 1};
      case short_type: return {*entry + 8, 2};
      case long_type:
      case directory_type: return {*entry + 8, 4};
      default: return {};
    }
  }

  /// The numerator and the denominator of a rational in the first directory.
  [[nodiscard]] std::pair<Place, Place> rational(Tag tag) const {
    const std::optional<std::uint64_t> entry = find(first_directory(), tag);
    if (!entry || get({*entry + 2, 2}) != rational_type) {
      return {};
    }
    const std::uint64_t offset = get({*entry + 8, 4});
    return {{offset, 4}, {offset + 4, 4}};
  }

 private:
  [[nodiscard]] std::optional<std::uint64_t> find(std::uint64_t directory, Tag tag) const {
    const std::uint64_t end = link(directory).offset;
    for (auto at = directory + 2; at < end && holds(bytes_, at, entry_size); at += entry_size) {
      if (get({at, 2}) == tag) {
        return at;
      }
    }
    return std::nullopt;
  }

  std::string_view bytes_;
  ByteOrder order_;
};

}  // namespace

int exif_orientation(std::string_view exif) {
  const Tiff tiff(exif);
  const std::uint64_t value = tiff.get(tiff.integer(tiff.first_directory(), orientation));
  return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
}

Resolution exif_resolution(std::string_view exif) {
  const Tiff tiff(exif);
  const auto value = [&tiff](Tag tag) {
    const auto [numerator, denominator] = tiff.rational(tag);
    const auto divisor = static_cast<double>(tiff.get(denominator));
    return divisor > 0 ? static_cast<double>(tiff.get(numerator)) / divisor : 0;
  };
  Resolution resolution{Resolution::Unit::inch, value(x_resolution), value(y_resolution)};
  const std::uint64_t unit = tiff.get(tiff.integer(tiff.first_directory(), resolution_unit));
  if (unit == 1 || unit == 3) {
    resolution.unit = unit == 1 ? Resolution::Unit::none : Resolution::Unit::centimetre;
  }
  return resolution;
}

void reset_exif_orientation(std::string& exif) {
  const Tiff tiff(exif);
  tiff.set(exif, tiff.integer(tiff.first_directory(), orientation), 1);
}

void set_exif_size(std::string& exif, std::uint64_t width, std::uint64_t height) {
  const Tiff tiff(exif);
  const std::uint64_t first = tiff.first_directory();
  const std::uint64_t camera = tiff.get(tiff.integer(first, camera_directory));
  tiff.set(exif, tiff.integer(first, image_width), width);
  tiff.set(exif, tiff.integer(first, image_height), height);
  tiff.set(exif, tiff.integer(camera, pixel_width), width);
  tiff.set(exif, tiff.integer(camera, pixel_height), height);
}

void set_exif_resolution(std::string& exif, const Resolution& per_inch) {
  constexpr std::uint64_t inch = 2;
  const Tiff tiff(exif);
  tiff.set(exif, tiff.integer(tiff.first_directory(), resolution_unit), inch);
  for (const auto& [tag, value] :
       {std::pair(x_resolution, per_inch.x), {y_resolution, per_inch.y}}) {
    const auto [numerator, denominator] = tiff.rational(tag);
    tiff.set(exif, numerator, static_cast<std::uint64_t>(value));
    tiff.set(exif, denominator, 1);
  }
}

void reshape_exif_resolution(std::string& exif, bool transposed, std::uint32_t scale) {
  // Both are read from a copy, because the two entries may share one value.
  const std::string before = exif;
  const Tiff tiff(before);
  for (const Tag tag : {x_resolution, y_resolution}) {
    const Tag other = tag == x_resolution ? y_resolution : x_resolution;
    const auto from = tiff.rational(transposed ? other : tag);
    const auto to = tiff.rational(tag);
    const std::uint64_t divisor = tiff.get(from.second);
    const bool fits = divisor * scale <= UINT32_MAX;
    if (divisor > 0) {
      tiff.set(exif, to.first, tiff.get(from.first) / (fits ? 1 : scale));
      tiff.set(exif, to.second, divisor * (fits ? scale : 1));
    }
  }
}

void erase_exif_thumbnail(std::string& exif) {
  const Tiff tiff(exif);
  const Place link = tiff.link(tiff.first_directory());
  const std::uint64_t offset = tiff.get(tiff.integer(tiff.get(link), thumbnail_offset));
  const std::uint64_t size = tiff.get(tiff.integer(tiff.get(link), thumbnail_size));
  if (has_at(exif, offset, "\xFF\xD8")) {
    std::fill_n(exif.begin() + static_cast<std::ptrdiff_t>(offset),
                std::min<std::uint64_t>(size, exif.size() - offset), '\0');
  }
  tiff.set(exif, link, 0);
}

}  // namespace fxdct::cli
