// Huffman tables in the form that the encoder looks up.
#pragma once

#include "compiler.hpp"
#include "jpeg/huffman_spec.hpp"

namespace fxdct {

/// One entry for each symbol of a pair of tables. The size comes first in the index of an AC
/// symbol, which makes the table dense.
template <class Entry>
struct PerSymbol {
  Entry ac[11 * 16];
  Entry dc[dc_symbol_count];
};

constexpr FXDCT_INLINE std::size_t ac_index(std::size_t run, std::size_t size) {
  return 16 * size + run;
}
constexpr FXDCT_INLINE std::size_t ac_index(std::size_t symbol) {
  return ac_index(symbol / 16, symbol % 16);
}

/// An entry is the code followed by room for the value, and below them in 5 bits their length.
using Codes = PerSymbol<std::uint32_t>;
using Counts = PerSymbol<std::size_t>;
constexpr int length_bits = 5;

constexpr void assign_codes(const std::uint8_t* spec, bool ac, std::uint32_t* entries) {
  const std::uint8_t* symbol = spec + longest_code;
  std::uint32_t code = 0;
  for (std::uint32_t length = 1; length <= longest_code; ++length, code *= 2) {
    for (int i = 0; i < spec[length - 1]; ++i, ++symbol) {
      const std::uint32_t size = *symbol % 16U;
      entries[ac ? ac_index(*symbol) : size] = code++ << (size + length_bits) | (length + size);
    }
  }
}

constexpr Codes make_codes(const std::uint8_t* dc_spec, const std::uint8_t* ac_spec) {
  Codes codes{};
  assign_codes(dc_spec, false, codes.dc);
  assign_codes(ac_spec, true, codes.ac);
  return codes;
}

/// The tables of a file: for luminance and then chrominance, DC and then AC.
struct HuffmanTables {
  const std::uint8_t* specs[4];
  const Codes* codes;
};

}  // namespace fxdct
