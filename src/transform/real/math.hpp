// The little mathematics that plans need, so that the library links without a maths library.
#pragma once

#include <cstdint>

namespace fxdct::transform {

constexpr double pi = 3.14159265358979323846;

struct Phasor {
  double re;
  double im;
};

constexpr Phasor operator+(Phasor a, Phasor b) { return {a.re + b.re, a.im + b.im}; }
constexpr Phasor operator*(double a, Phasor b) { return {a * b.re, a * b.im}; }
constexpr Phasor operator*(Phasor a, Phasor b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
constexpr Phasor conjugate(Phasor a) { return {a.re, -a.im}; }

/// The Taylor series in x^2 of cos x (`power` 0) or of sin x / x (`power` 1), from the term in
/// x^`power` on. For |x| up to pi/4 the first term left out is below 2^-58.
template <int power>
constexpr double taylor_series(double square) {
  if constexpr (power > 15) {
    return 1;
  } else {
    constexpr double ratio = 1.0 / ((power + 1) * (power + 2));
    return 1 - square * ratio * taylor_series<power + 2>(square);
  }
}

/// exp(-2 pi i k / n). The nearest quarter turn comes off in integers, which loses nothing.
constexpr Phasor unit_root(std::uint64_t k, std::uint64_t n) {
  const std::uint64_t quarters = (8 * k + n) / (2 * n);
  const auto rest = static_cast<std::int64_t>(4 * k - quarters * n);
  const double angle = pi / 2 * static_cast<double>(rest) / static_cast<double>(n);
  const double cosine = taylor_series<0>(angle * angle);
  const double sine = angle * taylor_series<1>(angle * angle);
  switch (quarters % 4) {
    case 0: return {cosine, -sine};
    case 1: return {-sine, -cosine};
    case 2: return {-cosine, sine};
    default: return {sine, cosine};
  }
}

/// For a finite x above 0. Six Newton steps from 1 settle any value from 1/4 to 4.
constexpr double square_root(double x) {
  double scale = 1;
  for (; x > 4; x /= 4) {
    scale *= 2;
  }
  for (; x < 0.25; x *= 4) {
    scale /= 2;
  }
  double root = 1;
  for (int step = 0; step < 6; ++step) {
    root = (root + x / root) / 2;
  }
  return scale * root;
}

}  // namespace fxdct::transform
