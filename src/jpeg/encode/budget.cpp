// What every way of keeping a byte budget shares: holding back the frame, and counting bytes.
#include "jpeg/encode/budget.hpp"

#include "base/language.hpp"
#include "jpeg/encode/row_buffer.hpp"

namespace fxdct::encoding {
namespace {

static_assert(sizeof(Budget) + alignof(Budget) - 1 <= FXDCT_ENCODER_BUDGET_EXTRA);

constexpr uint64_t end_marker_size = 2;

void remember_parts(const Setup& setup, Budget& budget) {
  const EncoderState& state = *setup.state;
  budget.prepare = setup.prepare;
  budget.compact = setup.options.compact ? setup.compact : nullptr;
  budget.take_rows = state.take_rows;
  budget.after_frame = state.after_frame;
  budget.transform = state.transform;
  budget.consume = state.consume;
  budget.omit = state.omit;
  budget.frame_marker = state.header.frame_marker;
  for (size_t i = 0; i < 3; ++i) {
    budget.components[i] = state.header.components[i];
  }
  for (size_t slot = 0; slot < 2; ++slot) {
    const uint16_t* const table = own_table(setup.options, slot);
    for (size_t k = 0; k < 64 && table != nullptr; ++k) {
      budget.own_steps[slot][k] = static_cast<uint8_t>(table[k]);
    }
  }
}

}  // namespace

Status open_budget(Setup& setup) {
  EncoderState& state = *setup.state;
  auto* const memory = static_cast<uint8_t*>(setup.take(FXDCT_ENCODER_BUDGET_EXTRA));
  if (memory == nullptr) {
    return Status::error_workspace;
  }
  const size_t skipped = (0 - reinterpret_cast<uintptr_t>(memory)) % alignof(Budget);
  auto& budget = *new (Place{memory + skipped}) Budget{};
  state.budget = &budget;
  remember_parts(setup, budget);
  budget.max_bytes = lesser<uint64_t>(setup.options.max_bytes, largest_amount / 8);
  budget.report = setup.options.budget_state;
  budget.finest = levels_per_quality * static_cast<int>(quality_of(setup.options) - 1);
  // Where the file has no tables, the reader has those of the caller's quality.
  budget.coarsest = (state.omit & FXDCT_OMIT_QUANTIZATION_TABLES) != 0 ? budget.finest : 0;
  budget.mcu_columns = divide_up<uint32_t>(state.width, 8U * state.horizontal);
  budget.mcu_count = budget.mcu_columns * divide_up<uint32_t>(state.height, 8U * state.vertical);

  const Rehearsal rehearsal(state.scan);
  run_stages(state);
  budget.header_bytes = state.scan.output.size();
  rehearsal.undo();
  return state.scan.output.status();
}

fxdct_status hold_frame(EncoderState& state, uint64_t smallest_size, Stage* first_write) {
  const Budget& budget = *state.budget;
  const bool only_tables = (state.omit & omit_data) != 0;
  if (only_tables) {
    smallest_size = budget.header_bytes + end_marker_size;
  }
  if (smallest_size > budget.max_bytes) {
    if (budget.report != nullptr) {
      budget.report->smallest_size = static_cast<size_t>(lesser<uint64_t>(smallest_size, SIZE_MAX));
    }
    return FXDCT_ERROR_BUDGET;
  }
  state.position = {write_opening, 0, 0, 0, 0};
  state.queued = nullptr;
  if (!only_tables) {
    state.omit |= FXDCT_OMIT_QUANTIZATION_TABLES | omit_frame;
    state.after_frame = await_call;
    state.take_rows = first_write;
  }
  return FXDCT_OK;
}

void release_frame(EncoderState& state) {
  state.omit = state.budget->omit;
  state.after_frame = state.budget->after_frame;
  state.take_rows = state.budget->take_rows;
}

void rewind_frame(EncoderState& state, int level) {
  Budget& budget = *state.budget;
  state.header.frame_marker = budget.frame_marker;
  state.header.precision = 8;
  for (size_t i = 0; i < 3; ++i) {
    state.header.components[i] = budget.components[i];
    state.scan.predictors[i] = 0;
  }
  set_level(state, level);
  state.position = {nullptr, 0, 0, state.restart_interval, 0};
  state.transform = budget.transform;
  state.consume = budget.consume;
  budget.mcu = 0;
  if (state.row_buffer != nullptr) {
    state.row_buffer->top = state.row_buffer->next = 0;
  }
}

void begin_frame(EncoderState& state, int level, Stage* next) {
  rewind_frame(state, level);
  state.position.stage = write_frame;
  state.queued = next;
}

uint64_t coded_bits(const ScanEncoder& scan, bool padded) {
  const int pending = padded ? round_up(word_bits - scan.free_bits, 8) : word_bits - scan.free_bits;
  uint64_t bits = uint64_t{8} * scan.output.size() + static_cast<unsigned>(pending);
  Word word = pending == 0 ? 0 : ~(~scan.pending << scan.free_bits);
  for (int left = pending; left >= 8; left -= 8, word <<= 8) {
    bits += word >> (word_bits - 8) == 0xFF ? 8 : 0;
  }
  return bits;
}

uint32_t flat_bits(const EncoderState& state, const Codes* codes) {
  const auto of_block = [](const Codes& table) {
    return length_of(table.entries[dc_index(0)]) + length_of(table.entries[ac_index(end_of_block)]);
  };
  return luma_blocks_in_mcu(state) * of_block(codes[0]) +
         (state.component_count - 1U) * of_block(codes[1]);
}

// In the library's tables the codes of a flat block begin and end with a zero, and so they never
// need stuffing.
uint64_t flat_ending(const EncoderState& state, uint64_t bits, uint32_t mcu, uint32_t mcu_bits) {
  const auto bytes_of = [mcu_bits](uint64_t mcus, uint64_t before) {
    return (before + mcus * mcu_bits + 7) / 8;
  };
  const uint32_t left = state.budget->mcu_count - mcu;
  const uint32_t interval = state.restart_interval;
  if (interval == 0) {
    return bytes_of(left, bits) + end_marker_size;
  }
  constexpr uint64_t restart_bits = 16;
  const uint32_t open = lesser(left, mcu == 0 ? interval : (interval - mcu % interval) % interval);
  const uint32_t last = (left - open) % interval;
  return bytes_of(open, bits) + (left - open) / interval * bytes_of(interval, restart_bits) +
         (last != 0 ? bytes_of(last, restart_bits) : 0) + end_marker_size;
}

uint64_t flat_size(const EncoderState& state, int level) {
  const Budget& budget = *state.budget;
  return budget.fitted_flat_size != 0 ? budget.fitted_flat_size
                                      : flat_ending(state, 8 * budget.header_bytes, 0,
                                                    flat_bits(state, codes_at(budget, level)));
}

ThinningKernel* thinning_kernel(const EncoderState& state) {
  return select_kernel(static_cast<Isa>(state.isa),
                       [](auto tag) { return &ThinningKernels<tag()>::thin; });
}

void thin_mcus(EncoderState& state, size_t first, size_t count, uint32_t mcu) {
  Thinning& thinning = state.budget->thinning;
  const uint32_t interval = state.restart_interval != 0 ? state.restart_interval : UINT32_MAX;
  for (const size_t end = first + count; first < end;) {
    if (mcu % interval == 0) {
      thinning.previous[0] = thinning.previous[1] = thinning.previous[2] = 0;
    }
    const auto part = static_cast<uint32_t>(lesser<size_t>(end - first, interval - mcu % interval));
    if (thinning.pressure != 0) {
      thinning_kernel(state)(thinning, state.scan.slots, state.scan.slot_count, state.block(0),
                             first, first + part);
    }
    first += part;
    mcu += part;
  }
}

}  // namespace fxdct::encoding
