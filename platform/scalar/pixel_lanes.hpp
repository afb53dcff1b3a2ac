// Moving rows of pixels in and out of lanes, at any alignment. Part of scalar/lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// `lane_count` bytes. A store needs values in 0..255 unless it says that it clamps.
FXDCT_INLINE Words load_bytes(const uint8_t* from) { return {*from}; }
FXDCT_INLINE void store_bytes(uint8_t* to, Words a) { *to = static_cast<uint8_t>(a.value); }

/// 2 `lane_count` bytes.
FXDCT_INLINE Split load_split(const uint8_t* from) { return {{from[0]}, {from[1]}}; }
FXDCT_INLINE void store_split(uint8_t* to, Split a) {
  store_bytes(to, a.even);
  store_bytes(to + 1, a.odd);
}

/// The two bytes of lanes that hold 0..65535.
FXDCT_INLINE Words low_bytes(Words a) { return {a.value & 255}; }
FXDCT_INLINE Words high_bytes(Words a) { return shift_right_unsigned<8>(a); }

/// Widens the `bits` bits from bit `first` up to a byte, by repeating them.
template <int first, int bits>
FXDCT_INLINE Words widen_field(Words word) {
  const uint32_t field = bits_of(word) << (32 - first - bits) >> (32 - bits);
  return from_bits(((field << bits) + field) >> (2 * bits - 8));
}

/// Clamps each channel to a byte, and joins their top 5, 6 and 5 bits.
FXDCT_INLINE Words clamp_to_565(Words red, Words green, Words blue) {
  if (FXDCT_UNLIKELY(bits_of(red | green | blue) > 255)) {
    red = clamp_byte(red);
    green = clamp_byte(green);
    blue = clamp_byte(blue);
  }
  return from_bits((((bits_of(red) >> 3 << 6) + (bits_of(green) >> 2)) << 5) +
                   (bits_of(blue) >> 3));
}

/// 2 `lane_count` little-endian words of 0..65535.
FXDCT_INLINE Split load_split_words(const uint8_t* from) {
  return {{from[0] | from[1] << 8}, {from[2] | from[3] << 8}};
}

FXDCT_INLINE void store_split_words(uint8_t* to, Split a) {
  store_split(to, {a.even, high_bytes(a.even)});
  store_split(to + 2, {a.odd, high_bytes(a.odd)});
}

/// 2 `lane_count` pixels of 3 or 4 bytes.
template <int size>
FXDCT_INLINE Channels load_pixels(const uint8_t* from) {
  const auto channel = [&](int i) { return Split{{from[i]}, {from[size + i]}}; };
  return {channel(0), channel(1), channel(2)};
}

/// Clamps each channel. A fourth byte is 255.
template <int size>
FXDCT_INLINE void store_pixels(uint8_t* to, const Channels& pixels) {
  const auto channel = [&](int i, Split a) {
    store_bytes(to + i, clamp_byte(a.even));
    store_bytes(to + size + i, clamp_byte(a.odd));
  };
  channel(0, pixels.first);
  channel(1, pixels.second);
  channel(2, pixels.third);
  if constexpr (size == 4) {
    channel(3, {splat(255), splat(255)});
  }
}

}  // namespace fxdct::FXDCT_BACKEND
