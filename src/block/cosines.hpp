// The numbers behind the 8-point transforms. Floating point appears at compile time only.
#pragma once

#include <stdint.h>

namespace fxdct {

/// cos(k pi / 16), from the Taylor series.
constexpr double cosine(int k) {
  const double angle = k * 3.14159265358979323846 / 16;
  double sum = 0;
  double term = 1;
  for (int n = 1; n < 30; n += 2) {
    sum += term;
    term *= -angle * angle / (n * (n + 1));
  }
  return sum;
}

constexpr double root_two = 2 * cosine(4);

/// A positive value with `bits` fraction bits, rounded to nearest.
constexpr int to_fixed(double value, int bits) {
  return (static_cast<int>(value * (2 << bits)) + 1) / 2;
}

/// AAN leaves frequency k of each pass too large by this factor.
constexpr double aan_gain(int k) { return k == 0 ? 1 : root_two * cosine(k); }

struct BlockFactors {
  uint16_t entry[64];
};

/// The gains of both passes with 14 fraction bits, even as `mul_high` wants them.
inline constexpr BlockFactors aan_gains = [] {
  BlockFactors gains{};
  for (int i = 0; i < 64; ++i) {
    gains.entry[i] = static_cast<uint16_t>(2 * to_fixed(aan_gain(i / 8) * aan_gain(i % 8), 13));
  }
  return gains;
}();

/// The gains for a back end whose high product drops 16 bits. Four times a gain is
/// `power` (whole + `rest` / 65536), with a signed rest and a power of two up to 8.
struct SplitGains {
  /// The whole part is 1 before this index. The last two rows are weak enough for 0.
  static constexpr int with_whole = 48;
  uint16_t power[64];
  uint16_t rest[64];
};

inline constexpr SplitGains split_aan_gains = [] {
  SplitGains gains{};
  for (int i = 0; i < 64; ++i) {
    const int whole = i < SplitGains::with_whole ? 65536 : 0;
    int power = 1;
    while (16 * aan_gains.entry[i] / power - whole > INT16_MAX) {
      power *= 2;
    }
    gains.power[i] = static_cast<uint16_t>(power);
    gains.rest[i] = static_cast<uint16_t>(16 * aan_gains.entry[i] / power - whole);
  }
  return gains;
}();

}  // namespace fxdct
