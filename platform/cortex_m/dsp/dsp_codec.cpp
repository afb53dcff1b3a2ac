// The block transforms and the codec, for the DSP extension.
#define FXDCT_BACKEND dsp
#include "cortex_m/dsp/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
