// Targets with no tuned back end.
#pragma once

#include "isa_set.hpp"

namespace fxdct {

using CompiledIsas = IsaSet<Isa::scalar>;

namespace backend_isa {
constexpr Isa scalar = Isa::scalar;
}  // namespace backend_isa

constexpr bool cpu_supports(Isa /*isa*/) { return true; }

}  // namespace fxdct
