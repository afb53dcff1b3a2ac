// 16-bit arithmetic for NEON. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <>
inline constexpr int sample_bits_in<Words> = 2;

struct Tuning : DefaultTuning {
  static constexpr bool skips_empty_halves = true;
  static constexpr bool has_fast_nonzero_mask = sizeof(void*) == 8;
  static constexpr bool specializes_readers = true;
};

FXDCT_INLINE Words splat(int value) { return vdupq_n_s16(static_cast<int16_t>(value)); }

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return vshlq_n_s16(a, count);
}

FXDCT_INLINE Words clamp_byte(Words a) { return xsimd::min(xsimd::max(a, splat(0)), splat(255)); }

constexpr int mul_top_shift = 15;
FXDCT_INLINE Words mul_top(Words a, Words b) { return vqdmulhq_s16(a, b); }
FXDCT_INLINE Words mul_high(Words a, Words b) { return mul_top(a, shift_right<1>(b)); }
FXDCT_INLINE Words mul_low(Words a, Words b) { return a * b; }

FXDCT_INLINE Words scale_product(Words a, Words b, Words factor) {
  return mul_top(mul_low(a, shift_left<3>(b)), factor);
}

}  // namespace fxdct::FXDCT_BACKEND
