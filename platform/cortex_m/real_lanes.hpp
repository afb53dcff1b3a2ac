// Floating point, one value at a time. real/one_real.hpp defines the operations.
#pragma once

#include "real/one_real.hpp"

namespace fxdct::FXDCT_BACKEND::real {

template <class Real>
using Reals = OneReal<Real>;

}  // namespace fxdct::FXDCT_BACKEND::real
