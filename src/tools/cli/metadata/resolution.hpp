#pragma once

#include <cstdint>

namespace fxdct::cli {

/// Pixels in a unit of length, across and down. Zero where a file does not say.
struct Resolution {
  /// The first three have JFIF's numbers. With `none`, only the ratio of the two has a meaning.
  enum class Unit { none, inch, centimetre, metre };

  Unit unit = Unit::none;
  double x = 0;
  double y = 0;

  /// Square pixels of no stated size are what a file with no resolution has too.
  [[nodiscard]] bool known() const { return x > 0 && y > 0 && (unit != Unit::none || x != y); }

  /// Both this and `other` must be lengths.
  [[nodiscard]] Resolution in(Unit other) const;
};

/// Whole numbers as a file stores them. All zero if the format cannot hold the resolution.
struct StoredResolution {
  Resolution::Unit unit = Resolution::Unit::none;
  std::uint32_t x = 0;
  std::uint32_t y = 0;
};

/// In the unit that loses least, with 16 bits.
StoredResolution for_jfif(const Resolution& resolution);

/// In metres or with no unit, with 31 bits, as PNG and BMP have it.
StoredResolution per_metre(const Resolution& resolution);

}  // namespace fxdct::cli
