// The block transforms and the codec, for one lane.
#define FXDCT_BACKEND scalar
#include "scalar/lanes.hpp"
// The kernels are written over those lanes.
#include "jpeg/codec_kernels.hpp"
