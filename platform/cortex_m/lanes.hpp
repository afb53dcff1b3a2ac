// The vocabulary of the core being compiled for.
#pragma once

#if defined(__ARM_FEATURE_MVE)
#include "cortex_m/helium/lanes.hpp"
#elif defined(__ARM_FEATURE_DSP)
#include "cortex_m/dsp/lanes.hpp"
#else
#include "scalar/lanes.hpp"
#endif
