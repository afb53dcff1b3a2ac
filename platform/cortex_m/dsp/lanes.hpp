// The DSP back end: two lanes in a general register.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "cortex_m/dsp/words.hpp"
#include "lane_types.hpp"
#include "cortex_m/dsp/arithmetic.hpp"
#include "cortex_m/dsp/block_lanes.hpp"
#include "scalar/block_words.hpp"
#include "scalar/nonzero_mask.hpp"
#include "cortex_m/dsp/pixel_lanes.hpp"
// clang-format on
