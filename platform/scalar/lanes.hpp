// The lane vocabulary with one lane. These are the definitions that every back end matches.
//
// A lane stands for 16 bits but is held in 32, which saves a sign extension after each step. Other
// back ends wrap sums at 16 bits, so the two agree while every value that is multiplied, shifted
// right or stored fits in 16 bits. Arithmetic is unsigned inside, so wild input is never undefined.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "scalar/words.hpp"
#include "lane_types.hpp"
#include "scalar/arithmetic.hpp"
#include "scalar/block_lanes.hpp"
#include "scalar/block_words.hpp"
#include "scalar/nonzero_mask.hpp"
#include "scalar/pixel_lanes.hpp"
// clang-format on
