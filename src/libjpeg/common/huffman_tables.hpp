// Huffman tables in libjpeg's form. From `bits[1]` on, that is also the form of a segment.
#pragma once

#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

constexpr size_t longest_code = 16;

/// The typical tables of ITU-T T.81, annex K, for luminance and chrominance.
struct StandardTables {
  JHUFF_TBL dc[2];
  JHUFF_TBL ac[2];
};

StandardTables standard_tables(j_common_ptr info);

/// Fills the slots 0 and 1: all of them with `replace`, and otherwise those that are empty.
void install_standard_tables(j_common_ptr info, JHUFF_TBL** dc, JHUFF_TBL** ac, bool replace);

size_t symbol_count(const JHUFF_TBL& table);

/// The counts and then the symbols, which take `longest_code + symbol_count` bytes.
inline const uint8_t* spec_of(const JHUFF_TBL& table) {
  static_assert(offsetof(JHUFF_TBL, huffval) == 1 + longest_code);
  return reinterpret_cast<const uint8_t*>(&table) + 1;
}

/// The table in a slot. It is an error if there is none, or if it is no valid code.
const JHUFF_TBL& usable_table(j_common_ptr info, JHUFF_TBL* const* tables, int slot, bool is_dc);

/// Sets the conditioning of arithmetic coding that holds until a segment says otherwise.
template <class Info>
void reset_conditioning(Info* info) {
  memset(info->arith_dc_L, 0, NUM_ARITH_TBLS);
  memset(info->arith_dc_U, 1, NUM_ARITH_TBLS);
  memset(info->arith_ac_K, 5, NUM_ARITH_TBLS);
}

}  // namespace fxdct::libjpeg
