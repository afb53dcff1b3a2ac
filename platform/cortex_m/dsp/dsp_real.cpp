// The floating-point transforms, for the DSP extension.
#define FXDCT_BACKEND dsp
#include "scalar/real_lanes.hpp"
// The kernels are written over those lanes.
#include "transform/kernels/real_kernels.hpp"
