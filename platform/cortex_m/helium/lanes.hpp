// The Helium back end: one block in a register. There are only eight registers and no shuffles, so
// all reordering is done by loads and stores.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "cortex_m/helium/words.hpp"
#include "lane_types.hpp"
#include "vector/arm_lanes.hpp"
#include "cortex_m/helium/arithmetic.hpp"
#include "vector/derived.hpp"
#include "vector/arm_565.hpp"
#include "cortex_m/helium/memory_lanes.hpp"
#include "cortex_m/helium/nonzero_mask.hpp"
// clang-format on
