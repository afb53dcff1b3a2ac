// Moving 8x8 blocks in and out of NEON registers. Part of its lanes.hpp.
#pragma once

#include "base/zigzag.hpp"
#include "bits.hpp"
#include "byte_order.hpp"
#include "fxdct/c/block.h"

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Lines load_rows(const int16_t* block) {
#ifdef __aarch64__
  return make_lines([&](ptrdiff_t i) { return Words::load_unaligned(block + 8 * i); });
#else
  // ARMv7 has no offsets for these loads, but advances a pointer for free.
  return make_lines([&](int /*i*/) {
    const Words row = Words::load_unaligned(block);
    block = opaque(block + 8);
    return row;
  });
#endif
}

FXDCT_INLINE void store_rows(int16_t* block, const Lines& rows) {
  for_each_line([&](int i) { rows[i].store_unaligned(block + 8 * i); });
}

FXDCT_INLINE bool right_half_is_zero(const Lines& rows) {
  const Words all = rows[0] | rows[1] | rows[2] | rows[3] | rows[4] | rows[5] | rows[6] | rows[7];
  return vgetq_lane_u64(vreinterpretq_u64_s16(all), 1) == 0;
}

FXDCT_INLINE void clear_block(int16_t* block) {
  store_rows(block, make_lines([](int /*i*/) { return splat(0); }));
}

/// Swaps the odd elements of `a`, of `bits` bits each, with the even ones of `b`.
template <int bits>
FXDCT_INLINE void exchange(Words& a, Words& b) {
  if constexpr (bits == 8) {
    const uint8x16x2_t both = vtrnq_u8(as_bytes(a), as_bytes(b));
    a = as_words(both.val[0]);
    b = as_words(both.val[1]);
  } else if constexpr (bits == 16) {
    const int16x8x2_t both = vtrnq_s16(a, b);
    a = both.val[0];
    b = both.val[1];
  } else if constexpr (bits == 32) {
    const int32x4x2_t both = vtrnq_s32(vreinterpretq_s32_s16(a), vreinterpretq_s32_s16(b));
    a = vreinterpretq_s16_s32(both.val[0]);
    b = vreinterpretq_s16_s32(both.val[1]);
  } else {
#ifdef __aarch64__
    const int64x2_t x = vreinterpretq_s64_s16(a);
    const int64x2_t y = vreinterpretq_s64_s16(b);
    a = vreinterpretq_s16_s64(vtrn1q_s64(x, y));
    b = vreinterpretq_s16_s64(vtrn2q_s64(x, y));
#else
    asm("vswp %f0, %e1" : "+w"(a.data), "+w"(b.data));
#endif
  }
}

FXDCT_INLINE Lines transposed(const Lines (&block)[1], int /*part*/) {
  Lines x = block[0];
  exchange<16>(x[0], x[1]), exchange<16>(x[2], x[3]);
  exchange<16>(x[4], x[5]), exchange<16>(x[6], x[7]);
  exchange<32>(x[0], x[2]), exchange<32>(x[1], x[3]);
  exchange<32>(x[4], x[6]), exchange<32>(x[5], x[7]);
  exchange<64>(x[0], x[4]), exchange<64>(x[1], x[5]);
  exchange<64>(x[2], x[6]), exchange<64>(x[3], x[7]);
  return x;
}

/// The first four lines of the transposed block. They need only the low halves of the input.
FXDCT_INLINE Lines transposed_left(const Lines& x) {
  const auto join = [&](int i) {
    return Words(vcombine_s16(vget_low_s16(x[i]), vget_low_s16(x[i + 4])));
  };
  Lines y = make_lines([&](int i) { return i < 4 ? join(i) : splat(0); });
  exchange<16>(y[0], y[1]), exchange<16>(y[2], y[3]);
  exchange<32>(y[0], y[2]), exchange<32>(y[1], y[3]);
  return y;
}

FXDCT_INLINE Words load_bytes(const uint8_t* from) { return as_words(vmovl_u8(vld1_u8(from))); }

FXDCT_INLINE Lines load_columns(const uint8_t* pixels, ptrdiff_t stride) {
  Lines rows[1] = {make_lines([&](int i) { return load_bytes(pixels + i * stride); })};
  return transposed(rows, 0);
}

/// Shifts right and clamps `low` and `high` into the two halves of a register.
template <int count>
FXDCT_INLINE Words pack_samples(Words low, Words high) {
  int8x16_t both;
#ifdef __aarch64__
  if constexpr (count == 0) {
    both = vqmovn_high_s16(vqmovn_s16(low), high);
  } else {
    both = vqshrn_high_n_s16(vqshrn_n_s16(low, count), high, count);
  }
#else
  if constexpr (count == 0) {
    asm("vqmovn.s16 %e0, %q1" : "=w"(both) : "w"(low.data));
    asm("vqmovn.s16 %f0, %q1" : "+w"(both) : "w"(high.data));
  } else {
    asm("vqshrn.s16 %e0, %q1, %2" : "=w"(both) : "w"(low.data), "i"(count));
    asm("vqshrn.s16 %f0, %q1, %2" : "+w"(both) : "w"(high.data), "i"(count));
  }
#endif
  return vreinterpretq_s16_s8(both);
}

/// Transposes after packing, when there are half as many registers.
template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t stride, const Lines& columns) {
  const auto pack = [&](int i) {
    return pack_samples<count>(columns[i], columns[i + 4]) ^ splat(0x8080);
  };
  Words a = pack(0);
  Words b = pack(1);
  Words c = pack(2);
  Words d = pack(3);
  exchange<8>(a, b), exchange<8>(c, d);
  exchange<16>(a, c), exchange<16>(b, d);
  // Each register now holds the left halves of rows i and i + 4, and then their right halves.
  const auto store = [&](int i, Words x, Words y) {
    const uint32x4x2_t rows = vuzpq_u32(vreinterpretq_u32_s16(x), vreinterpretq_u32_s16(y));
    const uint8x16_t upper = vreinterpretq_u8_u32(rows.val[0]);
    const uint8x16_t lower = vreinterpretq_u8_u32(rows.val[1]);
    vst1_u8(pixels + i * stride, vget_low_u8(upper));
    vst1_u8(pixels + (i + 1) * stride, vget_high_u8(upper));
    vst1_u8(pixels + (i + 4) * stride, vget_low_u8(lower));
    vst1_u8(pixels + (i + 5) * stride, vget_high_u8(lower));
  };
  store(0, a, b);
  store(2, c, d);
}

/// Rows `row` and `row` + 1 as bytes that are zero where the coefficient is.
FXDCT_INLINE uint8x16_t saturated_rows(const int16_t* block, ptrdiff_t row) {
  return vreinterpretq_u8_s8(vcombine_s8(vqmovn_s16(vld1q_s16(block + 8 * row)),
                                         vqmovn_s16(vld1q_s16(block + 8 * row + 8))));
}

#ifdef __aarch64__
FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  static constexpr auto weights = make_byte_order<16>([](int i) { return 1 << (i % 8); });
  const uint8x16x4_t bytes = {{saturated_rows(block, 0), saturated_rows(block, 2),
                               saturated_rows(block, 4), saturated_rows(block, 6)}};
  const auto bits = [&](ptrdiff_t part) {
    const uint8x16_t sorted = vqtbl4q_u8(bytes, vld1q_u8(fxdct_zigzag_order + 16 * part));
    return vandq_u8(vtstq_u8(sorted, sorted), vld1q_u8(weights.index));
  };
  const uint8x16_t fours = vpaddq_u8(vpaddq_u8(bits(0), bits(1)), vpaddq_u8(bits(2), bits(3)));
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}
#else
FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  static constexpr auto weights = make_byte_order<8>([](int i) { return 1 << i; });
  const auto half = [&](ptrdiff_t row) {
    const uint8x16_t a = saturated_rows(block, row);
    const uint8x16_t b = saturated_rows(block, row + 2);
    return uint8x8x4_t{{vget_low_u8(a), vget_high_u8(a), vget_low_u8(b), vget_high_u8(b)}};
  };
  const uint8x8x4_t top = half(0);
  const uint8x8x4_t bottom = half(4);
  const auto bits = [&](ptrdiff_t part) {
    const uint8x8_t order = vld1_u8(fxdct_zigzag_order + 8 * part);
    const uint8x8_t sorted = vtbx4_u8(vtbl4_u8(top, order), bottom, vsub_u8(order, vdup_n_u8(32)));
    return vand_u8(vtst_u8(sorted, sorted), vld1_u8(weights.index));
  };
  const auto fours = [&](ptrdiff_t i) {
    return vpadd_u8(vpadd_u8(bits(i), bits(i + 1)), vpadd_u8(bits(i + 2), bits(i + 3)));
  };
  return vget_lane_u64(vreinterpret_u64_u8(vpadd_u8(fours(0), fours(4))), 0);
}
#endif

}  // namespace fxdct::FXDCT_BACKEND
