// Curves drawn into a picture, for the commands that have no browser to do it.
#pragma once

#include <array>
#include <string_view>

#include "workbench/image.hpp"

namespace fxdct::workbench {

using Color = std::array<std::uint8_t, 3>;

constexpr Color paper_color{255, 255, 255};
constexpr Color shade_color{234, 238, 245};
constexpr Color faint_color{168, 176, 192};
constexpr Color ink_color{26, 32, 48};
constexpr Color accent_color{226, 110, 20};

struct Box {
  std::size_t left;
  std::size_t top;
  std::size_t width;
  std::size_t height;
};

/// The box lies inside the picture, which is RGB.
void fill_box(Image& picture, const Box& box, Color color);

/// Writes 12 pixels across and 15 down for each character. It has the digits and "-CDFITV".
void write_label(Image& picture, std::size_t left, std::size_t top, std::string_view text);

/// Shares the width of a box evenly among the values of a curve, which lie from `least` to `most`.
class Plot {
 public:
  Plot(Image& picture, const Box& box, double least, double most);

  /// A thin level line.
  void rule(double value, Color color);
  void curve(const std::vector<double>& values, Color color);

  /// Marks each value, unless the marks would touch.
  void dots(const std::vector<double>& values, Color color);

 private:
  [[nodiscard]] std::size_t row_of(double value) const;

  Image& picture_;
  Box box_;
  double least_;
  double most_;
};

}  // namespace fxdct::workbench
