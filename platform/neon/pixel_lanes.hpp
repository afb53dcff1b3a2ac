// Rows of pixels for NEON. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE void store_bytes(uint8_t* to, Words a) { vst1_u8(to, vmovn_u16(as_unsigned(a))); }

FXDCT_INLINE Words triple_bytes(const uint8_t* from) {
  return as_words(vmull_u8(vld1_u8(from), vdup_n_u8(3)));
}

FXDCT_INLINE Words add_bytes(Words start, const uint8_t* from) {
  return as_words(vaddw_u8(as_unsigned(start), vld1_u8(from)));
}

FXDCT_INLINE Split load_split(const uint8_t* from) { return split_bytes(as_words(vld1q_u8(from))); }

FXDCT_INLINE void store_split(uint8_t* to, Split a) {
  vst1q_u8(to, as_bytes(vsliq_n_s16(a.even, a.odd, 8)));
}

// Words go through byte loads and stores, since a row may start at an odd address.
FXDCT_INLINE Split load_split_words(const uint8_t* from) {
  const int16x8x2_t words = vuzpq_s16(as_words(vld1q_u8(from)), as_words(vld1q_u8(from + 16)));
  return {words.val[0], words.val[1]};
}

FXDCT_INLINE void store_split_words(uint8_t* to, Split a) {
  const int16x8x2_t words = vzipq_s16(a.even, a.odd);
  vst1q_u8(to, as_bytes(words.val[0]));
  vst1q_u8(to + 16, as_bytes(words.val[1]));
}

template <int size>
FXDCT_INLINE Channels load_pixels(const uint8_t* from) {
  const auto split = [](const auto& planes) {
    return Channels{split_bytes(as_words(planes.val[0])), split_bytes(as_words(planes.val[1])),
                    split_bytes(as_words(planes.val[2]))};
  };
  if constexpr (size == 3) {
    return split(vld3q_u8(from));
  } else {
    return split(vld4q_u8(from));
  }
}

/// A saturating shift clamps each sample into the high byte of its lane.
FXDCT_INLINE uint8x16_t join_clamped(Split a) {
  return vreinterpretq_u8_u16(vsriq_n_u16(vqshluq_n_s16(a.odd, 8), vqshluq_n_s16(a.even, 8), 8));
}

template <int size>
FXDCT_INLINE void store_pixels(uint8_t* to, const Channels& pixels) {
  const uint8x16_t first = join_clamped(pixels.first);
  const uint8x16_t second = join_clamped(pixels.second);
  const uint8x16_t third = join_clamped(pixels.third);
  if constexpr (size == 3) {
    vst3q_u8(to, (uint8x16x3_t{{first, second, third}}));
  } else {
    vst4q_u8(to, (uint8x16x4_t{{first, second, third, vdupq_n_u8(255)}}));
  }
}

}  // namespace fxdct::FXDCT_BACKEND
