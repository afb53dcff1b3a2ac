#pragma once

#include "fxdct/enums.hpp"

namespace fxdct {

/// The back ends of a build, best first. Each platform/*/family.hpp names one `CompiledIsas`.
template <Isa... isas>
struct IsaSet {};

}  // namespace fxdct
