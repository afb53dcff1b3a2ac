// The floating-point transforms, for AVX2.
#define FXDCT_BACKEND avx2
#include "x86/avx2/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
