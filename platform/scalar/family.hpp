// Targets with no tuned back end.
#pragma once

#include "isa_set.hpp"

namespace fxdct {

using CompiledIsas = IsaSet<Isa::scalar>;

/// The most blocks that a register of these back ends holds.
constexpr std::size_t block_granule = 1;

namespace backend_isa {
constexpr Isa scalar = Isa::scalar;
}  // namespace backend_isa

constexpr bool cpu_supports(Isa /*isa*/) { return true; }

}  // namespace fxdct
