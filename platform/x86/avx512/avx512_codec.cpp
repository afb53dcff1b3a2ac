// The block transforms and the codec, for AVX-512.
#define FXDCT_BACKEND avx512
#include "x86/avx512/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
