#include "jpeg/decode/entropy/pair_lookup.hpp"

namespace fxdct {
namespace {

/// The symbol that the `bits` bits of `index` start with, if zeros follow them.
template <unsigned bits, class Lookup>
Symbol symbol_at(const Lookup& table, size_t index) {
  return bits == Lookup::lookup_bits ? Symbol(table.entries[index])
                                     : symbol_of(table, Word{index} << (word_bits - bits));
}

/// The bits that fix a symbol and the sign of its value.
unsigned deciding_bits(Symbol symbol) {
  return symbol.bits() == Symbol::long_code || symbol.length() > SymbolPair::longest
             ? longest_code
             : symbol.length() - symbol.size() + (symbol.size() > 0 ? 1 : 0);
}

/// The entry for a lone symbol, which `index` starts with.
template <unsigned bits>
SymbolPair lone_entry(Symbol symbol, size_t index, bool dc) {
  const unsigned deciding = deciding_bits(symbol);
  if (deciding > bits) {
    return {0, SymbolPair::unknown, 0, 0, 0, 0};
  }
  const auto length = static_cast<uint8_t>(symbol.length());
  if (symbol.run() == Symbol::endless_run) {
    return {length, SymbolPair::block_end, 1, 0, 0, 0};
  }
  const auto advance = static_cast<uint8_t>(dc ? 1 : symbol.run() + 1);
  const int all = (1 << symbol.size()) - 1;
  const bool positive = (index >> (bits - deciding) & 1) != 0;
  return {length,
          advance,
          advance,
          0,
          static_cast<int16_t>(positive ? 0 : -all),
          static_cast<uint16_t>(all)};
}

}  // namespace

// Entries come in stretches that share their deciding bits, so each is worked out once.
template <unsigned bits, class Lookup>
void build_pairs(const Lookup& firsts, const AcLookup& seconds, SymbolPair* entries) {
  constexpr size_t count = size_t{1} << bits;
  const auto fill = [entries](size_t index, unsigned used, const SymbolPair& entry) {
    const size_t end = index + (count >> lesser(used, bits));
    for (; index < end; ++index) {
      entries[index] = entry;
    }
    return end;
  };
  for (size_t index = 0; index < count;) {
    const Symbol first = symbol_at<bits>(firsts, index);
    const SymbolPair lone = lone_entry<bits>(first, index, !firsts.long_codes.sequential);
    const unsigned length = first.length();
    if (lone.advance >= SymbolPair::unknown || length >= bits || first.size() > 7) {
      index = fill(index, deciding_bits(first), lone);
      continue;
    }
    const size_t rest = (index << length) % count;
    const Symbol second = symbol_at<bits>(seconds, rest);
    const unsigned used = length + deciding_bits(second);
    SymbolPair entry = lone;
    if (used <= bits && length + second.length() <= SymbolPair::longest) {
      entry = lone_entry<bits>(second, rest, false);
      entry.length = static_cast<uint8_t>(entry.length + length);
      entry.advance = static_cast<uint8_t>(entry.advance + lone.advance);
      entry.first_advance = lone.advance;
      entry.first_value =
          static_cast<int8_t>(lone.base + static_cast<int>(index >> (bits - length) & lone.mask));
    }
    index = fill(index, used, entry);
  }
}

template void build_pairs<AcLookup::lookup_bits>(const AcLookup&, const AcLookup&, SymbolPair*);
template void build_pairs<stream_lookup_bits>(const AcLookup&, const AcLookup&, SymbolPair*);
template void build_pairs<stream_lookup_bits>(const DcLookup&, const AcLookup&, SymbolPair*);

}  // namespace fxdct
