// One lane of 64 bits, with the operations that the butterflies use, for 12-bit samples.
//
// The meanings are those of platform/scalar/lanes.hpp, but nothing wraps, whatever the input: a
// coefficient times its step is below 2^31, and each of two passes multiplies by less than 2^18,
// with a division by 2^12 between them.
#pragma once

#include <stdint.h>

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 1;

using Words = int64_t;
using Sums = int64_t;

}  // namespace fxdct::FXDCT_BACKEND

// The bundles build on the lane.
#include "lane_types.hpp"

namespace fxdct::FXDCT_BACKEND {

/// libjpeg keeps only one at this depth, and the rounding must match.
template <>
inline constexpr int extra_bits_in<Words> = 1;

using Pairs = Two<Words>;

FXDCT_INLINE Words splat(int value) { return value; }
FXDCT_INLINE Words load_table(const uint16_t* entries) { return *entries; }
FXDCT_INLINE Words mul_low(Words a, Words b) { return a * b; }

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return a * (1 << count);
}

template <int count>
FXDCT_INLINE Words shift_right(Words a) {
  return a >> count;
}

FXDCT_INLINE Pairs zip(Words first, Words second) { return {first, second}; }
FXDCT_INLINE Pairs operator+(Pairs a, Pairs b) { return {a.first + b.first, a.second + b.second}; }

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Nothing /*start*/) {
  return a * pairs.first + b * pairs.second;
}

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Sums start) {
  return start + dot<a, b>(pairs, Nothing{});
}

template <int count>
FXDCT_INLINE Sums rounding() {
  return 1 << (count - 1);
}

template <int count>
FXDCT_INLINE Words narrow(Sums sums) {
  return sums >> count;
}

}  // namespace fxdct::FXDCT_BACKEND
