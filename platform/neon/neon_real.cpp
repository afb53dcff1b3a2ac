// The floating-point transforms, for NEON.
#define FXDCT_BACKEND neon
#include "neon/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
