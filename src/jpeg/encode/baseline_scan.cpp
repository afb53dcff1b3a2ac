// The usual end of the pipeline: one 8-bit scan, coded run by run with no store.
#include "jpeg/encode/setup.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {

constexpr Codes standard_codes[2] = {make_codes(standard_specs[0]), make_codes(standard_specs[1])};

namespace {

/// For each standard table: the size of its DHT segment, the size of the segment's head, and that
/// head. What follows it, the AC symbols with codes of 16 bits in rising order, is found from the
/// codes, which saves flash.
struct TableHeads {
  uint8_t bytes[2 * (2 * (3 + longest_code) + dc_symbol_count) + 37 + 43];
};

constexpr TableHeads standard_heads = [] {
  TableHeads heads{};
  size_t size = 0;
  for (size_t i = 0; i < 4; ++i) {
    const uint8_t* const spec =
        i % 2 == 0 ? standard_specs[i / 2].dc.bytes : standard_specs[i / 2].ac.bytes;
    const size_t whole = longest_code + symbol_count(spec);
    const size_t head = whole - spec[longest_code - 1];
    heads.bytes[size++] = static_cast<uint8_t>(1 + whole);
    heads.bytes[size++] = static_cast<uint8_t>(1 + head);
    heads.bytes[size++] = static_cast<uint8_t>(16 * (i % 2) + i / 2);
    for (size_t k = 0; k < head; ++k) {
      heads.bytes[size++] = spec[k];
    }
  }
  return heads;
}();

void write_standard_tables(EncoderState& state) {
  Output& output = state.scan.output;
  const uint8_t* head = standard_heads.bytes;
  for (size_t i = 0; i < 2 * state.table_pairs(); ++i, head += 2 + head[1]) {
    begin_segment(output, marker::huffman_tables, head[0]);
    output.put_bytes(head + 2, head[1]);
    const CodeEntry* const entries = state.scan.codes[i / 2].entries;
    for (unsigned run = 0; run < 16 * (i % 2); ++run) {
      for (unsigned size = 1; size <= 10; ++size) {
        if (length_of(entries[ac_index(run, size)]) == longest_code + size) {
          output.put_byte(16 * run + size);
        }
      }
    }
  }
  state.position.stage = write_baseline_header;
}

void reset_prediction(EncoderState& state) {
  state.scan.predictors[0] = state.scan.predictors[1] = state.scan.predictors[2] = 0;
  state.position.mcus_to_restart = state.restart_interval;
}

/// Codes the run up to its end or the next restart.
void code_run(EncoderState& state) {
  Position& position = state.position;
  const size_t first = position.item;
  size_t count = !small_memory && state.short_steps ? 1 : state.run_mcus - first;
  if (state.restart_interval != 0) {
    if (position.mcus_to_restart == 0) {
      if (state.scan.counts == nullptr) {
        write_restart(state);
      }
      reset_prediction(state);
    }
    count = lesser<size_t>(count, position.mcus_to_restart);
    position.mcus_to_restart = static_cast<uint16_t>(position.mcus_to_restart - count);
  }
  position.item = first + count;
  if (position.item == state.run_mcus) {
    position.stage = next_run;
  }
  if (is_direct(state)) {
    state.direct(state.scan, state.job, state.divisors, first, first + count);
  } else {
    state.code(state.scan, state.block(0), first, first + count);
  }
}

}  // namespace

void begin_baseline_scan(EncoderState& state) {
  ScanEncoder& scan = state.scan;
  BlockSlot* slot = add_slots(scan.slots, 0, state.horizontal, state.vertical, run_blocks);
  for (size_t i = 1; i < state.component_count; ++i) {
    *slot++ = {static_cast<uint16_t>(first_block(i)), 1, static_cast<uint8_t>(i)};
  }
  scan.slot_count = static_cast<size_t>(slot - scan.slots);
  state.consume = code_run;
  state.code = select_kernel(static_cast<Isa>(state.isa),
                             [](auto tag) { return &EntropyKernels<tag()>::encode; });
  reset_prediction(state);
}

void write_baseline_header(EncoderState& state) {
  const size_t count = state.component_count;
  await_call(state);
  if ((state.omit & omit_frame) != 0) {
    return;
  }
  Output& output = state.scan.output;
  if (state.restart_interval != 0) {
    write_restart_interval(output, state.restart_interval);
  }
  // Each component is its id and its pair of tables.
  static constexpr uint8_t components[] = {1, 0x00, 2, 0x11, 3, 0x11};
  static constexpr uint8_t all_coefficients[] = {0, 63, 0};
  begin_segment(output, marker::start_of_scan, 4 + 2 * count);
  output.put_byte(state.component_count);
  output.put_bytes(components, 2 * count);
  output.put_bytes(all_coefficients, sizeof all_coefficients);
}

extern "C" fxdct_status fxdct_detail_encode_baseline(Setup* setup) {
  const fxdct_encoder_options& options = setup->options;
  if (options.optimize || has_script(options) || options.huffman_tables != nullptr) {
    return FXDCT_ERROR_NOT_LINKED;
  }
  EncoderState& state = *setup->state;
  state.scan.codes = standard_codes;
  state.after_frame =
      (state.omit & FXDCT_OMIT_HUFFMAN_TABLES) == 0 ? write_standard_tables : write_baseline_header;
  begin_baseline_scan(state);
  return FXDCT_OK;
}

}  // namespace fxdct::encoding
