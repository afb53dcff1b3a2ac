// For sources that are compiled once per back end.
#pragma once

#include "dispatch.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr Isa this_isa = backend_isa::FXDCT_BACKEND;

}  // namespace fxdct::FXDCT_BACKEND
