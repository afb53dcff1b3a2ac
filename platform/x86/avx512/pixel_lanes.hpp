// Rows of pixels for AVX-512. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Split load_split_words(const uint8_t* from) {
  static constexpr auto even = make_byte_order<64>([](int at) { return 4 * (at / 2) + at % 2; });
  static constexpr auto odd = make_byte_order<64>([](int at) { return 4 * (at / 2) + at % 2 + 2; });
  const Words a = load_register(from);
  const Words b = load_register(from + 64);
  return {permute(a, b, even), permute(a, b, odd)};
}

template <int part>
FXDCT_INLINE void store_words_part(uint8_t* to, Split a) {
  static constexpr auto order = make_byte_order<64>(
      [](int at) { return 64 * (at / 2 % 2) + 32 * part + 2 * (at / 4) + at % 2; });
  store_register(to + 64 * part, permute(a.even, a.odd, order));
}

FXDCT_INLINE void store_split_words(uint8_t* to, Split a) {
  store_words_part<0>(to, a);
  store_words_part<1>(to, a);
}

template <int size, int channel>
FXDCT_INLINE Split load_channel(const uint8_t* from) {
  static constexpr auto order =
      make_byte_order<64>([](int pixel) { return size * pixel + channel; });
  const auto part = [&](ptrdiff_t i) { return load_register(from + 64 * i); };
  if constexpr (size == 3) {
    return split_bytes(permute(part(0), part(1), part(2), order));
  } else {
    return split_bytes(_mm512_mask_blend_epi64(0xF0, permute(part(0), part(1), order),
                                               permute(part(2), part(3), order)));
  }
}

template <int size>
FXDCT_INLINE Channels load_pixels(const uint8_t* from) {
  return {load_channel<size, 0>(from), load_channel<size, 1>(from), load_channel<size, 2>(from)};
}

template <int size, int part>
FXDCT_INLINE void store_pixels_part(uint8_t* to, const Channels& pixels) {
  static constexpr auto order = make_byte_order<64>([](int i) {
    const int pixel = (64 * part + i) / size;
    return 64 * ((64 * part + i) % size) + packed_at(pixel / 2) + 8 * (pixel % 2);
  });
  const auto pack = [](Split a) { return pack_unsigned_bytes(a.even, a.odd); };
  const Words bytes = permute(pack(pixels.first), pack(pixels.second), pack(pixels.third), order);
  store_register(to + 64 * part, size == 4 ? bytes | alternate(0, 0xFF00, 0) : bytes);
}

template <int size>
FXDCT_INLINE void store_pixels(uint8_t* to, const Channels& pixels) {
  store_pixels_part<size, 0>(to, pixels);
  store_pixels_part<size, 1>(to, pixels);
  store_pixels_part<size, 2>(to, pixels);
  if constexpr (size == 4) {
    store_pixels_part<size, 3>(to, pixels);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
