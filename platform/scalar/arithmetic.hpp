// Arithmetic on one lane. Part of scalar/lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

struct Tuning : DefaultTuning {
  static constexpr int early_level_shift = 128;
};

/// Two values for each lane, ready for `dot`.
struct Pairs {
  Words first;
  Words second;
};

/// 32 bits for each lane.
using Sums = Words;

FXDCT_INLINE uint32_t bits_of(Words a) { return static_cast<uint32_t>(a.value); }
FXDCT_INLINE Words from_bits(uint32_t bits) { return {static_cast<int32_t>(bits)}; }

FXDCT_INLINE Words splat(int value) { return {value}; }
/// `even` in lanes whose sample has an even index, and `odd` in the others, from sample `index` on.
FXDCT_INLINE Words alternate(int even, int odd, size_t index) {
  return {index % 2 == 0 ? even : odd};
}

FXDCT_INLINE Words operator+(Words a, Words b) { return from_bits(bits_of(a) + bits_of(b)); }
FXDCT_INLINE Words operator-(Words a, Words b) { return from_bits(bits_of(a) - bits_of(b)); }
FXDCT_INLINE Words operator&(Words a, Words b) { return {a.value & b.value}; }
FXDCT_INLINE Words operator|(Words a, Words b) { return {a.value | b.value}; }

/// Only back ends with fewer than 8 lanes skip work, and so need this.
FXDCT_INLINE bool is_zero(Words a) { return a.value == 0; }

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return from_bits(bits_of(a) << count);
}

template <int count>
FXDCT_INLINE Words shift_right(Words a) {
  return {a.value >> count};
}

/// For lanes that hold 0..65535.
template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return from_bits(bits_of(a) >> count);
}

FXDCT_INLINE Words clamp_byte(Words a) {
  if (FXDCT_UNLIKELY((bits_of(a) >> 8) != 0)) {
    return from_bits((~bits_of(a) >> 31) * 255);
  }
  return a;
}

FXDCT_INLINE Words mul_low(Words a, Words b) { return from_bits(bits_of(a) * bits_of(b)); }

template <int factor>
FXDCT_INLINE Words times(Words a) {
  constexpr int size = factor < 0 ? -factor : factor;
  return mul_low(a, splat((size & (size - 1)) == 0 ? factor : as_multiplier(factor)));
}

template <int factor>
FXDCT_INLINE Words add_multiple(Words start, Words x, Constant<factor> /*factor*/) {
  return start + times<factor>(x);
}

/// floor(a b / 65536), for an even `b`.
FXDCT_INLINE Words mul_high(Words a, Words b) { return shift_right<16>(mul_low(a, b)); }

/// floor(a b factor / 4096), for |a b| < 4096 and a factor in 0..32767.
FXDCT_INLINE Words scale_product(Words a, Words b, Words factor) {
  return shift_right<12>(mul_low(mul_low(a, b), factor));
}

/// floor(a factor / 4096), for a factor in 0..3 x 4096.
template <int factor>
FXDCT_INLINE Words scale_q12(Words a) {
  return shift_right<12>(times<factor>(a));
}

/// floor(a factor / 32768 + 1/2), for |a| < 2^13 and |factor| < 2^14.
template <int factor>
FXDCT_INLINE Words scale_round_q15(Words a) {
  return shift_right<15>(times<factor>(a) + splat(1 << 14));
}

FXDCT_INLINE Pairs zip(Words first, Words second) { return {first, second}; }
FXDCT_INLINE Pairs operator+(Pairs a, Pairs b) { return {a.first + b.first, a.second + b.second}; }

/// start + a first + b second. Where |a| = |b|, first +- second must fit in 16 bits.
template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Sums start) {
  if constexpr (a == b) {
    return start + times<a>(pairs.first + pairs.second);
  } else {
    return start + (times<a>(pairs.first) + times<b>(pairs.second));
  }
}

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Nothing /*start*/) {
  return dot<a, b>(pairs, splat(0));
}

/// Adds the rotation of `xy` to `start`, in three multiplications.
template <int a, int b, int shared, class Start>
FXDCT_INLINE Two<Sums> rotate(Pairs xy, Rotation<a, b, shared> /*factors*/, Two<Start> start) {
  const Sums both = dot<shared, shared>(xy, Nothing{});
  return {dot<a, 0>(xy, start.first) + both, dot<0, b>(xy, start.second) + both};
}

/// A sum that starts from `rounding<count>()` and ends in `narrow<count>` is divided by 2^count and
/// rounded, halves upwards. A back end adds the half in whichever of the two it gets for free.
template <int count>
FXDCT_INLINE Sums rounding() {
  return splat(1 << (count - 1));
}

template <int count>
FXDCT_INLINE Words narrow(Sums sums) {
  return shift_right<count>(sums);
}

/// A start for sums that round in their own way.
FXDCT_INLINE Sums splat_sums(int value) { return splat(value); }

}  // namespace fxdct::FXDCT_BACKEND
