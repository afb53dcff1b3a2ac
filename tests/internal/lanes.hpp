// A back end whose lane is a `Form`, with the meanings of platform/scalar/lanes.hpp.
//
// Sums, left shifts and low products are exact modulo the lane's width, so they may wrap. Every
// other operation fails the running test unless its operands fit for all inputs.
#pragma once

#include "words.hpp"
// The bundles build on the lane.
#include "lane_types.hpp"

namespace fxdct::checked {

struct Tuning : DefaultTuning {
  static constexpr bool splits_gains = true;
};

using Pairs = Two<Words>;

inline Words splat(int value) { return constant(value); }
inline Words load_table(const std::uint16_t* entries) {
  return constant(static_cast<std::int16_t>(*entries));
}

template <int count>
Words shift_left(Words a) {
  return (1 << count) * a;
}

template <int count>
Words shift_right(Words a) {
  return floor_shifted(fitted(a, 16, "shifted right"), count);
}

inline Words mul_low(Words a, Words b) { return product(a, b); }

inline Words mul_high(Words a, Words b) {
  return floor_shifted(product(fitted(a, 16, "mul_high"), fitted(b, 16, "mul_high")), 16);
}

template <int factor>
Words scale_q12(Words a) {
  static_assert(0 <= factor && factor <= 3 * 4096);
  return floor_shifted(factor * fitted(a, 16, "scale_q12"), 12);
}

inline Pairs zip(Words first, Words second) {
  return {fitted(first, 16, "zipped"), fitted(second, 16, "zipped")};
}

inline Pairs operator+(Pairs a, Pairs b) { return zip(a.first + b.first, a.second + b.second); }

template <int a, int b>
Sums dot(Pairs pairs, Sums start) {
  static_assert(-32768 <= a && a <= 32767 && -32768 <= b && b <= 32767);
  if constexpr (a == b || a == -b) {
    fitted(a == b ? pairs.first + pairs.second : pairs.first - pairs.second, 16, "equal factors");
  }
  return start + a * pairs.first + b * pairs.second;
}

template <int a, int b>
Sums dot(Pairs pairs, Nothing /*start*/) {
  return dot<a, b>(pairs, Sums{});
}

template <int count>
Sums rounding() {
  return constant(1 << (count - 1));
}

template <int count>
Words narrow(Sums sums) {
  return fitted(floor_shifted(fitted(sums, 32, "wide sum"), count), 16, "narrowed");
}

}  // namespace fxdct::checked
