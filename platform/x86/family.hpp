// The x86 back ends and their detection.
#pragma once

#include "base/isa_set.hpp"
#include "base/language.hpp"

namespace fxdct {

using CompiledIsas = Choose<FXDCT_SMALL_MEMORY != 0, IsaSet<Isa::sse2, Isa::scalar>,
                            IsaSet<Isa::avx512, Isa::avx2, Isa::sse2, Isa::scalar>>;

/// The most blocks that a register of these back ends holds.
constexpr size_t block_granule = FXDCT_SMALL_MEMORY != 0 ? 1 : 4;

/// The widest back end that can run here. The CPU is asked once, not on each call.
Isa widest_x86_isa();

/// Each back end needs all that the narrower ones need.
inline bool cpu_supports(Isa isa) {
  static_assert(Isa::scalar < Isa::sse2 && Isa::sse2 < Isa::avx2 && Isa::avx2 < Isa::avx512);
  return isa <= widest_x86_isa();
}

}  // namespace fxdct
