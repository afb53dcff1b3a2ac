// Finding the AC coefficients of a block that are not zero, in zigzag order.
#pragma once

#include "base/language.hpp"
#include "base/zigzag.hpp"
#include "bits.hpp"
#include "fxdct/c/block.h"
#include "jpeg/encode/search_order.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Whether the later one of a pair of neighbours is at zigzag position `first` to `end` - 1.
template <int pair, int first, int end>
constexpr bool pair_ends_in =
    greater(zigzag.position[2 * pair],
            zigzag.position[2 * pair + 1]) >= first&& greater(zigzag.position[2 * pair],
                                                              zigzag.position[2 * pair + 1]) < end;

template <int first, int end, int... pairs>
FXDCT_INLINE bool any_value_in(const int16_t* block, Sequence<pairs...> /*all*/) {
  using Two __attribute__((may_alias)) = uint32_t;
  const auto* const twos = reinterpret_cast<const Two*>(block);
  return ((pair_ends_in<pairs, first, end> ? twos[pairs] : 0) | ...) != 0;
}

/// A zigzag position from which on all is zero. Testing whole words finds it far sooner than the
/// search would.
FXDCT_INLINE size_t search_end(const int16_t* block) {
  constexpr CountUp<32> pairs;
  if (optimize_for_size || any_value_in<36, 64>(block, pairs)) {
    return 64;
  }
  return any_value_in<21, 36>(block, pairs) ? 36 : any_value_in<10, 21>(block, pairs) ? 21 : 10;
}

/// A sentinel at the end stops the search, so its loop needs no other test.
template <class Visit>
FXDCT_INLINE bool search_values(int16_t* block, Visit visit) {
  const auto coefficient = [block](const uint8_t* at) -> int16_t& {
    return *reinterpret_cast<int16_t*>(reinterpret_cast<char*>(block) + *at);
  };
  const uint8_t* const end = search_order.offset + search_end(block);
  coefficient(end) = 1;
  for (const uint8_t* previous = search_order.offset;;) {
    const uint8_t* at = previous;
    int value = 0;
    do {
      value = coefficient(++at);
    } while (value == 0);
    at = opaque(at);
    if (at == end) {
      coefficient(end) = 0;
      return previous != search_order.offset + 63;
    }
    visit(static_cast<size_t>(at - previous - 1), opaque(value));
    previous = at;
  }
}

/// Calls `visit(run, value)` for each, and tells whether zeros follow the last one. The block is
/// aligned to 4 bytes, and its DC value may be lost.
template <class Visit>
FXDCT_INLINE bool for_each_value(int16_t* block, Visit visit) {
  if constexpr (Tuning::has_fast_nonzero_mask) {
    uint64_t mask = nonzero_mask(block) >> 1;
    const bool ends_in_zeros = mask >> 62 == 0;
    for (size_t next = 0; mask != 0; mask &= mask - 1) {
      const size_t at = lowest_bit_64(mask);
      visit(at - next, block[fxdct_zigzag_order[at + 1]]);
      next = at + 1;
    }
    return ends_in_zeros;
  } else {
    return search_values(block, visit);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
