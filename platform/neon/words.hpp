// The registers of NEON. Part of its lanes.hpp.
#pragma once

#include <arm_neon.h>
#include <stdint.h>

#include <xsimd/xsimd.hpp>

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 8;
using Words = xsimd::batch<int16_t, xsimd::neon>;
using Longs = xsimd::batch<int32_t, xsimd::neon>;

}  // namespace fxdct::FXDCT_BACKEND
