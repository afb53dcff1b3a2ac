// The registers of Helium. Part of its lanes.hpp.
#pragma once

#include <arm_mve.h>
#include <stdint.h>

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 8;
using Words = int16x8_t;

}  // namespace fxdct::FXDCT_BACKEND
