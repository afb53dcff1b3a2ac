// The NEON back end, for AArch64 and ARMv7: one block in a register.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "neon/words.hpp"
#include "lane_types.hpp"
#include "vector/arm_lanes.hpp"
#include "neon/arithmetic.hpp"
#include "vector/derived.hpp"
#include "neon/block_lanes.hpp"
#include "vector/arm_565.hpp"
#include "neon/pixel_lanes.hpp"
#include "neon/sums.hpp"
// clang-format on
