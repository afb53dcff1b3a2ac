// Huffman tables in the form that the decoder looks up.
#pragma once

#include "base/compiler.hpp"
#include "base/profile.hpp"
#include "bits.hpp"
#include "jpeg/huffman_spec.hpp"

namespace fxdct {

/// A decoded symbol in 16 bits: the run of zeros, the size of the value, and the bits that code and
/// value take together. That length is lowest, so that a shift by the whole entry consumes them.
class Symbol {
 public:
  /// In a sequential scan the end of a block is a run too long for any block, so that one test on
  /// the position serves for both.
  static constexpr unsigned endless_run = 63;

  /// Stands in for the codes that are longer than the look-up.
  static constexpr unsigned long_code = endless_run << 10;

  constexpr FXDCT_INLINE explicit Symbol(unsigned bits) : bits_(bits) {}

  static constexpr FXDCT_INLINE Symbol of(unsigned symbol, unsigned code_length, bool sequential) {
    const unsigned size = symbol % 16;
    const unsigned run = symbol / 16;
    const bool ends_block = sequential && size == 0 && symbol != sixteen_zeros;
    return Symbol(((ends_block ? endless_run : run) << 4 | size) << 6 | (code_length + size));
  }

  [[nodiscard]] constexpr FXDCT_INLINE unsigned bits() const { return bits_; }
  [[nodiscard]] constexpr FXDCT_INLINE unsigned length() const { return bits_ % 64; }
  [[nodiscard]] constexpr FXDCT_INLINE unsigned size() const { return bits_ / 64 % 16; }
  [[nodiscard]] constexpr FXDCT_INLINE unsigned run() const { return bits_ >> 10; }

 private:
  unsigned bits_;
};

/// The value whose `symbol.size()` bits end the first `symbol.length()` of `window`. One that
/// starts with a zero is negative.
FXDCT_INLINE int value_of(Symbol symbol, Word window) {
  const unsigned all = (1U << symbol.size()) - 1;
  const auto bits = static_cast<unsigned>(window >> ((0 - symbol.length()) % word_bits)) & all;
  return static_cast<int>(bits > all / 2 ? bits : bits - all);
}

/// A code that is longer than the look-up, and its symbol as if the code took no bits.
class LongCode {
 public:
  /// No code at all counts as symbol 0 with this length, as it does in libjpeg.
  static constexpr unsigned missing_length = longest_code + 1;

  constexpr FXDCT_INLINE LongCode(unsigned length, Symbol value)
      : bits_(value.bits() << 8 | length) {}

  [[nodiscard]] constexpr FXDCT_INLINE unsigned length() const { return bits_ % 256; }
  [[nodiscard]] constexpr FXDCT_INLINE Symbol value() const { return Symbol(bits_ >> 8); }

 private:
  uint32_t bits_;
};

/// Where the search for a code that is longer than the look-up starts.
struct LongCodes {
  const uint8_t* spec;
  uint16_t first_code;
  uint16_t first_symbol;
  uint8_t lookup_bits;
  bool sequential;

  /// The code that `window` starts with.
  [[nodiscard]] LongCode search(Word window) const;

  void build(const uint8_t* from, unsigned bits, bool in_sequential_scan, uint16_t* entries);
};

template <unsigned bits>
struct HuffmanLookup {
  static constexpr unsigned lookup_bits = bits;

  uint16_t entries[1U << bits];
  LongCodes long_codes;

  void build(const uint8_t* spec, bool sequential) {
    long_codes.build(spec, bits, sequential, entries);
  }
};

/// The symbol that `window` starts with, however long its code. `long_code` if there is none.
template <unsigned bits>
Symbol symbol_of(const HuffmanLookup<bits>& table, Word window) {
  const Symbol symbol(table.entries[window >> (word_bits - bits)]);
  if (symbol.bits() != Symbol::long_code) {
    return symbol;
  }
  const LongCode code = table.long_codes.search(window);
  return code.length() == LongCode::missing_length ? symbol
                                                   : Symbol(code.value().bits() + code.length());
}

using DcLookup = HuffmanLookup<small_memory ? 5 : 8>;
using AcLookup = HuffmanLookup<small_memory ? 7 : 10>;

}  // namespace fxdct
