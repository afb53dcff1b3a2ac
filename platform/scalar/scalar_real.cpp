// The floating-point transforms, for one lane.
#define FXDCT_BACKEND scalar
#include "scalar/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
