// Cortex-M: one back end, bound at compile time.
#pragma once

#include "isa_set.hpp"

namespace fxdct {

namespace backend_isa {
#if defined(__ARM_FEATURE_MVE)
constexpr Isa native = Isa::helium;
#elif defined(__ARM_FEATURE_DSP)
constexpr Isa native = Isa::dsp;
#else
constexpr Isa native = Isa::scalar;
#endif
}  // namespace backend_isa

using CompiledIsas = IsaSet<backend_isa::native>;

/// The most blocks that a register of these back ends holds.
constexpr std::size_t block_granule = 1;

constexpr bool cpu_supports(Isa /*isa*/) { return true; }

}  // namespace fxdct
