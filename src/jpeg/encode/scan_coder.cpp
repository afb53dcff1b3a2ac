// The stages of the scan coder. For each scan:
//
//   begin_scan -> (count_symbols)... -> header -> (write_symbols -> list_symbols)... -> end_scan
//
// Where the list holds the whole scan, the blocks are read only once.
#include "jpeg/encode/scan_coder.hpp"

#include "base/language.hpp"

namespace fxdct::encoding {
namespace {

void begin_scan(EncoderState& state);
void write_symbols(EncoderState& state);

void rewind_walk(ScanCoder& coder) {
  coder.walk.cursor = {};
  coder.walk.cursor.next = coder.symbols;
  coder.walk.cursor.mcus_to_restart = coder.walk.scan.restart_interval;
  coder.ready = 0;
}

bool walk_has_ended(const ScanCoder& coder) { return coder.walk.cursor.y == coder.rows; }

/// Replaces the symbols that were ready by further ones. Without blocks at hand it pauses.
bool refill(EncoderState& state) {
  ScanCoder& coder = *state.scan_coder;
  ScanWalk& walk = coder.walk;
  WalkCursor& cursor = walk.cursor;
  walk.first_row = coder.first_row * coder.row_scale;
  walk.end_row = lesser(coder.end_row * coder.row_scale, coder.rows);
  if (cursor.y == walk.end_row) {
    coder.resume = state.position.stage;
    state.position.stage = coder.after_rows;
    return false;
  }
  const size_t kept = static_cast<size_t>(cursor.next - coder.symbols) - coder.ready;
  for (size_t i = 0; i < kept; ++i) {
    coder.symbols[i] = coder.symbols[coder.ready + i];
  }
  cursor.run_symbol = coder.symbols;
  cursor.next = coder.symbols + kept;
  coder.list(walk);
  const bool in_run = cursor.run != 0 && !walk_has_ended(coder);
  coder.ready = static_cast<size_t>((in_run ? cursor.run_symbol : cursor.next) - coder.symbols);
  if (cursor.magnitudes >> (coder.shape.precision + 2) != 0) {
    state.scan.output.fail(Status::error_coefficient);
    return false;
  }
  return true;
}

void next_scan(EncoderState& state) {
  ScanCoder& coder = *state.scan_coder;
  coder.previous_interval = coder.walk.scan.restart_interval;
  ++coder.script;
  state.position.stage = --coder.scans_left == 0 ? coder.after_rows : begin_scan;
}

void end_scan(EncoderState& state) {
  state.position.stage = next_scan;
  pad_coded_data(state.scan);
}

void list_symbols(EncoderState& state) {
  if (walk_has_ended(*state.scan_coder)) {
    state.position.stage = end_scan;
  } else if (refill(state)) {
    state.position.item = 0;
    state.position.stage = write_symbols;
  }
}

/// Returns the union of the entries that it has used.
uint32_t pack_symbols(EncoderState& state, const Symbol* symbol, const Symbol* end) {
  ScanEncoder& scan = state.scan;
  const uint32_t* const codes = state.scan_coder->codes;
  Word pending = scan.pending;
  int free_bits = scan.free_bits;
  const auto put = [&](Word bits, int length) FXDCT_LAMBDA {
    free_bits -= length;
    if (FXDCT_UNLIKELY(free_bits < 0)) {
      scan.output.put_word(pending << (length + free_bits) | bits >> -free_bits);
      free_bits += word_bits;
    }
    pending = pending << length | bits;  // the bits that are already written leave by the top
  };
  uint32_t used = 0;
  for (; symbol != end; ++symbol) {
    const uint32_t entry = codes[code_of(*symbol)];
    const int size = size_of(*symbol);
    const auto length = static_cast<int>(entry % 32);
    const auto bits = static_cast<uint16_t>(*symbol);
    used |= entry;
    if (FXDCT_UNLIKELY(entry == restart_entry)) {
      scan.pending = pending;
      scan.free_bits = free_bits;
      write_restart(state);
      free_bits = word_bits;
    } else if constexpr (word_bits == 64) {
      put(Word{entry >> 8} << size | bits, length + size);
    } else {
      put(entry >> 8, length);
      put(bits, size);
    }
  }
  scan.pending = pending;
  scan.free_bits = free_bits;
  return used;
}

void write_symbols(EncoderState& state) {
  const ScanCoder& coder = *state.scan_coder;
  Position& position = state.position;
  const Symbol* const first = coder.symbols + position.item;
  position.item = lesser(position.item + (state.short_steps ? 32 : 1024), coder.ready);
  if (position.item == coder.ready) {
    position.stage = list_symbols;
  }
  if ((pack_symbols(state, first, coder.symbols + position.item) & missing_entry) != 0) {
    state.scan.output.fail(Status::error_table);
  }
}

void announce_scan(EncoderState& state) {
  state.position = {write_symbols, 0, 0, 0, 0};
  write_scan_header(state);
}

void count_symbols(EncoderState& state) {
  ScanCoder& coder = *state.scan_coder;
  const bool from_start = coder.walk.cursor.x == 0 && coder.walk.cursor.y == 0;
  if (!refill(state)) {
    return;
  }
  size_t* const counts = coder.fitter->counts;
  const Symbol* const end = coder.symbols + coder.ready;
  for (const Symbol* symbol = coder.symbols; symbol != end; ++symbol) {
    ++counts[code_of(*symbol)];
  }
  if (walk_has_ended(coder)) {
    fit_new_tables(coder);
    if (!from_start) {
      rewind_walk(coder);
    }
    state.position.stage = announce_scan;
  }
}

/// Lists the blocks that a component has in the scan's MCU.
void add_walk_slots(ScanCoder& coder, uint8_t component, bool alone) {
  const FrameShape& shape = coder.shape;
  ScanWalk& walk = coder.walk;
  const uint32_t columns = shape.block_columns(component);
  const uint32_t rows = shape.block_rows(component, shape.height);
  const uint8_t horizontal = alone ? 1 : shape.horizontal[component];
  const uint8_t vertical = alone ? 1 : shape.vertical[component];
  walk.columns = alone ? columns : shape.mcu_columns();
  coder.rows = alone ? rows : shape.mcu_rows();
  coder.row_scale = alone ? shape.vertical[component] : 1;
  for (uint8_t y = 0; y < vertical; ++y) {
    for (uint8_t x = 0; x < horizontal; ++x) {
      walk.slots[walk.slot_count++] = {
          component,
          x,
          y,
          horizontal,
          vertical,
          static_cast<uint16_t>((columns + horizontal - 1 - x) / horizontal),
          static_cast<uint16_t>((rows + vertical - 1 - y) / vertical),
          static_cast<uint16_t>(first_code(coder.dc_table[component])),
          static_cast<uint16_t>(first_code(coder.ac_table[component]))};
    }
  }
}

void begin_scan(EncoderState& state) {
  ScanCoder& coder = *state.scan_coder;
  fxdct_scan& scan = coder.walk.scan;
  scan = *coder.script;
  if (scan.restart_interval == 0) {
    scan.restart_interval = state.restart_interval;
  }
  coder.walk.slot_count = 0;
  unsigned tables = 0;
  for (uint8_t i = 0; i < state.component_count; ++i) {
    if ((scan.components >> i & 1) != 0) {
      add_walk_slots(coder, i, scan.components == 1U << i);
      tables |= (scan.first == 0 && scan.previous_shift == 0 ? 1U << coder.dc_table[i] : 0) |
                (scan.last != 0 ? 1U << coder.ac_table[i] : 0);
    }
  }
  coder.new_tables = static_cast<uint8_t>(tables & ~unsigned{coder.written_tables});
  if (coder.fitter == nullptr) {
    coder.written_tables = static_cast<uint8_t>(coder.written_tables | tables);
  }
  rewind_walk(coder);
  state.position.stage = coder.fitter != nullptr && tables != 0 ? count_symbols : announce_scan;
}

}  // namespace

void code_block_rows(EncoderState& state, uint32_t first, uint32_t end, Stage* after) {
  ScanCoder& coder = *state.scan_coder;
  coder.first_row = first;
  coder.end_row = end;
  coder.after_rows = after;
  state.position.stage = coder.resume;
}

Status open_scan_coder(Setup& setup) {
  EncoderState& state = *setup.state;
  const FrameShape shape = shape_of(setup.options, setup.picture);
  const ScanPlan plan = plan_scans(setup.options, shape, setup.picture == nullptr);
  if ((plan.fits_tables && (state.omit & FXDCT_OMIT_HUFFMAN_TABLES) != 0) ||
      (plan.needs_whole_frame && (state.omit & (omit_frame | omit_data)) != 0)) {
    return Status::error_argument;
  }
  if (plan.size > setup.spare_size) {
    return Status::error_workspace;
  }
  auto& coder = *new (Place{setup.take(sizeof(ScanCoder))}) ScanCoder{};
  state.scan_coder = &coder;
  coder.shape = shape;
  coder.plan = plan;
  if (plan.fits_tables) {
    coder.fitter = new (Place{setup.take(sizeof(TableFitter))}) TableFitter{};
  }
  const auto capacity = static_cast<size_t>(plan.symbol_capacity);
  coder.symbols = static_cast<Symbol*>(setup.take(capacity * sizeof(Symbol)));
  coder.walk.limit = coder.symbols + capacity - most_mcu_symbols;
  if (setup.picture == nullptr) {
    open_block_store(state, setup.take(static_cast<size_t>(store_size(plan.store_blocks))));
  }
  coder.list = select_kernel(static_cast<Isa>(state.isa),
                             [](auto tag) { return &SymbolKernels<tag()>::sequential; });
  coder.script = coder.own_script;
  add_scan(coder, {static_cast<uint8_t>(shape.all_components()), 0, 63, 0, 0, 0});
  coder.after_rows = await_call;
  state.after_frame = begin_scan;

  FrameHeader& header = state.header;
  const Status status = load_tables(coder, setup.options.huffman_tables, header.has_chroma);
  for (size_t i = 0; i < shape.component_count; ++i) {
    coder.ids[i] = header.components[i].id;
    if (shape.precision > 8 || coder.dc_table[i] > 1 || coder.ac_table[i] > first_ac_table + 1) {
      header.frame_marker = extended_frame;
    }
  }
  return status;
}

void add_scan(ScanCoder& coder, fxdct_scan scan) {
  if (scan.first == 0 && coder.shape.fit_one_scan(scan.components)) {
    coder.own_script[coder.scans_left++] = scan;
    return;
  }
  const unsigned components = scan.components;
  for (scan.components = 1; scan.components <= components;
       scan.components = static_cast<uint8_t>(2 * scan.components)) {
    if ((scan.components & components) != 0) {
      coder.own_script[coder.scans_left++] = scan;
    }
  }
}

extern "C" fxdct_status fxdct_detail_encode_sequential(Setup* setup) {
  return has_script(setup->options) ? FXDCT_ERROR_NOT_LINKED
                                    : static_cast<fxdct_status>(open_scan_coder(*setup));
}

}  // namespace fxdct::encoding
