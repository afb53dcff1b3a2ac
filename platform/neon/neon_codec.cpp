// The block transforms and the codec, for NEON.
#define FXDCT_BACKEND neon
#include "neon/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
