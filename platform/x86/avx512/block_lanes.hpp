// Moving 8x8 blocks in and out of AVX-512 registers. Part of its lanes.hpp.
#pragma once

#include "base/zigzag.hpp"
#include "byte_order.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Picks from the 128 bytes of `a` and `b`.
FXDCT_INLINE Words permute(Words a, Words b, const ByteOrder<64>& order) {
  return _mm512_permutex2var_epi8(a, load_register(order.index), b);
}

/// Picks from 192 bytes: the top bit of an index names `c`.
FXDCT_INLINE Words permute(Words a, Words b, Words c, const ByteOrder<64>& order) {
  const Words indices = load_register(order.index);
  return _mm512_mask_permutexvar_epi8(permute(a, b, order), _mm512_movepi8_mask(indices), indices,
                                      c);
}

/// Where packing puts element `i` of its first operand; that of the second is 8 bytes further.
constexpr int packed_at(int i) { return 16 * (i / 8) + i % 8; }

/// Transposes the 4x4 lanes of 128 bits in `from[0..3]`.
FXDCT_INLINE void transpose_lanes(const Words* from, Words* to) {
  const Words a = _mm512_shuffle_i64x2(from[0], from[1], 0x44);
  const Words b = _mm512_shuffle_i64x2(from[0], from[1], 0xEE);
  const Words c = _mm512_shuffle_i64x2(from[2], from[3], 0x44);
  const Words d = _mm512_shuffle_i64x2(from[2], from[3], 0xEE);
  to[0] = _mm512_shuffle_i64x2(a, c, 0x88);
  to[1] = _mm512_shuffle_i64x2(a, c, 0xDD);
  to[2] = _mm512_shuffle_i64x2(b, d, 0x88);
  to[3] = _mm512_shuffle_i64x2(b, d, 0xDD);
}

FXDCT_INLINE Lines load_rows(const int16_t* blocks) {
  Lines halves =
      make_lines([&](ptrdiff_t i) { return load_register(blocks + 64 * (i % 4) + 32 * (i / 4)); });
  Lines rows;
  transpose_lanes(halves.line, rows.line);
  transpose_lanes(halves.line + 4, rows.line + 4);
  return rows;
}

FXDCT_INLINE void store_rows(int16_t* blocks, const Lines& rows) {
  Lines halves;
  transpose_lanes(rows.line, halves.line);
  transpose_lanes(rows.line + 4, halves.line + 4);
  for_each_line([&](int i) { store_register(blocks + 64 * (i % 4) + 32 * (i / 4), halves[i]); });
}

/// Mirrored pairs 2 `half` and 2 `half` + 1 of four rows: in each 128 bits, one after the other.
template <int half>
FXDCT_INLINE Words mirrored_pairs(Words rows_01, Words rows_23) {
  static constexpr auto order = make_byte_order<64>([](int at) {
    const int pair = 2 * half + at / 8 % 2;
    return 32 * (at / 2 % 4) + 8 * (at / 16) + (at % 2 == 0 ? pair : 7 - pair);
  });
  return permute(rows_01, rows_23, order);
}

/// `two_rows(i)` gives rows i and i + 1 of the pixels.
template <int gain, class Load>
FXDCT_INLINE Lines fold_rows(Load two_rows) {
  const Words a = two_rows(0);
  const Words b = two_rows(2);
  const Words c = two_rows(4);
  const Words d = two_rows(6);
  return fold_pairs<gain>(interleave<64>(mirrored_pairs<0>(a, b), mirrored_pairs<0>(c, d)),
                          interleave<64>(mirrored_pairs<1>(a, b), mirrored_pairs<1>(c, d)));
}

template <int gain>
FXDCT_INLINE Lines load_folded(const uint8_t* pixels, ptrdiff_t stride, Constant<gain> /*gain*/) {
  return fold_rows<gain>([&](int i) FXDCT_LAMBDA -> Words {
    return _mm512_inserti64x4(_mm512_castsi256_si512(load_half(pixels + i * stride)),
                              load_half(pixels + (i + 1) * stride), 1);
  });
}

/// Rows 2 `pair` and 2 `pair` + 1 of four, from two registers that each hold half the columns.
template <int pair>
FXDCT_INLINE void store_two_rows(uint8_t* pixels, ptrdiff_t stride, Words a, Words b) {
  static constexpr auto order = make_byte_order<64>([](int at) {
    const int column = at % 8;
    return 64 * (column / 4) + 16 * (at / 8 % 4) + 4 * (column % 4) + 2 * pair + at / 32;
  });
  const Words rows = permute(a, b, order);
  store_half(pixels + 2 * pair * stride, _mm512_castsi512_si256(rows));
  store_half(pixels + (2 * pair + 1) * stride, _mm512_extracti64x4_epi64(rows, 1));
}

template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t stride, const Lines& columns) {
  // In each 128 bits: rows 0 to 3 (low) or 4 to 7 (high) of four columns, one after another.
  const auto sort = [&](int i) {
    const __m512 a = _mm512_castsi512_ps(pack_samples<count>(columns[i], columns[i + 1]));
    const __m512 b = _mm512_castsi512_ps(pack_samples<count>(columns[i + 2], columns[i + 3]));
    return Pairs{_mm512_castps_si512(_mm512_shuffle_ps(a, b, 0x88)),
                 _mm512_castps_si512(_mm512_shuffle_ps(a, b, 0xDD))};
  };
  Pairs left = sort(0);
  Pairs right = sort(4);
  store_two_rows<0>(pixels, stride, left.low, right.low);
  store_two_rows<1>(pixels, stride, left.low, right.low);
  store_two_rows<0>(pixels + 4 * stride, stride, left.high, right.high);
  store_two_rows<1>(pixels + 4 * stride, stride, left.high, right.high);
}

FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  static constexpr auto order = make_byte_order<64>([](int k) {
    const int index = zigzag.natural[k];
    return packed_at(index % 32) + 8 * (index / 32);
  });
  const Words packed = pack_signed_bytes(load_register(block), load_register(block + 32));
  const Words sorted = _mm512_permutexvar_epi8(load_register(order.index), packed);
  return _mm512_test_epi8_mask(sorted, sorted);
}

}  // namespace fxdct::FXDCT_BACKEND
