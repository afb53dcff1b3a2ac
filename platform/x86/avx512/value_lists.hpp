// Lists of values for AVX-512. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <int half>
FXDCT_INLINE size_t list_half(Words top, Words bottom, Words tag, int16_t* values, int16_t* keys) {
  static constexpr auto order =
      make_byte_order<64>([](int at) { return 2 * zigzag.natural[32 * half + at / 2] + at % 2; });
  const Words sorted = permute(top, bottom, order);
  const uint32_t listed = _mm512_test_epi16_mask(sorted, sorted) | 1U << 31 * half;
  store_register(values, _mm512_maskz_compress_epi16(listed, sorted));
  store_register(keys, _mm512_maskz_compress_epi16(
                           listed, tag + load_register(positions.index + ptrdiff_t{64} * half)));
  return static_cast<size_t>(__builtin_popcount(listed));
}

FXDCT_INLINE size_t list_values(const int16_t* block, Words tag, int16_t* values, int16_t* keys) {
  const Words top = load_register(block);
  const Words bottom = load_register(block + 32);
  const size_t count = list_half<0>(top, bottom, tag, values, keys);
  return count + list_half<1>(top, bottom, tag, values + count, keys + count);
}

}  // namespace fxdct::FXDCT_BACKEND
