// A byte budget with fitted Huffman tables or the scan coder. Only a file that a rehearsal has
// shown to fit is written.
#include "base/memory.hpp"
#include "jpeg/encode/budget_search.hpp"
#include "jpeg/encode/scan_coder.hpp"

namespace fxdct::encoding {
namespace {

/// Each quality's worth of levels below the coarsest tables adds this much pressure.
constexpr int pressure_per_quality = 16;
constexpr int thinned_levels = full_pressure / pressure_per_quality * levels_per_quality;

/// Stands in for the transform below the coarsest tables. One pressure may leave far more than the
/// next, so the level's fraction says how many of the MCUs get each.
void transform_and_thin(EncoderState& state) {
  Budget& budget = *state.budget;
  budget.transform(state);
  for (size_t i = 0; i < state.run_mcus; ++i, budget.mcu = (budget.mcu + 1) % budget.mcu_count) {
    const int depth =
        budget.coarsest - budget.level + static_cast<uint8_t>(40503 * budget.mcu >> 8);
    budget.thinning.set_pressure(depth / levels_per_quality * pressure_per_quality);
    thin_mcus(state, i, 1, budget.mcu);
  }
}

void begin_fitted_frame(EncoderState& state, int level, Stage* next) {
  begin_frame(state, level, next);
  if (level < state.budget->coarsest) {
    state.transform = transform_and_thin;
  }
}

/// The size of a file whose last MCU is coded.
uint64_t ended_size(const EncoderState& state) { return coded_bits(state.scan, true) / 8 + 2; }

/// Rehearses a level, and returns the size of its file. It may stop at a forecast that is outside
/// `least` to `most`.
using Trial = uint64_t(EncoderState& state, int level, uint64_t least, uint64_t most);

/// Tries levels until one fills 97% of the budget, or no better one is to be had. `replay` writes
/// that file again, after its frame header.
void search_fitted(EncoderState& state, Trial* trial, Stage* replay) {
  constexpr int most_rehearsals = 16;
  constexpr int sampled_rehearsals = 4;
  Budget& budget = *state.budget;
  const uint64_t target = budget.max_bytes - budget.max_bytes / 72;
  const int flat_level = budget.coarsest - thinned_levels;
  int fitting = flat_level;
  int too_fine = budget.finest + 1;
  LevelSearch search(state);
  int level = search.first(target);
  for (int rehearsals = 1; state.scan.output.status() == Status::ok; ++rehearsals) {
    const Rehearsal rehearsal(state.scan);
    const uint64_t least = level == fitting || level + 1 == too_fine
                               ? 0
                               : divide_up<uint64_t>(97 * budget.max_bytes, 100);
    // Only the first few may rest on a forecast, which unusual stuffing can defeat.
    const uint64_t size = rehearsals <= sampled_rehearsals
                              ? trial(state, level, least, budget.max_bytes)
                              : trial(state, level, 0, largest_amount);
    const bool fits = size <= budget.max_bytes;
    if ((fits && size >= least) || level == flat_level) {
      report_level(state, left_of(size, budget.fitted_flat_size));
      if (!rehearsal.keep()) {
        begin_fitted_frame(state, level, replay);
      }
      return;
    }
    rehearsal.undo();
    (fits ? fitting : too_fine) = level;
    if (fitting == too_fine) {
      fitting = flat_level;  // a forecast was wrong
    }
    if (rehearsals < sampled_rehearsals && level >= budget.coarsest) {
      level = search.next(level, size, target, 2);
    }
    if (rehearsals >= most_rehearsals) {
      level = fitting;
    } else if (level <= fitting || level >= too_fine) {
      level = fitting + (too_fine - fitting) / 2;
    }
  }
}

/// The first pass tells the size but for stuffing and padding, which often spares the second.
uint64_t try_optimizing(EncoderState& state, int level, uint64_t least, uint64_t most) {
  const Budget& budget = *state.budget;
  clear_counts(state);
  begin_fitted_frame(state, level, budget.take_rows);
  while (state.queued != take_strip) {
    state.position.stage(state);
  }
  const uint64_t flat_data = uint64_t{2} * budget.mcu_count * state.scan.slot_count;
  const uint64_t payload = left_of(counted_bits(state), flat_data) / 8;
  const uint64_t forecast = budget.fitted_flat_size + payload + payload / 400;
  const uint64_t restarts =
      state.restart_interval != 0 ? budget.mcu_count / state.restart_interval : 0;
  const uint64_t doubt = payload / 400 + restarts + 8;
  if (forecast > most + doubt || forecast + doubt < least) {
    return forecast;
  }
  run_stages(state);
  return ended_size(state);
}

void optimize_within_budget(EncoderState& state) {
  release_frame(state);
  search_fitted(state, try_optimizing, begin_fitted_scan);
}

/// Codes all scans from the full store.
void code_store(EncoderState& state) {
  const Budget& budget = *state.budget;
  ScanCoder& coder = *state.scan_coder;
  coder.script = budget.script;
  coder.scans_left = budget.scan_count;
  coder.written_tables = 0;
  coder.previous_interval = 0;
  coder.resume = budget.after_frame;
  // The call that fills the store has no rows left, so nothing follows.
  code_block_rows(state, 0, coder.shape.mcu_rows(), nullptr);
}

uint64_t try_storing(EncoderState& state, int level, uint64_t /*least*/, uint64_t /*most*/) {
  state.scan_coder->stored_rows = 0;
  state.scan_coder->resume = code_store;
  begin_fitted_frame(state, level, state.budget->take_rows);
  run_stages(state);
  return ended_size(state);
}

int16_t* stored_block(const ScanCoder& coder, size_t component, size_t x, size_t y) {
  const BlockPlane& plane = coder.walk.planes[component];
  return const_cast<int16_t*>(plane.blocks) + 64 * (y * plane.stride + x);
}

void thin_store(EncoderState& state, int pressure) {
  const ScanCoder& coder = *state.scan_coder;
  Thinning& thinning = state.budget->thinning;
  thinning.set_pressure(pressure);
  for (uint8_t i = 0; i < state.component_count; ++i) {
    const BlockSlot slot{0, 1, i};
    const size_t count =
        coder.walk.planes[i].stride * coder.shape.mcu_rows() * coder.shape.vertical[i];
    thinning.previous[i] = 0;
    thinning_kernel(state)(thinning, &slot, 1, stored_block(coder, i, 0, 0), 0, count);
  }
}

/// The strips are gone, so all that can be done is to thin their blocks, all alike, until they fit.
void fit_store(EncoderState& state) {
  const Budget& budget = *state.budget;
  int pressure = 0;
  for (int least_rise = 1; state.scan.output.status() == Status::ok; least_rise *= 2) {
    const Rehearsal rehearsal(state.scan);
    code_store(state);
    run_stages(state);
    const uint64_t size = ended_size(state);
    const uint64_t payload = left_of(size, budget.fitted_flat_size);
    if (pressure == 0) {
      report_level(state, payload);
    }
    if (size <= budget.max_bytes || pressure == full_pressure) {
      state.position.stage = rehearsal.keep() ? nullptr : code_store;
      return;
    }
    rehearsal.undo();
    // What is dropped does not come back, so it goes only half of the way.
    const uint64_t room = left_of(budget.max_bytes, budget.fitted_flat_size);
    const uint64_t share = in_proportion(share_left_at(pressure), room + payload, 2 * payload);
    pressure = lesser(greater(pressure_to_leave(share), pressure + least_rise), full_pressure);
    thin_store(state, pressure);
  }
}

void store_within_budget(EncoderState& state) {
  release_frame(state);
  state.after_frame = await_call;
  if (state.call == state.height) {
    return search_fitted(state, try_storing, code_store);
  }
  uint64_t payload = 0;
  begin_frame(state, steer_level(state, payload), state.take_rows);
  state.scan_coder->resume = fit_store;
}

/// The size of the flat file's scans, roughly and at most.
struct FlatScans {
  uint64_t usual;
  uint64_t most;
};

FlatScans size_flat_scans(const EncoderState& state) {
  const Budget& budget = *state.budget;
  const ScanCoder& coder = *state.scan_coder;
  FlatScans size{};
  for (const fxdct_scan* scan = budget.script; scan != budget.script + budget.scan_count; ++scan) {
    const uint32_t blocks = budget.mcu_count * coder.shape.mcu_blocks(scan->components);
    const bool alone = (scan->components & (scan->components - 1)) == 0;
    const uint32_t interval =
        scan->restart_interval != 0 ? scan->restart_interval : state.restart_interval;
    const uint64_t restarts = interval == 0 ? 0 : (alone ? blocks : budget.mcu_count) / interval;
    // A fitted table gives its only symbol one bit. A band of AC values is a few runs of blocks.
    const uint64_t data = scan->first != 0 ? blocks / 4096 : blocks / (scan->last == 0 ? 8 : 4);
    size.usual += 50 + 3 * restarts + data;
    size.most +=
        200 + 8 * restarts + (coder.fitter != nullptr ? data : 2000 + uint64_t{8} * blocks);
  }
  return size;
}

/// Rehearses the flat file.
uint64_t measure_flat_store(EncoderState& state) {
  const ScanCoder& coder = *state.scan_coder;
  fill_bytes(reinterpret_cast<uint8_t*>(stored_block(coder, 0, 0, 0)), 0,
             static_cast<size_t>(coder.plan.store_blocks) * 64 * sizeof(int16_t));
  const Rehearsal rehearsal(state.scan);
  state.position = {write_opening, 0, 0, 0, 0};
  state.after_frame = code_store;
  run_stages(state);
  const uint64_t size = ended_size(state);
  rehearsal.undo();
  return size;
}

}  // namespace

extern "C" fxdct_status fxdct_detail_budget_optimize(Setup* setup) {
  if (const Status status = open_budget(*setup); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  EncoderState& state = *setup->state;
  Budget& budget = *state.budget;
  // Each table of the flat file has one symbol, with a code of one bit.
  constexpr uint64_t table_size = 6 + longest_code;
  const uint64_t scan_header =
      8U + 2U * state.component_count + (state.restart_interval != 0 ? 6 : 0);
  const uint64_t headers = budget.header_bytes + 2 * table_size * state.table_pairs() +
                           ((state.omit & omit_frame) == 0 ? scan_header : 0);
  budget.fitted_flat_size = flat_ending(
      state, 8 * headers, 0, 2 * (luma_blocks_in_mcu(state) + state.component_count - 1));
  return hold_frame(state, budget.fitted_flat_size, optimize_within_budget);
}

extern "C" fxdct_status fxdct_detail_budget_scans(Setup* setup) {
  if (const Status status = open_budget(*setup); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  EncoderState& state = *setup->state;
  Budget& budget = *state.budget;
  budget.script = state.scan_coder->script;
  budget.scan_count = state.scan_coder->scans_left;
  begin_baseline_scan(state);  // lists the blocks of an MCU, for thinning
  const FlatScans scans = size_flat_scans(state);
  budget.fitted_flat_size = budget.header_bytes + scans.usual;
  // The exact size costs a pass, which only a small budget needs.
  uint64_t smallest_size = budget.header_bytes + scans.most;
  if (smallest_size > budget.max_bytes) {
    smallest_size = budget.fitted_flat_size = measure_flat_store(state);
  }
  const Status status = state.scan.output.status();
  return status != Status::ok ? static_cast<fxdct_status>(status)
                              : hold_frame(state, smallest_size, store_within_budget);
}

}  // namespace fxdct::encoding
