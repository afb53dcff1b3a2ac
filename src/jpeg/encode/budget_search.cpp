#include "jpeg/encode/budget_search.hpp"

namespace fxdct::encoding {

/// The frame is cut into tiles that are one MCU high, and these into groups in the order of coding.
/// One tile of each group is a sample.
struct Sampler {
  uint32_t row_tiles;
  uint32_t group_size;
  uint32_t group;
  uint32_t row_start;  ///< the first tile of the row of MCUs
  uint32_t mcus;

  /// The golden ratio keeps the samples from lining up.
  [[nodiscard]] uint32_t tile() const {
    return group * group_size + ((40503 * group + 32768) % 65536 * group_size >> 16);
  }
};

namespace {

/// Fills a register of any back end, and is the same in both memory profiles, as the files must be.
constexpr size_t tile_width = 64;

void code_sample(EncoderState& state, bool begins_tile) {
  ScanEncoder& scan = state.scan;
  const uint32_t interval = state.restart_interval;
  if (begins_tile) {
    scan.predictors[0] = *state.block(0);
    for (size_t i = 1; i < state.component_count; ++i) {
      scan.predictors[i] = *state.block(first_block(i));
    }
  }
  uint32_t& mcus = state.budget->sampler->mcus;
  const uint32_t count = interval != 0 ? 1 : state.run_mcus;
  for (size_t first = 0; first < state.run_mcus; first += count, mcus += count) {
    if (interval != 0 && (mcus + 1) % interval == 0) {
      scan.predictors[0] = scan.predictors[1] = scan.predictors[2] = 0;
    }
    state.code(scan, state.block(0), first, first + count);
  }
}

/// Stands in for the transform, and passes over all of a run that is no sample.
void sample_run(EncoderState& state) {
  Sampler& sampler = *state.budget->sampler;
  ReadJob& job = state.job;
  const size_t left = job.x;
  const size_t right = left + job.width;
  for (size_t x = left; x < right; x += tile_width) {
    if (sampler.row_start + x / tile_width != sampler.tile()) {
      continue;
    }
    job.x = x;
    job.width = lesser(right - x, tile_width);
    state.run_mcus =
        static_cast<uint8_t>(divide_up<size_t>(job.width, size_t{8} * state.horizontal));
    state.budget->transform(state);
    code_sample(state, x % tile_width == 0);
    const size_t end = x + job.width;
    sampler.group += end % tile_width == 0 || end == state.width ? 1 : 0;
  }
  job.x = left;
  sampler.row_start += right == state.width ? sampler.row_tiles : 0;
}

/// Fitted tables save about 15% of a large payload. To a small one they add, because they make the
/// flat blocks cheaper at the cost of the others. The turn comes near 25 bits a block.
uint64_t fitted_payload(const EncoderState& state, uint64_t payload) {
  const Budget& budget = *state.budget;
  const uint64_t turn = uint64_t{25} * budget.mcu_count * state.scan.slot_count / 8;
  const uint64_t added = budget.compact != nullptr ? 42 : 28;
  return (85 * payload + added * in_proportion(payload, turn, turn + payload)) / 100;
}

}  // namespace

void LevelSearch::probe(int level) {
  Budget& budget = *state_.budget;
  Sampler sampler{divide_up<uint32_t>(state_.width, tile_width), 0, 0, 0, 0};
  const uint32_t tiles = sampler.row_tiles * (budget.mcu_count / budget.mcu_columns);
  // A plain encode with fitted tables takes longer, and its level must be nearer the mark.
  const uint32_t thinnest = budget.fitted_flat_size != 0 ? 5 : 11;
  sampler.group_size = lesser(greater<uint32_t>(tiles / 8, 1), greater(thinnest, tiles / 256));
  budget.sampler = &sampler;

  const Rehearsal rehearsal(state_.scan);
  rewind_frame(state_, level);
  begin_baseline_scan(state_);
  state_.transform = sample_run;
  state_.consume = next_run;
  state_.position.stage = state_.row_buffer != nullptr ? budget.take_rows : take_strip;
  const uint64_t start = coded_bits(state_.scan, false);
  run_stages(state_);
  const uint64_t bits = coded_bits(state_.scan, false) - start;
  rehearsal.undo();
  budget.sampler = nullptr;

  const uint64_t flat = uint64_t{budget.mcu_count} * flat_bits(state_, state_.scan.codes) / 8;
  const uint64_t payload =
      left_of(in_proportion(bits, budget.mcu_count, uint64_t{8} * sampler.mcus), flat);
  before_ = last_;
  last_ = {level, usual_payload(state_, level), flat,
           budget.fitted_flat_size != 0 ? fitted_payload(state_, payload) : payload};
}

/// The usual payload at which the samples take `bytes`. The slope is that between the last two
/// probes, unless they lie too close to tell.
uint64_t LevelSearch::usual_for(uint64_t bytes) const {
  const uint64_t size = last_.flat + last_.payload;
  const uint64_t size_before = before_.flat + before_.payload;
  const uint64_t error = gap_between(bytes, size);
  uint64_t change = in_proportion(last_.usual, error, last_.payload);
  const uint64_t usual_gap = gap_between(last_.usual, before_.usual);
  if (before_.usual != 0 && usual_gap > last_.usual / 24 &&
      (last_.usual > before_.usual) == (size > size_before)) {
    const uint64_t measured = in_proportion(usual_gap, error, gap_between(size, size_before));
    change = lesser(greater(measured, change / 2), 2 * change);
  }
  return bytes > size ? last_.usual + change : left_of(last_.usual, change);
}

int LevelSearch::first(uint64_t target) {
  const Budget& budget = *state_.budget;
  const auto room_at = [&](int level) { return left_of(target, flat_size(state_, level)); };
  // Where the caller's quality may fit, only a rehearsal of it can tell.
  const auto level_for = [&](uint64_t usual) {
    const int hopeful = level_for_usual(state_, usual + usual / 8);
    return hopeful == budget.finest ? hopeful : level_for_usual(state_, usual);
  };
  probe(level_for(256 * room_at(budget.coarsest)));
  for (int probes = 1; probes < 4; ++probes) {
    // A further probe must be worth its time, more so where a governor will make up for a miss.
    const uint64_t tolerance = probes == 1 || (probes == 2 && budget.fitted_flat_size != 0) ? 8 : 4;
    const uint64_t room = room_at(last_.level);
    const int level = level_for(usual_for(last_.flat + room));
    if (level == last_.level ||
        (level != budget.finest && gap_between(last_.payload, room) <= room / tolerance)) {
      break;
    }
    probe(level);
  }
  return last_.level;
}

int LevelSearch::next(int level, uint64_t size, uint64_t target, int probes) {
  if (level != last_.level) {
    probe(level);
  }
  const Probe known = last_;
  const uint64_t flat = flat_size(state_, level);
  const uint64_t payload = left_of(size, flat);
  expected_ = left_of(target, flat);
  if (known.payload <= payload / 4) {
    // The samples have missed what there is to see.
    return level_for_usual(state_, in_proportion(known.usual, expected_, payload));
  }
  const uint64_t bytes = known.flat + in_proportion(known.payload, expected_, payload);
  for (;; --probes) {
    level = level_for_usual(state_, usual_for(bytes));
    if (level == last_.level || gap_between(last_.flat + last_.payload, bytes) <= bytes / 256) {
      expected_ = in_proportion(last_.payload, payload, known.payload);
      return last_.level;
    }
    if (probes == 0) {
      return level;
    }
    probe(level);
  }
}

}  // namespace fxdct::encoding
