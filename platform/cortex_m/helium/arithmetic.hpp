// Arithmetic for Helium. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

struct Tuning : DefaultTuning {
  static constexpr bool has_few_vectors = true;
  static constexpr bool rounds_when_storing = true;
};

/// Widening takes the even or the odd lanes.
struct Sums {
  int32x4_t even;
  int32x4_t odd;
};

/// Widened, since only the 32-bit multiply-add takes its factor from a general register.
struct Pairs {
  Sums first;
  Sums second;
};

/// Not a constant vector: GCC 12 miscounts the size of loading one, and then its branches fall
/// short.
FXDCT_INLINE Words splat(int value) { return vdupq_n_s16(static_cast<int16_t>(value)); }

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return count == 0 ? a : vshlq_n_s16(a, count);
}

/// A saturating shift clamps each lane into its high byte.
FXDCT_INLINE Words clamp_byte(Words a) { return as_words(vshrq_n_u16(vqshluq_n_s16(a, 8), 8)); }

constexpr int mul_top_shift = 16;
FXDCT_INLINE Words mul_low(Words a, Words b) { return vmulq_s16(a, b); }
FXDCT_INLINE Words mul_high(Words a, Words b) { return vmulhq_s16(a, b); }
FXDCT_INLINE Words mul_top(Words a, Words b) { return mul_high(a, b); }

FXDCT_INLINE Words scale_product(Words a, Words b, Words factor) {
  return vqdmulhq_s16(mul_low(a, shift_left<3>(b)), factor);
}

template <int factor>
FXDCT_INLINE Words add_multiple(Words start, Words x, Constant<factor> /*factor*/) {
  return factor == 1 ? start + x : vmlaq_n_s16(start, x, factor);
}

template <int factor>
FXDCT_INLINE Words mul_high(Words a, Constant<factor> /*b*/) {
  return vqdmulhq_n_s16(a, factor / 2);
}

template <int factor>
FXDCT_INLINE Words mul_round_q15(Words a, Constant<factor> /*b*/) {
  return vqrdmulhq_n_s16(a, factor);
}

FXDCT_INLINE Sums operator+(Sums a, Sums b) { return {a.even + b.even, a.odd + b.odd}; }
FXDCT_INLINE Sums operator-(Sums a, Sums b) { return {a.even - b.even, a.odd - b.odd}; }
FXDCT_INLINE Pairs operator+(Pairs a, Pairs b) { return {a.first + b.first, a.second + b.second}; }

FXDCT_INLINE Pairs zip(Words first, Words second) {
  return {{vmovlbq_s16(first), vmovltq_s16(first)}, {vmovlbq_s16(second), vmovltq_s16(second)}};
}

template <int factor>
FXDCT_INLINE Sums mul_add(Sums a, Nothing /*start*/) {
  return {vmulq_n_s32(a.even, factor), vmulq_n_s32(a.odd, factor)};
}

template <int factor>
FXDCT_INLINE Sums mul_add(Sums a, Sums start) {
  return {vmlaq_n_s32(start.even, a.even, factor), vmlaq_n_s32(start.odd, a.odd, factor)};
}

template <int a, int b, class Start>
FXDCT_INLINE Sums dot(Pairs pairs, Start start) {
  return mul_add<b>(pairs.second, mul_add<a>(pairs.first, start));
}

template <int count>
FXDCT_INLINE Nothing rounding() {
  return {};
}

FXDCT_INLINE Sums splat_sums(int value) { return {vdupq_n_s32(value), vdupq_n_s32(value)}; }
FXDCT_INLINE Words high_halves(Sums sums) {
  return vshrnbq_n_s32(vreinterpretq_s16_s32(sums.odd), sums.even, 16);
}

template <int count>
FXDCT_INLINE Words narrow(Sums sums) {
  const Words any = vreinterpretq_s16_s32(sums.even);
  if constexpr (count <= 16) {
    return vrshrntq_n_s32(vrshrnbq_n_s32(any, sums.even, count), sums.odd, count);
  } else {
    return vrshrq_n_s16(high_halves(sums), count - 16);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
