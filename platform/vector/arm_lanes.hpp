// The operations that NEON and Helium spell the same way.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE uint16x8_t as_unsigned(Words a) { return vreinterpretq_u16_s16(a); }
FXDCT_INLINE uint8x16_t as_bytes(Words a) { return vreinterpretq_u8_s16(a); }
FXDCT_INLINE Words as_words(uint16x8_t a) { return vreinterpretq_s16_u16(a); }
FXDCT_INLINE Words as_words(uint8x16_t a) { return vreinterpretq_s16_u8(a); }

FXDCT_INLINE Words alternate(int even, int odd, size_t /*index*/) {
  return vreinterpretq_s16_s32(vdupq_n_s32(odd << 16 | even));
}

template <int count>
FXDCT_INLINE Words shift_right(Words a) {
  return vshrq_n_s16(a, count);
}

template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return as_words(vshrq_n_u16(as_unsigned(a), count));
}

FXDCT_INLINE Words half_of_rest(Words x) { return vhsubq_s16(vdupq_n_s16(256), x); }

FXDCT_INLINE Words mul_round_q15(Words a, Words b) { return vqrdmulhq_s16(a, b); }

FXDCT_INLINE Words load_table(const uint16_t* entries) { return as_words(vld1q_u16(entries)); }

}  // namespace fxdct::FXDCT_BACKEND
