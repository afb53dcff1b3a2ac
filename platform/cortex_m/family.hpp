// Cortex-M: one back end, bound at compile time.
#pragma once

#include "base/isa_set.hpp"

namespace fxdct {

#if defined(__ARM_FEATURE_MVE)
using CompiledIsas = IsaSet<Isa::helium>;
#elif defined(__ARM_FEATURE_DSP)
using CompiledIsas = IsaSet<Isa::dsp>;
#else
using CompiledIsas = IsaSet<Isa::scalar>;
#endif

/// The most blocks that a register of these back ends holds.
constexpr size_t block_granule = 1;

constexpr bool cpu_supports(Isa /*isa*/) { return true; }

}  // namespace fxdct
