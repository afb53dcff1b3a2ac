// Defines the block kernels for one back end, whose lanes are included first.
#pragma once

#include "base/language.hpp"
#include "block/aan.hpp"
#include "block/forward.hpp"
#include "block/inverse.hpp"
#include "block/kernels.hpp"
#include "block/loeffler.hpp"
#include "block/reciprocal.hpp"
#include "block/reduced.hpp"

namespace fxdct::FXDCT_BACKEND {

static_assert(sizeof(Reciprocals) == sizeof(Divisors) && alignof(Reciprocals) <= alignof(Divisors));
static_assert(block_granule % blocks_per_register == 0);

constexpr size_t block_step = blocks_per_register;

template <Method method>
using TransformOf = Choose<method == Method::aan, Aan, Loeffler>;

template <int size>
FXDCT_INLINE void inverse_reduced(const uint16_t* table, const int16_t* coefficients, size_t count,
                                  uint8_t* pixels, ptrdiff_t stride) {
  for (size_t first = 0; first < count; first += block_step) {
    uint8_t full[8][8 * block_step];
    inverse_run<Reduced<size>, size>(table, coefficients + 64 * first, 1, full[0], 8 * block_step);
#pragma GCC unroll 4
    for (int row = 0; row < size; ++row) {
#pragma GCC unroll 4
      for (size_t i = 0; i < block_step; ++i) {
        __builtin_memcpy(pixels + row * stride + (first + i) * size, &full[row][8 * i], size);
      }
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND

namespace fxdct {

using namespace FXDCT_BACKEND;

template <Isa isa, Method method>
void MethodKernels<isa, method>::prepare(const uint16_t* table, Divisors& divisors) {
  auto& reciprocals = reinterpret_cast<Reciprocals&>(divisors);
  const auto divisor = [table](int i) { return table[i] * TransformOf<method>::forward_gain(i); };
  for (int i = 0; i < 64; ++i) {
    const Reciprocal reciprocal = reciprocal_of(divisor(i));
    reciprocals.set(i, reciprocal.multiplier, reciprocal.shift);
  }
  set_quiet_norms<TransformOf<method>>(reciprocals, divisor);
}

template <Isa isa, Method method>
FXDCT_KERNEL void MethodKernels<isa, method>::forward(const Divisors& divisors,
                                                      const uint8_t* pixels, ptrdiff_t stride,
                                                      size_t count, int16_t* coefficients) {
  forward_run<TransformOf<method>>(reinterpret_cast<const Reciprocals&>(divisors), pixels, stride,
                                   count, coefficients);
}

template <Isa isa, Method method>
FXDCT_KERNEL void MethodKernels<isa, method>::inverse(const uint16_t* __restrict table,
                                                      const int16_t* coefficients, size_t count,
                                                      uint8_t* pixels, ptrdiff_t stride) {
  inverse_run<TransformOf<method>>(table, coefficients, count, pixels, stride);
}

template <Isa isa>
FXDCT_KERNEL void BlockKernels<isa>::inverse_half(const uint16_t* table,
                                                  const int16_t* coefficients, size_t count,
                                                  uint8_t* pixels, ptrdiff_t stride) {
  inverse_reduced<4>(table, coefficients, count, pixels, stride);
}

template <Isa isa>
FXDCT_KERNEL void BlockKernels<isa>::inverse_quarter(const uint16_t* table,
                                                     const int16_t* coefficients, size_t count,
                                                     uint8_t* pixels, ptrdiff_t stride) {
  inverse_reduced<2>(table, coefficients, count, pixels, stride);
}

template <Isa isa>
void BlockKernels<isa>::inverse_eighth(const uint16_t* table, const int16_t* coefficients,
                                       size_t count, uint8_t* pixels, ptrdiff_t /*stride*/) {
  const int dc_step = table[0];
  for (size_t i = 0; i < count; ++i) {
    const int mean = ((coefficients[64 * i] * dc_step + 4) >> 3) + 128;
    pixels[i] = static_cast<uint8_t>(lesser(greater(mean, 0), 255));
  }
}

template <Isa isa>
FXDCT_KERNEL void BlockKernels<isa>::plain_forward(const int16_t* from, size_t count, int16_t* to) {
  for (size_t i = 0; i < count; i += block_step, from += 64 * block_step, to += 64 * block_step) {
    Block samples;
    Block block;
    for_each_part([&](int part) { samples[part] = load_rows(from + part * lane_count); });
    for_each_part([&](int part) {
      block[part] = collect_lines(
          [&](auto put) { Loeffler::forward_rows<0>(fold(transposed(samples, part)), put); });
    });
    for (int part = 0; part < lines_per_block; ++part) {
      store_rows(to + part * lane_count, collect_lines([&](auto put) {
                   Loeffler::forward_columns_of_residuals(fold(transposed(block, part)), put);
                 }));
    }
  }
}

template <Isa isa>
FXDCT_KERNEL void BlockKernels<isa>::plain_inverse(const int16_t* from, size_t count, int16_t* to) {
  for (size_t i = 0; i < count; i += block_step, from += 64 * block_step, to += 64 * block_step) {
    Block block;
    Block samples;
    for_each_part([&](int part) {
      block[part] = Loeffler::inverse_columns<8>(load_rows(from + part * lane_count));
    });
    for_each_part([&](int part) {
      samples[part] = loeffler_inverse_pass<16 + Loeffler::extra, 8>(transposed(block, part));
    });
    for (int part = 0; part < lines_per_block; ++part) {
      store_rows(to + part * lane_count, transposed(samples, part));
    }
  }
}

template struct MethodKernels<Isa::FXDCT_BACKEND, Method::loeffler>;
template struct MethodKernels<Isa::FXDCT_BACKEND, Method::aan>;
template struct BlockKernels<Isa::FXDCT_BACKEND>;

}  // namespace fxdct
