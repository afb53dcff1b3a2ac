// The block transforms and the codec, for Helium.
#define FXDCT_BACKEND helium
#include "cortex_m/helium/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
