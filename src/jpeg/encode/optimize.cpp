// A baseline scan with fitted tables and no store: the frame goes through the pipeline twice.
#include "base/language.hpp"
#include "jpeg/encode/fit_table.hpp"
#include "jpeg/encode/setup.hpp"

namespace fxdct::encoding {

struct Optimizer {
  Counts counts[2];
  Codes codes[2];
  SpecPair specs[2];
  Forest forest;
};

namespace {

constexpr size_t optimizer_size =
    FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE - FXDCT_ENCODER_WORKSPACE_SIZE;
static_assert(sizeof(Optimizer) <= optimizer_size);

void fit_pair(Forest& forest, const Counts& counts, SpecPair& specs, Codes& codes) {
  for (size_t size = 0; size < 256; ++size) {
    forest.weight[size] = size < dc_symbol_count ? counts.entries[dc_index(size)] : 0;
  }
  fit_table(forest, specs.dc.bytes);
  assign_codes(specs.dc.bytes, false, codes);
  for (size_t symbol = 0; symbol < 256; ++symbol) {
    const bool exists =
        symbol % 16 == 0 ? symbol == end_of_block || symbol == sixteen_zeros : symbol % 16 <= 10;
    forest.weight[symbol] = exists ? counts.entries[ac_index(symbol)] : 0;
  }
  fit_table(forest, specs.ac.bytes);
  assign_codes(specs.ac.bytes, true, codes);
}

void write_fitted_tables(EncoderState& state) {
  for (unsigned i = 0; i < state.table_pairs(); ++i) {
    write_huffman_table(state.scan.output, i, state.optimizer->specs[i].dc.bytes);
    write_huffman_table(state.scan.output, 16 + i, state.optimizer->specs[i].ac.bytes);
  }
  state.position.stage = write_baseline_header;
}

void begin_second_pass(EncoderState& state) {
  Optimizer& own = *state.optimizer;
  for (size_t i = 0; i < state.table_pairs(); ++i) {
    fit_pair(own.forest, own.counts[i], own.specs[i], own.codes[i]);
  }
  begin_fitted_scan(state);
}

void begin_first_pass(EncoderState& state) {
  begin_baseline_scan(state);
  state.scan.counts = state.optimizer->counts;
  state.code = select_kernel(static_cast<Isa>(state.isa),
                             [](auto tag) { return &EntropyKernels<tag()>::count; });
  begin_strip(state, state.pixels, state.height, begin_second_pass);
}

}  // namespace

void clear_counts(EncoderState& state) {
  for (Counts& counts : state.optimizer->counts) {
    counts = {};
  }
}

uint64_t counted_bits(const EncoderState& state) {
  const Optimizer& own = *state.optimizer;
  uint64_t bits = 0;
  for (size_t i = 0; i < state.table_pairs(); ++i) {
    bits += 8 * (symbol_count(own.specs[i].dc.bytes) + symbol_count(own.specs[i].ac.bytes));
    for (size_t k = 0; k < sizeof(Codes) / sizeof(CodeEntry); ++k) {
      bits += uint64_t{own.counts[i].entries[k]} * length_of(own.codes[i].entries[k]);
    }
  }
  return bits;
}

void begin_fitted_scan(EncoderState& state) {
  state.scan.codes = state.optimizer->codes;
  state.scan.counts = nullptr;
  begin_baseline_scan(state);
  state.position.stage = write_fitted_tables;
  state.queued = take_strip;
}

extern "C" fxdct_status fxdct_detail_optimize(Setup* setup) {
  EncoderState& state = *setup->state;
  if (needs_scan_coder(setup->options)) {
    return FXDCT_ERROR_NOT_LINKED;
  }
  if ((state.omit & (FXDCT_OMIT_HUFFMAN_TABLES | omit_data)) != 0) {
    return FXDCT_ERROR_ARGUMENT;
  }
  void* const memory = setup->take(optimizer_size);
  if (memory == nullptr) {
    return FXDCT_ERROR_WORKSPACE;
  }
  state.optimizer = new (Place{memory}) Optimizer{};
  state.row_mask = UINT16_MAX;
  state.after_frame = await_call;
  state.take_rows = begin_first_pass;
  return FXDCT_OK;
}

}  // namespace fxdct::encoding
