// Two lanes in a general register. Part of the DSP lanes.hpp.
#pragma once

#include "bits.hpp"
#include "cortex_m/dsp/instructions.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 2;

struct Words {
  Register bits;
};

}  // namespace fxdct::FXDCT_BACKEND
