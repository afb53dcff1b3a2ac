#include "jpeg/decode/entropy/huffman.hpp"

namespace fxdct {
namespace {

FXDCT_INLINE uint16_t* repeat(uint16_t* to, size_t count, unsigned bits) {
  const auto entry = static_cast<uint16_t>(bits);
  uint16_t* const end = to + count;
  if constexpr (!small_memory) {
    const uint16_t eight[8] = {entry, entry, entry, entry, entry, entry, entry, entry};
    for (; end - to >= 8; to += 8) {
      __builtin_memcpy(to, eight, sizeof eight);
    }
  }
  while (to != end) {
    *to++ = entry;
  }
  return end;
}

}  // namespace

// Canonical codes rise with their length, so their entries follow one another.
void LongCodes::build(const uint8_t* from, unsigned bits, bool in_sequential_scan,
                      uint16_t* entries) {
  const uint8_t* symbol = from + longest_code;
  uint16_t* next = entries;
  for (unsigned length = 1; length <= bits; ++length) {
    for (unsigned count = from[length - 1]; count > 0; --count) {
      next = repeat(next, size_t{1} << (bits - length),
                    Symbol::of(*symbol++, length, in_sequential_scan).bits());
    }
  }
  *this = {from, static_cast<uint16_t>(next - entries), static_cast<uint16_t>(symbol - from),
           static_cast<uint8_t>(bits), in_sequential_scan};
  repeat(next, (size_t{1} << bits) - first_code, Symbol::long_code);
}

LongCode LongCodes::search(Word window) const {
  unsigned code = first_code;
  const uint8_t* symbols = spec + first_symbol;
  unsigned symbol = 0;
  unsigned length = lookup_bits;
  while (++length != LongCode::missing_length) {
    code *= 2;
    const unsigned index = static_cast<unsigned>(window >> (word_bits - length)) - code;
    const unsigned count = spec[length - 1];
    if (index < count) {
      symbol = symbols[index];
      break;
    }
    code += count;
    symbols += count;
  }
  return {length, Symbol::of(symbol, 0, sequential)};
}

}  // namespace fxdct
