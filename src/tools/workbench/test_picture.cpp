#include "workbench/test_picture.hpp"

#include <array>
#include <cmath>

namespace fxdct::workbench {
namespace {

constexpr std::size_t width = 768;
constexpr std::size_t height = 512;
constexpr double shore = 352;
constexpr double strip_top = 468;
constexpr double pi = 3.141592653589793;

using Color = std::array<double, 3>;

constexpr Color white{250, 247, 240};
constexpr Color ink{26, 28, 40};
constexpr std::array<Color, 6> paints{{{222, 48, 56},
                                       {250, 140, 30},
                                       {252, 214, 60},
                                       {40, 165, 100},
                                       {30, 110, 210},
                                       {130, 60, 170}}};

Color mix(const Color& a, const Color& b, double share) {
  const double t = std::clamp(share, 0.0, 1.0);
  return {a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t};
}

double lattice(double x, double y) {
  std::uint32_t hash = static_cast<std::uint32_t>(static_cast<int>(x)) * 374761393U +
                       static_cast<std::uint32_t>(static_cast<int>(y)) * 668265263U;
  hash = (hash ^ hash >> 13) * 1274126177U;
  return (hash >> 8) / 8388608.0 - 1;
}

/// Smooth noise in -1..1 with features one unit apart.
double noise(double x, double y) {
  const auto blend = [](double a, double b, double t) { return a + (b - a) * t * t * (3 - 2 * t); };
  const double left = std::floor(x);
  const double top = std::floor(y);
  return blend(blend(lattice(left, top), lattice(left + 1, top), x - left),
               blend(lattice(left, top + 1), lattice(left + 1, top + 1), x - left), y - top);
}

/// Noise whose amplitude falls with frequency, as it does in photographs.
double fractal(double x, double y, int octaves) {
  double sum = 0;
  for (int octave = 0; octave < octaves; ++octave) {
    const double scale = 1 << octave;
    sum += noise(x * scale + 17 * octave, y * scale) / (2 * scale);
  }
  return sum;
}

Color sky(double x, double y) {
  const Color clear =
      mix(mix({34, 84, 164}, {140, 184, 222}, y / 170), {255, 206, 150}, y / 150 - 0.9);
  const double from_sun = std::sqrt((x - 600) * (x - 600) + (y - 150) * (y - 150));
  const Color lit = mix(clear, {255, 244, 208}, 32 / (from_sun + 1) - 0.08);
  return mix(lit, {255, 236, 226}, 1.5 * fractal(x / 190, y / 42, 5) - 0.1);
}

/// The heights of the three skylines in one column.
struct Skyline {
  double peaks;
  double hills;
  double forest;
};

Skyline skyline(double x) {
  const double spires = 14 * std::abs(noise(x / 3, 5));
  return {176 + 150 * std::abs(fractal(x / 170 + 3.3, 2, 6)), 288 + 44 * fractal(x / 130, 9, 6),
          330 + 20 * fractal(x / 110, 21, 2) - spires};
}

Color land(double x, double y, const Skyline& line) {
  if (y > line.forest) {
    return mix({10, 34, 30}, {62, 108, 56}, 0.4 + fractal(x / 4, y / 7, 3));
  }
  if (y > line.hills) {
    const Color slope = mix({36, 70, 92}, {84, 122, 122}, 0.5 + fractal(x / 22, y / 12, 4));
    return mix(slope, {160, 170, 180}, (y - line.hills) / 150);
  }
  if (y > line.peaks) {
    const double relief = fractal(x / 26 + y / 60, y / 34, 5);
    const Color rock = mix({70, 76, 122}, {158, 136, 160}, 0.5 + 1.2 * relief);
    const Color snowy = mix(rock, {252, 236, 232}, (212 - y + 60 * relief) / 7);
    return mix(snowy, {214, 186, 180}, (y - 215) / 130);
  }
  return sky(x, y);
}

Color lake(double x, double y, const Skyline& line) {
  const double depth = y - shore;
  const double ripple = noise(x / (14 + depth / 3), y / 1.6);
  const Color mirrored = land(x, shore - 1.9 * depth + ripple * (2 + depth / 7), line);
  return mix(mirrored, {22, 66, 110}, 0.3 + depth / 400 + 0.06 * ripple);
}

/// Paints a striped balloon over `behind`. `u` and `v` count radii from its centre.
Color balloon(double u, double v, const Color& behind) {
  if (std::abs(u) > 1 || v < -1 || v > 1.68) {
    return behind;
  }
  if (v > 1.5) {
    return std::abs(u) < 0.13 ? Color{110, 70, 38} : behind;
  }
  if (v > 1.3) {
    return std::abs(std::abs(u) - (0.62 - v / 3)) < 0.012 ? ink : behind;
  }
  const double half_width = v < 0.6 ? std::sqrt(1 - v * v) : 0.8 - 0.86 * (v - 0.6);
  if (std::abs(u) >= half_width) {
    return behind;
  }
  const double across = u / half_width;
  const auto gore = static_cast<std::size_t>(12 * std::acos(-across) / pi);
  const bool band = std::abs(v - 0.3 - 0.12 * std::sqrt(1 - across * across)) < 0.09;
  const Color cloth = band ? (gore % 2 == 0 ? white : ink) : paints[gore % paints.size()];
  return mix(cloth, ink, 0.22 * (across - 0.4) * (across - 0.4) + 0.1 * v);
}

/// Colour bars, a chequerboard, and a sweep up to two pixels a cycle.
Color test_strip(double x, double y) {
  if (x < 180) {
    return paints[static_cast<std::size_t>(x / 30)];
  }
  if (x < 268) {
    return (static_cast<int>((x - 180) / 11) + static_cast<int>((y - strip_top) / 11)) % 2 == 0
               ? white
               : ink;
  }
  return mix(ink, white, 0.5 + 0.5 * std::cos(pi * (x - 268) * (x - 268) / 1000));
}

Color scene(double x, double y, const Skyline& line) {
  if (y >= strip_top) {
    return test_strip(x, y);
  }
  const Color ground = y < shore ? land(x, y, line) : lake(x, y, line);
  return balloon((x - 214) / 88, (y - 122) / 88, balloon((x - 430) / 26, (y - 92) / 26, ground));
}

}  // namespace

Image test_picture() {
  Image image = blank_image(width, height, 3);
  for (std::size_t column = 0; column < width; ++column) {
    const auto x = static_cast<double>(column);
    const Skyline left = skyline(x + 0.25);
    const Skyline right = skyline(x + 0.75);
    for (std::size_t row = 0; row < height; ++row) {
      // Two samples on a diagonal soften the edges.
      const auto y = static_cast<double>(row);
      const Color color =
          mix(scene(x + 0.25, y + 0.25, left), scene(x + 0.75, y + 0.75, right), 0.5);
      std::transform(color.begin(), color.end(), image.row(row) + 3 * column, to_sample);
    }
  }
  return image;
}

}  // namespace fxdct::workbench
