// The NEON back end, for AArch64 and ARMv7: one block in a register.
#pragma once

#include <arm_neon.h>

#include <cstdint>
#include <xsimd/xsimd.hpp>

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 8;
using Words = xsimd::batch<std::int16_t, xsimd::neon>;
using Longs = xsimd::batch<std::int32_t, xsimd::neon>;

}  // namespace fxdct::FXDCT_BACKEND

#include "lane_types.hpp"

namespace fxdct::FXDCT_BACKEND {

struct Tuning : DefaultTuning {
  // With its 16 registers, ARMv7 gains more from a shorter transform than the test costs.
  static constexpr bool skips_right_half = sizeof(void*) == 4;
  static constexpr bool has_fast_nonzero_mask = sizeof(void*) == 8;
};

FXDCT_INLINE uint16x8_t as_unsigned(Words a) { return vreinterpretq_u16_s16(a); }
FXDCT_INLINE uint8x16_t as_bytes(Words a) { return vreinterpretq_u8_s16(a); }
FXDCT_INLINE Words as_words(uint16x8_t a) { return vreinterpretq_s16_u16(a); }
FXDCT_INLINE Words as_words(uint8x16_t a) { return vreinterpretq_s16_u8(a); }

FXDCT_INLINE Words splat(int value) { return vdupq_n_s16(static_cast<std::int16_t>(value)); }

FXDCT_INLINE Words alternate(int even, int odd, std::size_t /*index*/) {
  return vreinterpretq_s16_s32(vdupq_n_s32(odd << 16 | even));
}

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return vshlq_n_s16(a, count);
}

template <int count>
FXDCT_INLINE Words shift_right(Words a) {
  return vshrq_n_s16(a, count);
}

template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return as_words(vshrq_n_u16(as_unsigned(a), count));
}

FXDCT_INLINE Words clamp_byte(Words a) { return xsimd::min(xsimd::max(a, splat(0)), splat(255)); }

constexpr int mul_top_shift = 15;
FXDCT_INLINE Words mul_top(Words a, Words b) { return vqdmulhq_s16(a, b); }
FXDCT_INLINE Words mul_high(Words a, Words b) { return mul_top(a, shift_right<1>(b)); }
FXDCT_INLINE Words mul_low(Words a, Words b) { return a * b; }
FXDCT_INLINE Words mul_round_q15(Words a, Words b) { return vqrdmulhq_s16(a, b); }

FXDCT_INLINE Words load_table(const std::uint16_t* entries) { return as_words(vld1q_u16(entries)); }

}  // namespace fxdct::FXDCT_BACKEND

#include "vector/derived.hpp"
// These build on the above.
#include "neon/block_lanes.hpp"
#include "neon/pixel_lanes.hpp"
#include "neon/sums.hpp"
