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

/// Whether lanes 4 `half` to 4 `half` + 3 are zero.
template <int half>
FXDCT_INLINE bool half_is_zero(Words a, Constant<half> /*half*/) {
#ifdef __aarch64__
  return vgetq_lane_u64(vreinterpretq_u64_s16(a), half) == 0;
#else
  // GCC would go through memory.
  uint32_t first = 0;
  uint32_t second = 0;
  if constexpr (half == 0) {
    asm("vmov %0, %1, %e2" : "=r"(first), "=r"(second) : "w"(a.data));
  } else {
    asm("vmov %0, %1, %f2" : "=r"(first), "=r"(second) : "w"(a.data));
  }
  return (first | second) == 0;
#endif
}

FXDCT_INLINE void clear_block(int16_t* block) {
  store_rows(block, make_lines([](int /*i*/) { return splat(0); }));
}

/// Swaps the odd elements of `a`, of `bits` bits each, with the even ones of `b`.
template <int bits>
FXDCT_INLINE void exchange(Words& a, Words& b) {
#ifdef __aarch64__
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
    const int64x2_t x = vreinterpretq_s64_s16(a);
    const int64x2_t y = vreinterpretq_s64_s16(b);
    a = vreinterpretq_s16_s64(vtrn1q_s64(x, y));
    b = vreinterpretq_s16_s64(vtrn2q_s64(x, y));
  }
#else
  // These work in place, which GCC does not see in their intrinsics.
  if constexpr (bits == 64) {
    asm("vswp %f0, %e1" : "+w"(a.data), "+w"(b.data));
  } else {
    asm("vtrn.%c2 %q0, %q1" : "+w"(a.data), "+w"(b.data) : "i"(bits));
  }
#endif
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
  const auto unzip = [](Words& x, Words& y) FXDCT_LAMBDA {
#ifdef __aarch64__
    const uint32x4x2_t rows = vuzpq_u32(vreinterpretq_u32_s16(x), vreinterpretq_u32_s16(y));
    x = vreinterpretq_s16_u32(rows.val[0]);
    y = vreinterpretq_s16_u32(rows.val[1]);
#else
    asm("vuzp.32 %q0, %q1" : "+w"(x.data), "+w"(y.data));
#endif
  };
  unzip(a, b);
  unzip(c, d);
  const auto store = [&](Words two_rows) FXDCT_LAMBDA {
#ifdef __aarch64__
    vst1_u8(pixels, vget_low_u8(as_bytes(two_rows)));
    vst1_u8(pixels + stride, vget_high_u8(as_bytes(two_rows)));
    pixels += 2 * stride;
#else
    asm volatile("vst1.8 {%e1}, [%0], %2\n\tvst1.8 {%f1}, [%0], %2"
                 : "+&r"(pixels)
                 : "w"(two_rows.data), "r"(stride)
                 : "memory");
#endif
  };
  store(a), store(c), store(b), store(d);
}

#ifdef __aarch64__
/// The first steps are assembly, since GCC copies the four registers for each look-up.
FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  static constexpr auto weights = make_byte_order<16>([](int i) { return 1 << (i % 8); });
  uint8x16_t sorted[4];
  const auto order = [](ptrdiff_t part) { return vld1q_u8(fxdct_zigzag_order + 16 * part); };
  asm("ld1 {v24.8h-v27.8h}, [%4]\n\tld1 {v28.8h-v31.8h}, [%5]\n\t"
      "sqxtn v24.8b, v24.8h\n\tsqxtn2 v24.16b, v25.8h\n\t"
      "sqxtn v25.8b, v26.8h\n\tsqxtn2 v25.16b, v27.8h\n\t"
      "sqxtn v26.8b, v28.8h\n\tsqxtn v27.8b, v30.8h\n\t"
      "sqxtn2 v26.16b, v29.8h\n\tsqxtn2 v27.16b, v31.8h\n\t"
      "tbl %0.16b, {v24.16b-v26.16b}, %6.16b\n\ttbl %1.16b, {v24.16b-v27.16b}, %7.16b\n\t"
      "tbl %2.16b, {v24.16b-v27.16b}, %8.16b\n\ttbl %3.16b, {v24.16b-v27.16b}, %9.16b"
      : "=&w"(sorted[0]), "=&w"(sorted[1]), "=&w"(sorted[2]), "=&w"(sorted[3])
      : "r"(block), "r"(block + 32), "w"(order(0)), "w"(order(1)), "w"(order(2)), "w"(order(3)),
        "m"(*reinterpret_cast<const int16_t(*)[64]>(block))
      : "v24", "v25", "v26", "v27", "v28", "v29", "v30", "v31");
  const auto bits = [&](ptrdiff_t part) {
    return vandq_u8(vtstq_u8(sorted[part], sorted[part]), vld1q_u8(weights.index));
  };
  const uint8x16_t fours = vpaddq_u8(vpaddq_u8(bits(0), bits(1)), vpaddq_u8(bits(2), bits(3)));
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}
#else
/// Rows `row` and `row` + 1 as bytes that are zero where the coefficient is.
FXDCT_INLINE uint8x16_t saturated_rows(const int16_t* block, ptrdiff_t row) {
  return vreinterpretq_u8_s8(vcombine_s8(vqmovn_s16(vld1q_s16(block + 8 * row)),
                                         vqmovn_s16(vld1q_s16(block + 8 * row + 8))));
}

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
