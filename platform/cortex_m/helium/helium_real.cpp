// The floating-point transforms, for Helium.
#define FXDCT_BACKEND helium
#include "scalar/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
