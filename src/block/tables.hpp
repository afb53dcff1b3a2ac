#pragma once

#include <stdint.h>

namespace fxdct {

/// Whether all 64 steps are in 1..`largest`.
bool steps_within(const uint16_t* table, unsigned largest);

/// The percentage by which a quality scales a table.
constexpr unsigned percent_of(unsigned quality) {
  return quality < 50 ? 5000 / quality : 200 - 2 * quality;
}

/// `fxdct_scale_table` without its checks.
void scale_steps(const uint16_t* base, unsigned quality, uint16_t* table);

constexpr unsigned largest_baseline_step = 255;

}  // namespace fxdct
