// The floating-point transforms, for SSE2.
#define FXDCT_BACKEND sse2
#include "x86/sse2/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
