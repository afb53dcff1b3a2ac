// A byte budget with fixed Huffman tables.
//
// Before each span of MCUs, the governor sets the pressure at which all the rest would just fit.
// That is only a forecast. The guarantee is that no MCU is kept unless flat ones after it still end
// within the budget. Spans do not depend on the runs or the strips, so neither does the file.
#include "jpeg/encode/budget_search.hpp"

namespace fxdct::encoding {
namespace {

void govern_mcus(EncoderState& state);

/// Codes the run up to `write_end`.
void write_mcus(EncoderState& state) {
  const uint8_t end = state.budget->write_end;
  const uint8_t run_mcus = state.run_mcus;
  state.run_mcus = end;
  state.budget->consume(state);
  state.run_mcus = run_mcus;
  if (state.position.item == end && end != run_mcus) {
    state.position.stage = govern_mcus;
  }
}

/// Does that in a rehearsal, and returns the least size that the file can then have.
uint64_t rehearse_mcus(EncoderState& state, uint32_t count) {
  const Budget& budget = *state.budget;
  for (state.position.stage = write_mcus; state.position.stage == write_mcus;) {
    write_mcus(state);
  }
  const uint32_t end = budget.mcu + count;
  const bool padded =
      end == budget.mcu_count || (state.restart_interval != 0 && end % state.restart_interval == 0);
  return flat_ending(state, coded_bits(state.scan, padded), end,
                     flat_bits(state, state.scan.codes));
}

uint64_t bits_per_block(const EncoderState& state, uint64_t bytes, uint32_t mcus) {
  return 8 * bytes / (uint64_t{mcus} * state.scan.slot_count);
}

/// Spans are 256 pixels wide, and narrower near the end, where little is left to absorb an error.
void begin_span(EncoderState& state) {
  Budget& budget = *state.budget;
  const uint32_t narrowest = 2U / state.horizontal;
  const uint32_t left = budget.mcu_count - budget.mcu;
  uint32_t mcus = 16 * narrowest;
  while (mcus > narrowest && left < 6 * mcus) {
    mcus /= 4;
  }
  const uint32_t column = budget.mcu % budget.mcu_columns;
  budget.span_end = budget.mcu + lesser(mcus - column % mcus, budget.mcu_columns - column);
  budget.span_start_size = budget.least_size;
  budget.near_end = mcus == narrowest;

  int pressure = 0;
  budget.span_share = share_left_at(0);
  if (budget.enforcing) {
    const uint64_t room = budget.max_bytes - budget.least_size;
    const uint64_t reserve = lesser(room / 4, budget.max_bytes / 128);
    const uint64_t demand = budget.pace.demand();
    if (demand > room - reserve) {
      // A shortage tends to grow, so the top of the picture gives up a little more than its part.
      const uint64_t share = 1024 * (room - reserve) / demand;
      const uint64_t caution = share * (1024 - share) * left / budget.mcu_count / 4096;
      const int usual = pressure_to_leave(share - caution);
      budget.span_share = share_left_at(usual);
      pressure = pressure_for_density(usual, bits_per_block(state, demand, left));
    }
  }
  budget.thinning.set_pressure(pressure);
}

void accept_mcus(EncoderState& state, uint32_t count, uint64_t least_size) {
  Budget& budget = *state.budget;
  budget.mcu += count;
  budget.least_size = least_size;
  budget.refusals = 0;
  if (budget.mcu == budget.span_end) {
    budget.pace.record(budget.mcu, least_size - budget.span_start_size, budget.span_share);
  }
  if (budget.mcu == budget.mcu_count && budget.enforcing) {
    report_level(state, budget.pace.asked());
  }
}

/// The next MCU does not fit. Each time it is thinned harder, and in the end it is flat.
void squeeze_mcu(EncoderState& state) {
  Budget& budget = *state.budget;
  const Position& position = state.position;
  Thinning thinning{};
  thinning.set_pressure(lesser(budget.thinning.pressure + 24 * ++budget.refusals, full_pressure));
  for (size_t i = 0; i < 3 && (state.restart_interval == 0 || position.mcus_to_restart != 0); ++i) {
    thinning.previous[i] = static_cast<int16_t>(state.scan.predictors[i]);
  }
  thinning_kernel(state)(thinning, state.scan.slots, state.scan.slot_count, state.block(0),
                         position.item, position.item + 1);
}

/// What `least_size` may grow to. One of the last MCUs must leave some bytes for the others.
uint64_t size_limit(const Budget& budget) {
  const uint64_t room = budget.max_bytes - budget.least_size;
  return budget.least_size +
         (budget.near_end ? 3 * room / (budget.mcu_count - budget.mcu + 2) : room);
}

/// Takes the run up to the end of the span, or one MCU if that has been too much. It never calls
/// the sink: what does not fit the buffer is written in a step of its own.
void govern_mcus(EncoderState& state) {
  Budget& budget = *state.budget;
  const Position position = state.position;
  if (budget.mcu == budget.span_end) {
    begin_span(state);
  }
  uint32_t count = 1;
  if (budget.mcu >= budget.thinned_end) {
    if (!budget.near_end) {
      count = lesser(static_cast<uint32_t>(state.run_mcus - position.item),
                     budget.span_end - budget.mcu);
    }
    budget.thinned_end = budget.mcu + count;
    thin_mcus(state, position.item, count, budget.mcu);
  }
  budget.write_end = static_cast<uint8_t>(position.item + count);
  if (!budget.enforcing) {
    return accept_mcus(state, count, rehearse_mcus(state, count));
  }
  const Rehearsal rehearsal(state.scan);
  const uint64_t least_size = rehearse_mcus(state, count);
  if (least_size > size_limit(budget)) {
    rehearsal.undo();
    state.position = position;
    if (count == 1) {
      squeeze_mcu(state);
    }
    return;
  }
  if (!rehearsal.keep()) {
    state.position = position;
    state.position.stage = write_mcus;
  }
  accept_mcus(state, count, least_size);
}

/// Without `enforcing`, the pass is part of a rehearsal and only measures the bands.
void begin_governed_pass(EncoderState& state, int level, bool enforcing) {
  Budget& budget = *state.budget;
  begin_frame(state, level, budget.take_rows);
  state.consume = govern_mcus;
  budget.enforcing = enforcing;
  budget.span_end = budget.thinned_end = 0;
  budget.least_size = flat_size(state, level);
}

/// Returns whether the rehearsal is good as it is, and has then made it the file.
bool try_level(EncoderState& state, int level) {
  Budget& budget = *state.budget;
  const Rehearsal rehearsal(state.scan);
  budget.pace.begin(budget.mcu_count, nullptr, 0, true);
  begin_governed_pass(state, level, false);
  run_stages(state);
  const uint64_t size = budget.least_size;
  if (size > budget.max_bytes ||
      (level != budget.finest && size < budget.max_bytes - budget.max_bytes / 64)) {
    rehearsal.undo();
    return false;
  }
  report_level(state, budget.pace.asked());
  if (!rehearsal.keep()) {
    begin_frame(state, level, budget.take_rows);
  }
  return true;
}

/// The size to aim at after a rehearsal that is off by `miss`. The governor can take bytes away and
/// cannot add any, so the doubt is put above the budget, and a small frame's few samples leave
/// more. But dense blocks have few small values to lose, and their size is easier to foresee.
uint64_t governed_target(const EncoderState& state, uint64_t miss) {
  const Budget& budget = *state.budget;
  if (bits_per_block(state, budget.max_bytes, budget.mcu_count) > 160) {
    return budget.max_bytes - budget.max_bytes / 128;
  }
  const bool is_small = uint32_t{state.width} * state.height < 400 * 400;
  return budget.max_bytes + budget.max_bytes / (is_small ? 48 : 128) + miss / 6;
}

void govern_frame(EncoderState& state) {
  Budget& budget = *state.budget;
  LevelSearch search(state);
  int level = search.first(budget.max_bytes);
  for (int rehearsals = 1;; ++rehearsals) {
    if (try_level(state, level)) {
      return;
    }
    const uint64_t size = budget.least_size;
    const uint64_t miss = gap_between(size, budget.max_bytes);
    const int tried = level;
    level = search.next(tried, size, governed_target(state, miss), 1);
    if (level == tried || rehearsals == 4 || miss <= budget.pace.asked() / 2) {
      break;
    }
  }
  uint16_t bands[Pace::band_count];
  budget.pace.describe(bands);
  budget.pace.begin(budget.mcu_count, bands, search.expected(), true);
  begin_governed_pass(state, level, true);
}

void govern_first_write(EncoderState& state) {
  Budget& budget = *state.budget;
  release_frame(state);
  if (state.call == state.height) {
    return govern_frame(state);
  }
  uint64_t payload = 0;
  const int level = steer_level(state, payload);
  const bool steered = budget.report != nullptr && budget.report->detail_activity != 0;
  budget.pace.begin(budget.mcu_count, steered ? budget.report->detail_bands : nullptr, payload,
                    false);
  begin_governed_pass(state, level, true);
}

}  // namespace

extern "C" fxdct_status fxdct_detail_budget_baseline(Setup* setup) {
  if (const Status status = open_budget(*setup); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  EncoderState& state = *setup->state;
  return hold_frame(state, flat_size(state, state.budget->coarsest), govern_first_write);
}

}  // namespace fxdct::encoding
