// A look-up that decodes two AC symbols of a sequential scan at once, where memory allows.
//
// Each look-up must wait for the length of the one before, so their number sets the speed.
#pragma once

#include "bits.hpp"
#include "jpeg/decode/entropy/value_lookup.hpp"

namespace fxdct {

constexpr bool use_pair_lookups = !small_memory && word_bits == 64;
constexpr bool use_known_values = !use_pair_lookups && !optimize_for_size;

/// The first value lies wholly in the bits looked up. Of the second only the code and the sign do:
/// it is `base` plus the last bits of `length` under `mask`. A lone symbol is a second one, after a
/// zero at its own position.
struct SymbolPair {
  /// Values of `advance` that pass the end of any block.
  static constexpr uint8_t unknown = 65;     ///< the single look-up must decide
  static constexpr uint8_t block_end = 128;  ///< plus the advance of a value before it

  static constexpr unsigned longest = 19;  ///< of `length`

  uint8_t length;
  uint8_t advance;  ///< from the last position filled to the second value
  uint8_t first_advance;
  int8_t first_value;
  int16_t base;
  uint16_t mask;
};

constexpr unsigned stream_lookup_bits = 11;

/// Fills a look-up of `bits` bits. The first symbol of a pair may be a DC one.
template <unsigned bits, class Lookup>
void build_pairs(const Lookup& firsts, const AcLookup& seconds, SymbolPair* entries);

/// The look-ups for one AC table. Where pairs are used, theirs follows this in memory.
struct AcTable {
  static constexpr size_t pair_count = use_pair_lookups ? size_t{1} << AcLookup::lookup_bits : 0;
  static constexpr size_t size = sizeof(AcLookup) + pair_count * sizeof(SymbolPair);

  AcLookup singles;

  [[nodiscard]] FXDCT_INLINE const SymbolPair* pairs() const {
    return reinterpret_cast<const SymbolPair*>(this + 1);
  }

  /// The table that is `count` places further on.
  [[nodiscard]] const AcTable* after(size_t count) const {
    return reinterpret_cast<const AcTable*>(reinterpret_cast<const char*>(this) + count * size);
  }

  void build(const uint8_t* spec, bool sequential) {
    singles.build(spec, sequential);
    if (use_pair_lookups && sequential) {
      build_pairs<AcLookup::lookup_bits>(singles, singles, reinterpret_cast<SymbolPair*>(this + 1));
    } else if (use_known_values && sequential) {
      KnownValue::add_to(singles);
    }
  }
};

}  // namespace fxdct
