// Reordering bytes with SSE2's unpacks. Part of its lanes.hpp.
#pragma once

#include "base/zigzag.hpp"

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Lines load_columns(const uint8_t* pixels, ptrdiff_t stride) {
  Lines rows[1] = {make_lines([&](int i) { return load_bytes(pixels + i * stride); })};
  return transposed(rows, 0);
}

/// Three registers as one array. A riffle moves byte i to 2 i mod 47, so four of them sort 16
/// pixels into planes, and four inverse ones do the opposite.
struct Triple {
  Words a, b, c;
};

FXDCT_INLINE Triple riffle(const Triple& in) {
  const auto upper = [](Words x) { return unpack<64, true>(x, x); };
  return {unpack<8, false>(in.a, upper(in.b)), unpack<8, false>(upper(in.a), in.c),
          unpack<8, false>(in.b, upper(in.c))};
}

FXDCT_INLINE Channels split_bytes(const Triple& in) {
  return {split_bytes(in.a), split_bytes(in.b), split_bytes(in.c)};
}

FXDCT_INLINE Triple unriffle(const Channels& in) {
  return {pack_unsigned_bytes(in.first.even, in.second.even),
          pack_unsigned_bytes(in.third.even, in.first.odd),
          pack_unsigned_bytes(in.second.odd, in.third.odd)};
}

FXDCT_INLINE Channels load_triples(const uint8_t* from) {
  const Triple bytes{load_register(from), load_register(from + 16), load_register(from + 32)};
  return split_bytes(riffle(riffle(riffle(riffle(bytes)))));
}

FXDCT_INLINE void store_triples(uint8_t* to, const Channels& pixels) {
  const auto again = [](const Triple& in) { return unriffle(split_bytes(in)); };
  const Triple bytes = again(again(again(unriffle(pixels))));
  store_register(to, bytes.a);
  store_register(to + 16, bytes.b);
  store_register(to + 32, bytes.c);
}

/// For each row and each pattern of zeros in it, the zigzag positions of the other coefficients.
struct RowMasks {
  uint64_t nonzero[8][256];
};

inline constexpr RowMasks row_masks = [] {
  RowMasks masks{};
  for (int index = 0; index < 64; ++index) {
    for (int zeros = 0; zeros < 256; ++zeros) {
      if ((zeros >> (index % 8) & 1) == 0) {
        masks.nonzero[index / 8][zeros] |= uint64_t{1} << zigzag.position[index];
      }
    }
  }
  return masks;
}();

FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  const auto two_rows = [&](ptrdiff_t row) {
    const Words bytes =
        pack_signed_bytes(load_register(block + 8 * row), load_register(block + 8 * row + 8));
    const auto zeros = static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, splat(0))));
    return row_masks.nonzero[row][zeros & 255] | row_masks.nonzero[row + 1][zeros >> 8];
  };
  return two_rows(0) | two_rows(2) | two_rows(4) | two_rows(6);
}

}  // namespace fxdct::FXDCT_BACKEND
