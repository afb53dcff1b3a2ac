// Targets with no tuned back end.
#pragma once

#include "base/isa_set.hpp"

namespace fxdct {

using CompiledIsas = IsaSet<Isa::scalar>;

/// The most blocks that a register of these back ends holds.
constexpr size_t block_granule = 1;

constexpr bool cpu_supports(Isa /*isa*/) { return true; }

}  // namespace fxdct
