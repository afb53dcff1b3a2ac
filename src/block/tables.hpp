#pragma once

#include <cstdint>

namespace fxdct {

/// Whether all 64 steps are in 1..`largest`.
bool steps_within(const std::uint16_t* table, unsigned largest);

/// `fxdct_scale_table` without its checks.
void scale_steps(const std::uint16_t* base, unsigned quality, std::uint16_t* table);

constexpr unsigned largest_baseline_step = 255;

}  // namespace fxdct
