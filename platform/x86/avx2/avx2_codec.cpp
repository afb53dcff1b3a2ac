// The block transforms and the codec, for AVX2.
#define FXDCT_BACKEND avx2
#include "x86/avx2/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
