// What AVX2 and AVX-512 share for the encoder's lists of values.
//
// `list_values(block, tag, values, keys)` appends, in zigzag order, the first and last coefficients
// and the others that are not zero, each with `tag` plus its position. It returns how many, and may
// write up to 64 of each.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Multiplying by this gives each of 0, 1, 3, ... 2047 its own top four bits.
constexpr int low_ones_hash = [] {
  for (int factor = 1;; ++factor) {
    int seen = 0;
    for (int count = 0; count < 12; ++count) {
      seen |= 1 << (((1 << count) - 1) * factor >> 12 & 15);
    }
    if (__builtin_popcount(static_cast<unsigned>(seen)) == 12) {
      return factor;
    }
  }
}();

/// n, for lanes that hold 2^n - 1 with n up to 11.
FXDCT_INLINE Words count_low_ones(Words ones) {
  static constexpr auto counts = make_byte_order<16>([](int hash) {
    int count = 0;
    while (count < 12 && (((1 << count) - 1) * low_ones_hash >> 12 & 15) != hash) {
      ++count;
    }
    return count;
  });
  return shuffle_bytes(load_table(counts.index),
                       shift_right_unsigned<12>(mul_low(ones, splat(low_ones_hash))));
}

/// The numbers from 0 to 63, as words.
inline constexpr auto positions =
    make_byte_order<128>([](int at) { return at % 2 == 0 ? at / 2 : 0; });

}  // namespace fxdct::FXDCT_BACKEND
