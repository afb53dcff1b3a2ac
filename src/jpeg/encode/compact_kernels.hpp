// The forward kernels of `compact`, and their tables.
#pragma once

#include "block/kernels.hpp"

namespace fxdct {

/// For one pass. Each value is moved toward zero by its margin before it is rounded, which widens
/// the dead zone in which it rounds to zero. A margin is at most a quarter of a step.
struct __attribute__((may_alias)) ZoneTable {
  Divisors divisors;
  uint16_t margins[64];
};

/// For `optimize`. A margin is about a whole step, of which each block takes its own share.
struct __attribute__((may_alias)) PricedTable {
  ZoneTable zone;
  uint16_t is_chroma;
  uint16_t ac_units[63];  ///< a step, in the scale of the transform's output
};

/// The `Divisors` that these take are the beginning of such a table.
template <Isa isa, Method method>
struct CompactKernels {
  /// Takes steps with 8 fraction bits, and leaves their units in the margins.
  static PrepareKernel prepare;
  static ForwardKernel forward;
  /// For one run. It also drops the values whose bits cost more than they give.
  static ForwardKernel forward_priced;
};

template <Isa isa>
struct PricingKernels {
  static void quantize(const Divisors& divisors, const int16_t* from, size_t count, int16_t* to);
  static void choose_levels(const PricedTable& table, const int16_t* raw, size_t count,
                            int16_t* levels);
};

}  // namespace fxdct
