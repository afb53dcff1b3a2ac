// Integer arithmetic on values of 32 bits and factors in Q31. Halves round up.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace fxdct::transform::fixed {

struct Point {
  int32_t re;
  int32_t im;
};

constexpr Point operator+(Point a, Point b) { return {a.re + b.re, a.im + b.im}; }
constexpr Point operator-(Point a, Point b) { return {a.re - b.re, a.im - b.im}; }
constexpr Point conjugate(Point a) { return {a.re, -a.im}; }
constexpr Point swap_parts(Point a) { return {a.im, a.re}; }
constexpr Point times_minus_i(Point a) { return {a.im, -a.re}; }

inline Point load_point(const int32_t* values, size_t k) {
  return {values[2 * k], values[2 * k + 1]};
}

inline void store_point(int32_t* values, size_t k, Point point) {
  values[2 * k] = point.re;
  values[2 * k + 1] = point.im;
}

/// The smallest b for which `value` is at most 2^b.
constexpr int ceil_log2(uint64_t value) { return value <= 1 ? 0 : 64 - __builtin_clzll(value - 1); }

constexpr bool is_power_of_two(size_t value) { return value != 0 && (value & (value - 1)) == 0; }

/// `value` over 2^`bits`, rounded. It must be half of that below the top of its type.
template <class Integer>
constexpr Integer shift_round(Integer value, int bits) {
  return (value + ((Integer{1} << bits) >> 1)) >> bits;
}

/// a x + b y, rounded, for factors with a^2 + b^2 at most 1. Within sqrt(2) 2^31.
constexpr int64_t dot_q31(int32_t a, int32_t x, int32_t b, int32_t y) {
  return shift_round(int64_t{a} * x + int64_t{b} * y, 31);
}

/// A point of magnitude below 2^31 times a unit root.
constexpr Point rotate(Point point, Point root) {
  return {static_cast<int32_t>(dot_q31(root.re, point.re, -root.im, point.im)),
          static_cast<int32_t>(dot_q31(root.im, point.re, root.re, point.im))};
}

template <class Sample, class Wide>
constexpr Sample saturate(Wide value) {
  constexpr Wide least = -(Wide{1} << (8 * sizeof(Sample) - 2)) * 2;
  constexpr Wide most = -(least + 1);
  return static_cast<Sample>(value < least ? least : value > most ? most : value);
}

/// Leaves out -2^31, so that the result can be negated.
constexpr int32_t saturate_symmetric(int64_t value) {
  return value < -INT32_MAX ? -INT32_MAX : saturate<int32_t>(value);
}

/// `value` times 2^`exponent`, rounded and saturated. The exponent is at most 30.
template <class Sample>
constexpr Sample scale_saturate(int32_t value, int exponent) {
  if (exponent < -31) {
    return 0;
  }
  if (exponent < 0) {
    return saturate<Sample>((value >> -exponent) + ((value >> (-exponent - 1)) & 1));
  }
  return saturate<Sample>(int64_t{value} * (int32_t{1} << exponent));
}

}  // namespace fxdct::transform::fixed
