// Lists of values for AVX2. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// For each pattern of eight bits, the shuffle that moves the words with a set bit to the front.
inline constexpr auto compress_orders = make_byte_order<256 * 16>([](int at) {
  int pattern = at / 16;
  for (int before = at % 16 / 2; before > 0; --before) {
    pattern &= pattern - 1;
  }
  return pattern == 0 ? -1 : 2 * __builtin_ctz(static_cast<unsigned>(pattern)) + at % 2;
});

/// Adds what row `row` has of the sixteen zigzag positions from 16 `quarter` on.
template <int quarter, int row>
FXDCT_INLINE Words add_row(Words sorted, const int16_t* block) {
  constexpr int first_rows[] = {0, 0, 1, 3};
  constexpr int last_rows[] = {4, 6, 7, 7};
  if constexpr (row < first_rows[quarter] || row > last_rows[quarter]) {
    return sorted;
  } else {
    static constexpr auto order = make_byte_order<32>([](int at) {
      const int index = zigzag.natural[16 * quarter + at / 2];
      return index / 8 == row ? 2 * (index % 8) + at % 2 : -1;
    });
    return sorted |
           shuffle_bytes(load_table(block + ptrdiff_t{8} * row), load_register(order.index));
  }
}

template <int quarter, int... rows>
FXDCT_INLINE size_t list_quarter(const int16_t* block, Words tag, int16_t* values, int16_t* keys,
                                 Sequence<rows...> /*rows*/) {
  Words sorted = splat(0);
  ((sorted = add_row<quarter, rows>(sorted, block)), ...);
  const Words zeros = _mm256_cmpeq_epi16(sorted, splat(0));
  constexpr unsigned always = quarter == 0 ? 1U : quarter == 3 ? 1U << 23 : 0U;
  const unsigned listed =
      ~static_cast<unsigned>(_mm256_movemask_epi8(pack_signed_bytes(zeros, zeros))) | always;
  const size_t low = listed & 255;
  const size_t high = listed >> 16 & 255;
  const Words order =
      _mm256_inserti128_si256(_mm256_castsi128_si256(load_lane(compress_orders.index + 16 * low)),
                              load_lane(compress_orders.index + 16 * high), 1);
  const ptrdiff_t count = __builtin_popcountll(low);
  scatter_lanes(values, 2 * count, shuffle_bytes(sorted, order));
  scatter_lanes(
      keys, 2 * count,
      shuffle_bytes(tag + load_register(positions.index + ptrdiff_t{32} * quarter), order));
  return static_cast<size_t>(count + __builtin_popcountll(high));
}

FXDCT_INLINE size_t list_values(const int16_t* block, Words tag, int16_t* values, int16_t* keys) {
  constexpr CountUp<8> rows;
  size_t count = list_quarter<0>(block, tag, values, keys, rows);
  count += list_quarter<1>(block, tag, values + count, keys + count, rows);
  count += list_quarter<2>(block, tag, values + count, keys + count, rows);
  return count + list_quarter<3>(block, tag, values + count, keys + count, rows);
}

}  // namespace fxdct::FXDCT_BACKEND
