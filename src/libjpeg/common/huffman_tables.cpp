#include "libjpeg/common/huffman_tables.hpp"

#include "fxdct/c/encoder.h"

namespace fxdct::libjpeg {

size_t symbol_count(const JHUFF_TBL& table) {
  size_t count = 0;
  for (size_t length = 1; length <= longest_code; ++length) {
    count += table.bits[length];
  }
  return count;
}

// fxdct has the tables, and gives them as a file with one segment for each.
StandardTables standard_tables(j_common_ptr info) {
  fxdct_encoder_options options{};
  options.width = options.height = 1;
  options.omit = FXDCT_OMIT_PICTURE | FXDCT_OMIT_QUANTIZATION_TABLES;
  uint8_t file[1024];
  const fxdct_sink sink{file, sizeof file, nullptr, nullptr, nullptr};
  uint8_t workspace[FXDCT_ENCODER_WORKSPACE_SIZE];
  fxdct_encoder encoder;
  size_t size = 0;
  if (fxdct_encoder_start(&encoder, &options, &sink, workspace, sizeof workspace) != FXDCT_OK ||
      fxdct_encoder_finish(&encoder, &size) != FXDCT_OK) {
    fail(info, JERR_NO_HUFF_TABLE, 0);
  }
  StandardTables tables{};
  for (const uint8_t* segment = file + 2; segment[1] == marker::huffman_tables;) {
    JHUFF_TBL& table = (segment[4] < 16 ? tables.dc : tables.ac)[segment[4] % 2];
    memcpy(table.bits + 1, segment + 5, longest_code);
    memcpy(table.huffval, segment + 5 + longest_code, symbol_count(table));
    segment += 5 + longest_code + symbol_count(table);
  }
  return tables;
}

void install_standard_tables(j_common_ptr info, JHUFF_TBL** dc, JHUFF_TBL** ac, bool replace) {
  if (!replace && dc[0] != nullptr && dc[1] != nullptr && ac[0] != nullptr && ac[1] != nullptr) {
    return;
  }
  const auto install = [&](JHUFF_TBL*& slot, const JHUFF_TBL& table) {
    if (slot == nullptr) {
      slot = jpeg_alloc_huff_table(info);
    } else if (!replace) {
      return;
    }
    *slot = table;
  };
  const StandardTables tables = standard_tables(info);
  for (size_t i = 0; i < 2; ++i) {
    install(dc[i], tables.dc[i]);
    install(ac[i], tables.ac[i]);
  }
}

const JHUFF_TBL& usable_table(j_common_ptr info, JHUFF_TBL* const* tables, int slot, bool is_dc) {
  if (slot < 0 || slot >= NUM_HUFF_TBLS || tables[slot] == nullptr) {
    fail(info, JERR_NO_HUFF_TABLE, slot);
  }
  const JHUFF_TBL& table = *tables[slot];
  size_t code_space = 0;
  for (size_t length = 1; length <= longest_code; ++length) {
    code_space = 2 * code_space + table.bits[length];
  }
  // JPEG forbids a code of all ones, so the space is never full.
  const size_t count = symbol_count(table);
  bool valid = count <= sizeof table.huffval && code_space < size_t{1} << longest_code;
  for (size_t i = 0; i < count && valid && is_dc; ++i) {
    valid = table.huffval[i] < 16;
  }
  if (!valid) {
    fail(info, JERR_BAD_HUFF_TABLE);
  }
  return table;
}

}  // namespace fxdct::libjpeg
