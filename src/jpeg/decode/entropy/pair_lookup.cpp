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

/// An entry as one number. No field of two that are added carries into the next.
uint64_t as_number(const SymbolPair& pair) {
  static_assert(sizeof pair == sizeof(uint64_t));
  uint64_t number = 0;
  __builtin_memcpy(&number, &pair, sizeof number);
  return number;
}

FXDCT_INLINE void fill_pairs(SymbolPair* to, size_t count, uint64_t number) {
  // Most stretches are too short to repay the set-up of a vector loop.
  const SymbolPair* const end = to + count;
  do {
    __builtin_memcpy(to, &number, sizeof number);
    to = opaque(to + 1);
  } while (to != end);
}

/// The symbols that may come second, with one for each sign, in the order of their codes. Any
/// beyond the capacity are merely left to the next look-up.
struct SecondSymbols {
  struct Second {
    uint64_t entry;  ///< with nothing of a first symbol
    uint16_t index;
    uint8_t deciding_bits;
    uint8_t length;
  };

  static constexpr size_t capacity = 64;
  Second list[capacity];
  size_t count = 0;
};

template <unsigned bits>
void list_seconds(const AcLookup& table, SecondSymbols& seconds) {
  for (size_t index = 0; index < size_t{1} << bits && seconds.count < SecondSymbols::capacity;) {
    const Symbol symbol = symbol_at<bits>(table, index);
    const unsigned deciding = deciding_bits(symbol);
    if (deciding < bits) {
      SymbolPair entry = lone_entry<bits>(symbol, index, false);
      entry.first_advance = 0;
      seconds.list[seconds.count++] = {as_number(entry), static_cast<uint16_t>(index),
                                       static_cast<uint8_t>(deciding), entry.length};
    }
    index += size_t{1} << (bits - lesser(deciding, bits));
  }
}

/// Adds the seconds that fit to the entries of one first value, which takes `first.length` bits.
template <unsigned bits>
void add_seconds(const SecondSymbols& seconds, const SymbolPair& first, SymbolPair* entries) {
  const unsigned left = bits - first.length;
  const uint64_t start = as_number(first);
  for (size_t i = 0; i < seconds.count && seconds.list[i].deciding_bits <= left + 1; ++i) {
    const SecondSymbols::Second& second = seconds.list[i];
    if (second.deciding_bits <= left && first.length + second.length <= SymbolPair::longest) {
      fill_pairs(entries + (second.index >> first.length),
                 size_t{1} << (left - second.deciding_bits), start + second.entry);
    }
  }
}

}  // namespace

// Entries come in stretches that share their deciding bits, so each is worked out once.
template <unsigned bits, class Lookup>
void build_pairs(const Lookup& firsts, const AcLookup& seconds, SymbolPair* entries) {
  SecondSymbols listed;
  list_seconds<bits>(seconds, listed);
  for (size_t index = 0; index < size_t{1} << bits;) {
    const Symbol first = symbol_at<bits>(firsts, index);
    const SymbolPair lone = lone_entry<bits>(first, index, !firsts.long_codes.sequential);
    const size_t end = index + (size_t{1} << (bits - lesser(deciding_bits(first), bits)));
    fill_pairs(entries + index, end - index, as_number(lone));
    if (lone.advance < SymbolPair::unknown && lone.length < bits && first.size() <= 7) {
      const unsigned left = bits - lone.length;
      for (size_t at = index; at < end; at += size_t{1} << left) {
        const auto value =
            static_cast<int8_t>(lone.base + static_cast<int>(at >> left & lone.mask));
        add_seconds<bits>(listed, {lone.length, lone.advance, lone.advance, value, 0, 0},
                          entries + at);
      }
    }
    index = end;
  }
}

template void build_pairs<AcLookup::lookup_bits>(const AcLookup&, const AcLookup&, SymbolPair*);
template void build_pairs<stream_lookup_bits>(const AcLookup&, const AcLookup&, SymbolPair*);
template void build_pairs<stream_lookup_bits>(const DcLookup&, const AcLookup&, SymbolPair*);

}  // namespace fxdct
