// RGB565 for NEON and Helium, which have the same inserting shifts under the same names.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <int first, int bits>
FXDCT_INLINE Words widen_field(Words word) {
  const Words top = shift_left<16 - first - bits>(word);
  return high_bytes(vsriq_n_s16(top, top, bits));
}

/// A saturating shift clamps each channel into the top of its lane, where it can be inserted from.
FXDCT_INLINE Words clamp_to_565(Words red, Words green, Words blue) {
  const uint16x8_t upper = vsriq_n_u16(vqshluq_n_s16(red, 8), vqshluq_n_s16(green, 8), 5);
  return as_words(vsriq_n_u16(upper, vqshluq_n_s16(blue, 8), 11));
}

}  // namespace fxdct::FXDCT_BACKEND
