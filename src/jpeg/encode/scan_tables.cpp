// The Huffman tables of the scan coder, and the header of each scan.
#include "base/memory.hpp"
#include "jpeg/encode/scan_coder.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {
namespace {

size_t table_length(size_t table) { return first_code(table + 1) - first_code(table); }

/// Returns false if the codes do not fit their lengths, or a symbol is repeated or out of range.
bool assign_table(ScanCoder& coder, size_t table, const uint8_t* spec) {
  uint32_t* const entries = coder.codes + first_code(table);
  for (size_t i = 0; i < table_length(table); ++i) {
    entries[i] = missing_entry;
  }
  const uint8_t* symbol = spec + longest_code;
  uint32_t code = 0;
  for (uint32_t length = 1; length <= longest_code; ++length, code *= 2) {
    for (int i = 0; i < spec[length - 1]; ++i, ++symbol, ++code) {
      // JPEG forbids a code of all ones.
      if ((code + 1) >> length != 0 || *symbol >= table_length(table) ||
          entries[*symbol] != missing_entry) {
        return false;
      }
      entries[*symbol] = code << 8 | length;
    }
  }
  return true;
}

Status load_table(ScanCoder& coder, const fxdct_huffman_tables* tables, size_t table) {
  const bool is_dc = table < first_ac_table;
  const size_t slot = table % first_ac_table;
  const uint8_t* spec = tables == nullptr ? nullptr : (is_dc ? tables->dc : tables->ac)[slot];
  if (spec == nullptr && slot > 1) {
    return Status::error_missing_table;
  }
  if (spec == nullptr) {
    spec = is_dc ? standard_specs[slot].dc.bytes : standard_specs[slot].ac.bytes;
  }
  if (symbol_count(spec) > table_length(table) || !assign_table(coder, table, spec)) {
    return Status::error_table;
  }
  copy_bytes(coder.spec(table), spec, longest_code + symbol_count(spec));
  return Status::ok;
}

}  // namespace

Status load_tables(ScanCoder& coder, const fxdct_huffman_tables* tables, bool has_chroma) {
  coder.codes[restart_code] = restart_entry;
  unsigned used = 0;
  for (size_t i = 0; i < coder.shape.component_count; ++i) {
    const uint8_t usual = has_chroma && (i == 1 || i == 2) ? 1 : 0;
    const uint8_t dc = tables != nullptr ? tables->dc_slot[i] : usual;
    const uint8_t ac = tables != nullptr ? tables->ac_slot[i] : usual;
    if (dc >= first_ac_table || ac >= first_ac_table) {
      return Status::error_argument;
    }
    coder.dc_table[i] = dc;
    coder.ac_table[i] = static_cast<uint8_t>(first_ac_table + ac);
    used |= 1U << coder.dc_table[i] | 1U << coder.ac_table[i];
  }
  Status status = Status::ok;
  for (size_t table = 0; table < table_count && status == Status::ok; ++table) {
    if (coder.fitter == nullptr && (used >> table & 1) != 0) {
      status = load_table(coder, tables, table);
    }
  }
  return status;
}

void fit_new_tables(ScanCoder& coder) {
  TableFitter& fitter = *coder.fitter;
  for (size_t table = 0; table < table_count; ++table) {
    if ((coder.new_tables >> table & 1) == 0) {
      continue;
    }
    size_t* const counts = fitter.counts + first_code(table);
    for (size_t symbol = 0; symbol < 256; ++symbol) {
      fitter.forest.weight[symbol] = 0;
    }
    for (size_t symbol = 0; symbol < table_length(table); ++symbol) {
      fitter.forest.weight[symbol] = counts[symbol];
      counts[symbol] = 0;
    }
    fit_table(fitter.forest, coder.spec(table));
    assign_table(coder, table, coder.spec(table));
  }
}

void write_scan_header(EncoderState& state) {
  ScanCoder& coder = *state.scan_coder;
  const fxdct_scan& scan = coder.walk.scan;
  const bool uses_dc = scan.first == 0 && scan.previous_shift == 0;
  unsigned unwritten = (state.omit & FXDCT_OMIT_HUFFMAN_TABLES) == 0 ? coder.new_tables : 0;
  uint8_t components[2 * 4];
  size_t size = 0;
  for (size_t i = 0; i < coder.shape.component_count; ++i) {
    if ((scan.components >> i & 1) == 0) {
      continue;
    }
    const uint8_t tables[] = {coder.dc_table[i], coder.ac_table[i]};
    for (const unsigned table : tables) {
      if ((unwritten >> table & 1) != 0) {
        write_huffman_table(
            state.scan.output,
            static_cast<unsigned>(table / first_ac_table * 16 + table % first_ac_table),
            coder.spec(table));
      }
      unwritten &= ~(1U << table);
    }
    components[size++] = coder.ids[i];
    components[size++] = static_cast<uint8_t>((uses_dc ? 16U * tables[0] : 0) +
                                              (scan.last != 0 ? tables[1] - first_ac_table : 0));
  }
  if ((state.omit & omit_frame) != 0) {
    return;
  }
  Output& output = state.scan.output;
  if (scan.restart_interval != coder.previous_interval) {
    write_restart_interval(output, scan.restart_interval);
  }
  begin_segment(output, marker::start_of_scan, 4 + size);
  output.put_byte(static_cast<unsigned>(size / 2));
  output.put_bytes(components, size);
  output.put_byte(scan.first);
  output.put_byte(scan.last);
  output.put_byte(16U * scan.previous_shift + scan.shift);
}

}  // namespace fxdct::encoding
