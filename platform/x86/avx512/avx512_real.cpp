// The floating-point transforms, for AVX-512.
#define FXDCT_BACKEND avx512
#include "x86/avx512/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
