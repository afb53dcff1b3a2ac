// The block transforms and the codec, for SSE2.
#define FXDCT_BACKEND sse2
#include "x86/sse2/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
