// Huffman tables in the form that the encoder looks up.
#pragma once

#include "base/compiler.hpp"
#include "base/language.hpp"
#include "base/profile.hpp"
#include "jpeg/huffman_spec.hpp"

namespace fxdct {

/// One entry for each symbol of a pair of tables. The size comes first in the index of an AC
/// symbol, which makes the table dense. Of size zero there are only the runs 0 and 15, and the DC
/// symbols lie between them.
template <class Entry>
struct PerSymbol {
  Entry entries[11 * 16];
};

constexpr FXDCT_INLINE size_t dc_index(size_t size) { return 1 + size; }
constexpr FXDCT_INLINE size_t ac_index(size_t run, size_t size) { return 16 * size + run; }
constexpr FXDCT_INLINE size_t ac_index(size_t symbol) { return ac_index(symbol / 16, symbol % 16); }

/// The low 5 bits of an entry are the length of the code and its value together. Above them is the
/// code followed by room for the value or, in half the space, the code less 2^its length. That is
/// small because canonical codes count up towards all ones, and a table has few symbols.
using CodeEntry = Choose<small_memory, int16_t, uint32_t>;
using Codes = PerSymbol<CodeEntry>;
using Counts = PerSymbol<size_t>;
constexpr int length_bits = 5;

constexpr FXDCT_INLINE unsigned length_of(CodeEntry entry) {
  return static_cast<unsigned>(entry) % (1U << length_bits);
}

constexpr void assign_codes(const uint8_t* spec, bool ac, Codes& codes) {
  const uint8_t* symbol = spec + longest_code;
  uint32_t code = 0;
  for (uint32_t length = 1; length <= longest_code; ++length, code *= 2) {
    for (int i = 0; i < spec[length - 1]; ++i, ++symbol, ++code) {
      const uint32_t size = *symbol % 16U;
      const uint32_t upper = small_memory ? code - (1U << length) : code << size;
      codes.entries[ac ? ac_index(*symbol) : dc_index(size)] =
          static_cast<CodeEntry>(upper << length_bits | (length + size));
    }
  }
}

constexpr Codes make_codes(const SpecPair& specs) {
  Codes codes{};
  assign_codes(specs.dc.bytes, false, codes);
  assign_codes(specs.ac.bytes, true, codes);
  return codes;
}

}  // namespace fxdct
