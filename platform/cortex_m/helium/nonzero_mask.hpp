// Finding the coefficients that are not zero. Part of Helium's lanes.hpp.
#pragma once

#include "base/zigzag.hpp"
#include "byte_order.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Narrows the block to bytes, gathers them in zigzag order, and reads each comparison's predicate.
FXDCT_INLINE Two<uint32_t> nonzero_halves(const int16_t* block) {
  // Narrowing puts an even row in the even bytes, and the next row in the odd ones.
  static constexpr auto order = make_byte_order<64>([](int k) {
    const int index = zigzag.natural[k];
    return index / 16 * 16 + 2 * (index % 8) + index / 8 % 2;
  });
  int8_t bytes[64];
#pragma GCC unroll 4
  for (ptrdiff_t i = 0; i < 64; i += 16) {
    const Words even = vld1q_s16(block + i);
    vst1q_s8(bytes + i, vqmovntq_s16(vqmovnbq_s16(vreinterpretq_s8_s16(even), even),
                                     vld1q_s16(block + i + 8)));
  }
  const auto quarter = [&](ptrdiff_t i) FXDCT_LAMBDA {
    int8x16_t sorted;
    asm("vldrb.u8 %q0, [%1, %q2]"
        : "=&w"(sorted)
        : "r"(bytes), "w"(vld1q_u8(order.index + 16 * i)), "m"(bytes));
    return uint32_t{vcmpneq_n_s8(sorted, 0)};
  };
  return {quarter(0) | quarter(1) << 16, quarter(2) | quarter(3) << 16};
}

FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  Two<uint32_t> halves = nonzero_halves(block);
  return uint64_t{halves.second} << 32 | halves.first;
}

}  // namespace fxdct::FXDCT_BACKEND
