// Defines the kernels of `compact` for one back end, whose lanes are included first.
//
// The steps that look at one block are plain loops over 64 words, which compilers vectorise.
#pragma once

#include "base/profile.hpp"
#include "block/kernel_bodies.hpp"
#include "jpeg/encode/compact_kernels.hpp"
#include "jpeg/encode/compact_tables.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A `ZoneTable`. Twice a margin still rounds to zero, so every `toward_zero` gives the same level.
struct __attribute__((may_alias)) ZoneQuantizer {
  Reciprocals reciprocals;
  uint16_t margins[64];

  [[nodiscard]] FXDCT_INLINE Words quantize(Words x, int row, int column) const {
    return reciprocals.quantize(toward_zero(x, load_table(margins + 8 * row + column)), row,
                                column);
  }

  [[nodiscard]] FXDCT_INLINE bool is_quiet(const Words* first, int column) const {
    return reciprocals.is_quiet(first, column);
  }
};

struct NoQuantizer {
  static FXDCT_INLINE Words quantize(Words x, int /*row*/, int /*column*/) { return x; }
  static FXDCT_INLINE bool is_quiet(const Words* /*first*/, int /*column*/) { return false; }
};

/// The share of its margins that a block takes, in 1024ths. An error shows far more in a flat block
/// than in a busy one, so for luma it grows with the sum of the AC levels, which fits 16 bits.
FXDCT_INLINE int luma_strength(const int16_t* levels) {
  const auto magnitude = [levels](int k) FXDCT_LAMBDA {
    return greater(levels[k], static_cast<int16_t>(-levels[k]));
  };
  auto sum = static_cast<uint16_t>(-magnitude(0));
  for (int k = 0; k < 64; ++k) {
    sum = static_cast<uint16_t>(sum + magnitude(k));
  }
  return lesser(lesser(14 + 2 * sum, 32 + 5 * sum / 4), 152);
}

constexpr int chroma_strength = 64;

FXDCT_INLINE void shrink_block(const uint16_t* __restrict margins, int strength,
                               const int16_t* __restrict raw, int16_t* __restrict shrunk) {
  const auto share = static_cast<uint16_t>(strength << 6);
  for (int k = 0; k < 64; ++k) {
    const auto amount = static_cast<int16_t>(uint32_t{margins[k]} * share >> 16);
    const auto sign = static_cast<int16_t>(raw[k] >> 15);
    shrunk[k] = static_cast<int16_t>(raw[k] - ((amount ^ sign) - sign));
  }
}

/// Visits the levels of +-1 from the last to the first, and drops each whose bits are worth more
/// than the error that it removes. Bit i of a mask is zigzag position i.
FXDCT_INLINE void prune_ones(const PricedTable& table, int strength, const int16_t* raw,
                             int16_t* levels) {
  alignas(16) int16_t above_one[64];
  for (int k = 0; k < 64; ++k) {
    above_one[k] = static_cast<int16_t>(greater(levels[k], static_cast<int16_t>(-levels[k])) >> 1);
  }
  const uint8_t* const bits = compact_tables::run_bits[table.is_chroma];
  uint64_t values = nonzero_mask(levels) | 1;
  for (uint64_t ones = values & ~(nonzero_mask(above_one) | 1); ones != 0;) {
    const int at = 63 - __builtin_clzll(ones);
    const int k = fxdct_zigzag_order[at];
    const uint64_t bit = uint64_t{1} << at;
    const uint64_t later = values >> at >> 1;
    ones ^= bit;
    const int before = at - 64 + __builtin_clzll(values & (bit - 1));
    const int after = __builtin_ctzll(later | uint64_t{1} << (63 - at));
    // Without it, the zeros before and after it are one run, which the next value pays for.
    const int saved =
        bits[before] + ((bits[after] - bits[before + 1 + after]) & -static_cast<int>(later != 0));
    const int added_error = 2 * greater<int>(raw[k], -raw[k]) - table.ac_units[k - 1];
    const int drop =
        -static_cast<int>(768 * added_error < table.zone.margins[k] * strength * saved);
    values ^= bit & static_cast<uint64_t>(int64_t{drop});
    levels[k] = static_cast<int16_t>(levels[k] & ~drop);
  }
}

constexpr size_t most_priced_blocks = round_up(run_width / 8, block_step);

}  // namespace fxdct::FXDCT_BACKEND

namespace fxdct {

template <Isa isa, Method method>
void CompactKernels<isa, method>::prepare(const uint16_t* table, Divisors& divisors) {
  auto& quantizer = reinterpret_cast<ZoneQuantizer&>(divisors);
  const auto divisor_of = [table](int i) {
    return table[i] * TransformOf<method>::forward_gain(i) >> 8;
  };
  for (int i = 0; i < 64; ++i) {
    const uint32_t divisor = divisor_of(i);
    const Reciprocal reciprocal = reciprocal_of(divisor);
    quantizer.reciprocals.set(i, reciprocal.multiplier, reciprocal.shift);
    quantizer.margins[i] = static_cast<uint16_t>((divisor + 512) >> 10);
  }
  set_quiet_norms<TransformOf<method>>(quantizer.reciprocals, divisor_of);
}

template <Isa isa, Method method>
FXDCT_KERNEL void CompactKernels<isa, method>::forward(const Divisors& divisors,
                                                       const uint8_t* pixels, ptrdiff_t stride,
                                                       size_t count, int16_t* coefficients) {
  forward_run<TransformOf<method>>(reinterpret_cast<const ZoneQuantizer&>(divisors), pixels, stride,
                                   count, coefficients);
}

template <Isa isa, Method method>
FXDCT_KERNEL void CompactKernels<isa, method>::forward_priced(const Divisors& divisors,
                                                              const uint8_t* pixels,
                                                              ptrdiff_t stride, size_t count,
                                                              int16_t* coefficients) {
  alignas(buffer_alignment) int16_t raw[64 * most_priced_blocks];
  forward_run<TransformOf<method>>(NoQuantizer{}, pixels, stride, count, raw);
  PricingKernels<isa>::choose_levels(reinterpret_cast<const PricedTable&>(divisors), raw, count,
                                     coefficients);
}

template <Isa isa>
FXDCT_NOINLINE FXDCT_KERNEL void PricingKernels<isa>::quantize(const Divisors& divisors,
                                                               const int16_t* from, size_t count,
                                                               int16_t* to) {
  const auto& table = reinterpret_cast<const Reciprocals&>(divisors);
  for (size_t i = 0; i < count; i += block_step) {
    for (int column = 0; column < 8; column += lane_count) {
      Lines x = load_rows(from + 64 * i + column);
      store_rows(to + 64 * i + column,
                 make_lines([&](int row) { return table.quantize(x[row], row, column); }));
    }
  }
}

template <Isa isa>
FXDCT_NOINLINE FXDCT_KERNEL void PricingKernels<isa>::choose_levels(const PricedTable& table,
                                                                    const int16_t* raw,
                                                                    size_t count, int16_t* levels) {
  const bool is_luma = table.is_chroma == 0;
  if (is_luma) {
    quantize(table.zone.divisors, raw, count, levels);
  }
  uint8_t strengths[most_priced_blocks];
  for (size_t i = 0; i < count; ++i) {
    strengths[i] = static_cast<uint8_t>(is_luma ? luma_strength(levels + 64 * i) : chroma_strength);
    shrink_block(table.zone.margins, strengths[i], raw + 64 * i, levels + 64 * i);
  }
  quantize(table.zone.divisors, levels, count, levels);
  for (size_t i = 0; i < count; ++i) {
    prune_ones(table, strengths[i], raw + 64 * i, levels + 64 * i);
  }
}

template struct PricingKernels<Isa::FXDCT_BACKEND>;
template struct CompactKernels<Isa::FXDCT_BACKEND, Method::loeffler>;
template struct CompactKernels<Isa::FXDCT_BACKEND, Method::aan>;

}  // namespace fxdct
