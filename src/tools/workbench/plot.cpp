#include "workbench/plot.hpp"

#include <cmath>

#include "workbench/progress.hpp"

namespace fxdct::workbench {
namespace {

/// Keeps the dots of the largest and the least value inside the box.
constexpr std::size_t plot_inset = 6;
constexpr std::size_t dot_side = 5;

/// The straight line between the two values around `position`.
double interpolated(const std::vector<double>& values, double position) {
  const auto before = static_cast<std::size_t>(position);
  const double share = position - static_cast<double>(before);
  return (1 - share) * values[before] + share * values[std::min(before + 1, values.size() - 1)];
}

}  // namespace

void fill_box(Image& picture, const Box& box, Color color) {
  for (std::size_t y = box.top; y < box.top + box.height; ++y) {
    for (std::size_t x = box.left; x < box.left + box.width; ++x) {
      std::copy(color.begin(), color.end(), picture.row(y) + 3 * x);
    }
  }
}

void write_label(Image& picture, std::size_t left, std::size_t top, std::string_view text) {
  // A glyph is 3 x 5 squares, so each octal digit is one of its rows.
  constexpr std::string_view characters = "0123456789-CDFITV";
  constexpr std::array<unsigned, characters.size()> glyphs{
      075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757,
      075717, 000700, 034443, 065556, 074644, 072227, 072222, 055552};
  constexpr std::size_t side = 3;
  for (const char character : text) {
    const std::size_t index = characters.find(character);
    for (std::size_t i = 0; index < glyphs.size() && i < 15; ++i) {
      if ((glyphs[index] >> (14 - i) & 1U) != 0) {
        fill_box(picture, {left + i % 3 * side, top + i / 3 * side, side, side}, ink_color);
      }
    }
    left += 4 * side;
  }
}

Plot::Plot(Image& picture, const Box& box, double least, double most)
    : picture_(picture), box_(box), least_(least), most_(most) {}

std::size_t Plot::row_of(double value) const {
  // The difference of two halves cannot overflow.
  const double range = most_ / 2 - least_ / 2;
  const double depth = range > 0 ? std::clamp((most_ / 2 - value / 2) / range, 0.0, 1.0) : 0.5;
  const auto rows = static_cast<double>(box_.height - 2 * plot_inset);
  return box_.top + plot_inset + static_cast<std::size_t>(std::lround(depth * rows));
}

void Plot::rule(double value, Color color) {
  fill_box(picture_, {box_.left, row_of(value), box_.width, 1}, color);
}

void Plot::curve(const std::vector<double>& values, Color color) {
  const auto last = static_cast<double>(values.size() - 1);
  const double step = ratio(values.size(), box_.width);
  // Each column of pixels covers all that the curve does there, however many values that is.
  for (std::size_t x = 0; x + 1 < box_.width; ++x) {
    const double start = std::clamp(static_cast<double>(x) * step - 0.5, 0.0, last);
    const double end = std::clamp(static_cast<double>(x + 1) * step - 0.5, 0.0, last);
    if (start == end) {
      continue;
    }
    double low = std::min(interpolated(values, start), interpolated(values, end));
    double high = std::max(interpolated(values, start), interpolated(values, end));
    for (auto i = static_cast<std::size_t>(start) + 1; i <= static_cast<std::size_t>(end); ++i) {
      low = std::min(low, values[i]);
      high = std::max(high, values[i]);
    }
    fill_box(picture_, {box_.left + x, row_of(high), 2, row_of(low) - row_of(high) + 2}, color);
  }
}

void Plot::dots(const std::vector<double>& values, Color color) {
  if (values.size() * (dot_side + 1) > box_.width) {
    return;
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t x = box_.left + (2 * i + 1) * box_.width / (2 * values.size());
    fill_box(picture_, {x - dot_side / 2, row_of(values[i]) - dot_side / 2, dot_side, dot_side},
             color);
  }
}

}  // namespace fxdct::workbench
