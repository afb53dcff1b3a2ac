// The levels of a byte budget: their tables, and the bytes that they usually lead to.
#include "block/tables.hpp"
#include "fxdct/c/block.h"
#include "jpeg/encode/budget.hpp"

namespace fxdct::encoding {
namespace {

/// The payload of 8 blocks of a usual photograph in 4:2:0, without and with `compact`. It is only
/// the first guess at a frame, and the shape of the curve between two measurements.
constexpr uint8_t usual_qualities[] = {1, 3, 5, 10, 20, 35, 50, 65, 75, 85, 90, 95, 98, 99, 100};
constexpr uint16_t usual_bytes[2][sizeof usual_qualities] = {
    {12, 16, 29, 63, 117, 182, 234, 300, 367, 499, 634, 925, 1324, 1634, 1884},
    {9, 11, 14, 34, 76, 154, 206, 256, 313, 431, 538, 730, 1097, 1637, 1907}};

/// The activity of a frame is its payload over the usual one, times this.
constexpr uint64_t usual_activity = 4096;

constexpr int level_of_knot(size_t knot) {
  return levels_per_quality * (usual_qualities[knot] - 1);
}

uint64_t payload_of_knot(const EncoderState& state, size_t knot) {
  const Budget& budget = *state.budget;
  // 4:2:0 has 1.5 blocks for each of luma, and the table is in bits for each 8 blocks.
  return uint64_t{256 * 3 / 2 / 64} * budget.mcu_count * luma_blocks_in_mcu(state) *
         usual_bytes[budget.compact != nullptr ? 1 : 0][knot];
}

/// The Huffman tables of a high quality spend more on a flat block. The usual payloads include
/// that, so that they have no stair where the tables change.
uint64_t flat_surplus(const EncoderState& state, int level) {
  return left_of(flat_size(state, level), flat_size(state, state.budget->coarsest));
}

void steps_at(const Budget& budget, unsigned quality, size_t component, uint16_t* steps) {
  const uint8_t* const own = budget.own_steps[component == 0 ? 0 : 1];
  if (own[0] != 0) {
    // The caller's table stands for the caller's quality, and grows as the standard one would.
    const unsigned base = percent_of(quality_at(budget.finest)) + 1;
    for (size_t k = 0; k < 64; ++k) {
      const unsigned step = (own[k] * (percent_of(quality) + 1) + base / 2) / base;
      steps[k] = static_cast<uint16_t>(lesser(step, largest_baseline_step));
    }
  } else if (budget.compact != nullptr) {
    budget.compact->steps(quality, component, steps);
  } else {
    scale_steps(component == 0 ? fxdct_luminance_table : fxdct_chrominance_table, quality, steps);
  }
}

/// Each step changes at a fraction of its own, so that the size grows in small stairs even where
/// many steps are equal.
void blend_steps(const Budget& budget, int level, size_t component, uint16_t* steps) {
  const auto fraction = static_cast<unsigned>(level % levels_per_quality);
  steps_at(budget, quality_at(level), component, steps);
  if (fraction != 0) {
    uint16_t finer[64];
    steps_at(budget, quality_at(level) + 1, component, finer);
    for (unsigned k = 0; k < 64; ++k) {
      const auto offset = static_cast<uint8_t>(157 * (k + 64 * component) + 128);
      const auto gap = static_cast<unsigned>(steps[k] - finer[k]);
      steps[k] = static_cast<uint16_t>(steps[k] - (gap * fraction + offset) / 256);
    }
  }
}

}  // namespace

const Codes* codes_at(const Budget& budget, int level) {
  const auto compact_codes = budget.compact != nullptr ? budget.compact->codes : nullptr;
  return compact_codes != nullptr ? compact_codes(quality_at(greater(level, budget.coarsest)))
                                  : standard_codes;
}

void set_level(EncoderState& state, int level) {
  Budget& budget = *state.budget;
  budget.level = level;
  state.scan.codes = codes_at(budget, level);
  const bool compact = budget.compact != nullptr;
  for (size_t table = 0; table < (compact ? state.component_count : state.table_pairs()); ++table) {
    blend_steps(budget, greater(level, budget.coarsest), table, state.header.steps[table]);
    if (!compact) {
      budget.prepare(state.header.steps[table], state.divisors[table]);
    }
  }
  if (compact) {
    budget.compact->prepare(state, budget.prepare);
  }
}

uint64_t usual_payload(const EncoderState& state, int level) {
  level = greater(level, state.budget->coarsest);
  size_t knot = 1;
  while (level_of_knot(knot) < level) {
    ++knot;
  }
  const uint64_t low = payload_of_knot(state, knot - 1);
  const int first = level_of_knot(knot - 1);
  return low + (payload_of_knot(state, knot) - low) * static_cast<unsigned>(level - first) /
                   static_cast<unsigned>(level_of_knot(knot) - first);
}

int level_for_usual(const EncoderState& state, uint64_t payload) {
  const Budget& budget = *state.budget;
  size_t knot = 1;
  while (knot + 1 < sizeof usual_qualities && payload_of_knot(state, knot) < payload) {
    ++knot;
  }
  const uint64_t low = payload_of_knot(state, knot - 1);
  const uint64_t range = payload_of_knot(state, knot) - low;
  const int first = level_of_knot(knot - 1);
  const uint64_t beyond = lesser(left_of(payload, low), range) *
                          static_cast<unsigned>(level_of_knot(knot) - first) / range;
  int level = lesser(greater(first + static_cast<int>(beyond), budget.coarsest), budget.finest);
  while (level > budget.coarsest && flat_size(state, level) > budget.max_bytes) {
    level = greater(level - levels_per_quality, budget.coarsest);
  }
  return level;
}

int steer_level(const EncoderState& state, uint64_t& payload) {
  const Budget& budget = *state.budget;
  // Thinning makes up for a level that is too fine, and nothing for one that is too coarse.
  uint64_t activity = usual_activity * 3 / 4;
  if (budget.report != nullptr && budget.report->detail_activity != 0) {
    activity = budget.report->detail_activity;
  }
  const uint64_t room = left_of(budget.max_bytes, flat_size(state, budget.coarsest));
  const int level =
      level_for_usual(state, in_proportion(room - room / 64, 256 * usual_activity, activity));
  payload = left_of(in_proportion(usual_payload(state, level), activity, 256 * usual_activity),
                    flat_surplus(state, level));
  return level;
}

void report_level(const EncoderState& state, uint64_t payload) {
  const Budget& budget = *state.budget;
  if (budget.report != nullptr) {
    const uint64_t activity =
        in_proportion(payload + flat_surplus(state, budget.level), 256 * usual_activity,
                      usual_payload(state, budget.level));
    budget.report->quality = static_cast<int>(quality_at(greater(budget.level, budget.coarsest)));
    budget.report->detail_activity = static_cast<uint32_t>(lesser<uint64_t>(activity + 1, 1 << 24));
    budget.pace.describe(budget.report->detail_bands);
  }
}

}  // namespace fxdct::encoding
