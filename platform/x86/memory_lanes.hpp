// The loads, stores and pixel steps that the x86 back ends spell alike.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE void clear_block(int16_t* block) {
  for_each_line([&](ptrdiff_t i) {
    if (i % blocks_per_register == 0) {
      store_register(block + 8 * i, splat(0));
    }
  });
}

/// Copies a block, and leaves `blank` all over the original.
FXDCT_INLINE void move_block(Words blank, int16_t* from, int16_t* to) {
  for_each_line([&](ptrdiff_t i) {
    if (i % blocks_per_register == 0) {
      store_register(to + 8 * i, load_register(from + 8 * i));
      store_register(from + 8 * i, blank);
    }
  });
}

FXDCT_INLINE Split load_split(const uint8_t* from) { return split_bytes(load_register(from)); }

template <int first, int bits>
FXDCT_INLINE Words widen_field(Words word) {
  const Words field = shift_right_unsigned<first>(word) & splat((1 << bits) - 1);
  return shift_right_unsigned<2 * bits - 8>(mul_low(field, splat((1 << bits) + 1)));
}

FXDCT_INLINE Words clamp_to_565(Words red, Words green, Words blue) {
  return shift_left<8>(clamp_byte(red) & splat(0xF8)) |
         shift_left<3>(clamp_byte(green) & splat(0xFC)) | shift_right_unsigned<3>(clamp_byte(blue));
}

FXDCT_INLINE void store_split(uint8_t* to, Split a) {
  store_register(to, a.even | shift_left<8>(a.odd));
}

}  // namespace fxdct::FXDCT_BACKEND
