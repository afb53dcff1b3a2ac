// Entries of a sequential AC look-up that hold the value itself, for targets without pairs. Most
// values are so short that they lie wholly in the bits looked up.
#pragma once

#include "jpeg/decode/entropy/huffman.hpp"

namespace fxdct {

/// It takes the place of a `Symbol`, and sets a bit of the length that no `Symbol` there needs.
class KnownValue {
 public:
  static constexpr unsigned mark = 32;

  constexpr FXDCT_INLINE explicit KnownValue(unsigned bits) : bits_(bits) {}

  [[nodiscard]] constexpr FXDCT_INLINE unsigned length() const { return bits_ % mark; }
  [[nodiscard]] constexpr FXDCT_INLINE unsigned advance() const { return bits_ / 64 % 16; }
  [[nodiscard]] FXDCT_INLINE int value() const { return opaque(static_cast<int16_t>(bits_) >> 10); }

  static void add_to(AcLookup& table) {
    constexpr unsigned bits = AcLookup::lookup_bits;
    for (unsigned index = 0; index < 1U << bits; ++index) {
      const Symbol symbol(table.entries[index]);
      if (symbol.length() <= bits && symbol.size() - 1 < 5 && symbol.run() < 15) {
        const auto value =
            static_cast<unsigned>(value_of(symbol, Word{index} << (word_bits - bits)));
        table.entries[index] =
            static_cast<uint16_t>(value << 10 | (symbol.run() + 1) << 6 | mark | symbol.length());
      }
    }
  }

 private:
  unsigned bits_;
};

}  // namespace fxdct
