// Reordering bytes with AVX2's shuffles. Part of its lanes.hpp.
#pragma once

#include "base/zigzag.hpp"
#include "byte_order.hpp"

namespace fxdct::FXDCT_BACKEND {

template <int gain>
FXDCT_INLINE Lines load_folded(const uint8_t* pixels, ptrdiff_t stride, Constant<gain> /*gain*/) {
  // From a row of both blocks in each 128 bits, the four mirrored pairs of its own.
  static constexpr auto order = make_byte_order<32>([](int at) {
    const int pair = at / 2 % 4;
    return 8 * (at / 16) + (at % 2 == 0 ? pair : 7 - pair);
  });
  const auto two_rows = [&](ptrdiff_t i) {
    const auto row = [&](ptrdiff_t y) {
      return shuffle_bytes(load_table(pixels + y * stride), load_register(order.index));
    };
    return unpack<16, false>(row(i), row(i + 1));
  };
  Pairs upper = interleave<32>(two_rows(0), two_rows(2));
  Pairs lower = interleave<32>(two_rows(4), two_rows(6));
  return fold_pairs<gain>(interleave<64>(upper.low, lower.low),
                          interleave<64>(upper.high, lower.high));
}

/// Two pixels are three words. Word w of each pair, which blending has brought to place
/// (3 pair + w) mod 8, holds byte 2 w and the next.
template <int byte>
FXDCT_INLINE Words pick_byte(Words words) {
  static constexpr auto order = make_byte_order<32>([](int at) {
    const int pair = at / 2 % 8;
    return at % 2 == 0 ? 2 * ((3 * pair + byte / 2) % 8) + byte % 2 : -1;
  });
  return shuffle_bytes(words, load_register(order.index));
}

FXDCT_INLINE Channels load_triples(const uint8_t* from) {
  const auto blend = [](Words x, Words y, Words z) -> Words {
    return _mm256_blend_epi16(_mm256_blend_epi16(x, y, 0x92), z, 0x24);
  };
  const Words a = gather_lanes(from, 48);
  const Words b = gather_lanes(from + 16, 48);
  const Words c = gather_lanes(from + 32, 48);
  const Words first = blend(a, b, c);
  const Words second = blend(c, a, b);
  const Words third = blend(b, c, a);
  return {{pick_byte<0>(first), pick_byte<3>(second)},
          {pick_byte<1>(first), pick_byte<4>(third)},
          {pick_byte<2>(second), pick_byte<5>(third)}};
}

/// Packs a channel and moves pixel p to byte (3 p + channel) mod 16, where its part wants it.
template <int channel>
FXDCT_INLINE Words spread_channel(Split a) {
  static constexpr auto order = make_byte_order<16>([](int at) {
    const int pixel = (at + 16 - channel) * 11 % 16;  // 11 is the inverse of 3
    return pixel / 2 + 8 * (pixel % 2);
  });
  return shuffle_bytes(pack_unsigned_bytes(a.even, a.odd), load_table(order.index));
}

FXDCT_INLINE void store_triples(uint8_t* to, const Channels& pixels) {
  static constexpr auto ones = make_byte_order<16>([](int at) { return at % 3 == 1 ? -1 : 0; });
  static constexpr auto twos = make_byte_order<16>([](int at) { return at % 3 == 2 ? -1 : 0; });
  const auto weave = [](Words a, Words b, Words c) -> Words {
    return _mm256_blendv_epi8(_mm256_blendv_epi8(a, b, load_table(ones.index)), c,
                              load_table(twos.index));
  };
  const Words first = spread_channel<0>(pixels.first);
  const Words second = spread_channel<1>(pixels.second);
  const Words third = spread_channel<2>(pixels.third);
  scatter_lanes(to, 48, weave(first, second, third));
  scatter_lanes(to + 16, 48, weave(second, third, first));
  scatter_lanes(to + 32, 48, weave(third, first, second));
}

/// Of zigzag positions 32 `half` and up, those whose coefficient is in this register. `source` says
/// which: bit 1 for rows 4 to 7, and bit 0 for swapped lanes. Even rows are packed in the low lane.
template <int half, int source>
FXDCT_INLINE Words pick_zigzag(Words bytes) {
  static constexpr auto order = make_byte_order<32>([](int at) {
    const int index = zigzag.natural[32 * half + at];
    const int row = index / 8;
    const bool here = row / 4 == source / 2 && (row % 2 ^ source % 2) == at / 16;
    return here ? 8 * (row / 2 % 2) + index % 8 : -1;
  });
  return shuffle_bytes(bytes, load_register(order.index));
}

template <int half>
FXDCT_INLINE uint64_t zero_bits(Words top, Words bottom) {
  const auto swapped = [](Words a) -> Words { return _mm256_permute4x64_epi64(a, 0x4E); };
  const Words bytes = pick_zigzag<half, 0>(top) | pick_zigzag<half, 1>(swapped(top)) |
                      pick_zigzag<half, 2>(bottom) | pick_zigzag<half, 3>(swapped(bottom));
  return static_cast<uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, splat(0))));
}

FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  const Words top = pack_signed_bytes(load_register(block), load_register(block + 16));
  const Words bottom = pack_signed_bytes(load_register(block + 32), load_register(block + 48));
  return ~(zero_bits<0>(top, bottom) | zero_bits<1>(top, bottom) << 32);
}

}  // namespace fxdct::FXDCT_BACKEND
