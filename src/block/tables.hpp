#pragma once

#include <stdint.h>

namespace fxdct {

/// Whether all 64 steps are in 1..`largest`.
bool steps_within(const uint16_t* table, unsigned largest);

/// `fxdct_scale_table` without its checks.
void scale_steps(const uint16_t* base, unsigned quality, uint16_t* table);

constexpr unsigned largest_baseline_step = 255;

}  // namespace fxdct
