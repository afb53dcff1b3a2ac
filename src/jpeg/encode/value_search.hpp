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

template <int first, int end, int four>
FXDCT_INLINE uint32_t values_of_four(uint32_t any, const int16_t* block) {
  using Two __attribute__((may_alias)) = uint32_t;
  constexpr bool left = pair_ends_in<2 * four, first, end>;
  constexpr bool right = pair_ends_in<2 * four + 1, first, end>;
  if constexpr (left && right) {
    TwoWords both = load_two_words(block + 4 * four);
    return opaque(any | both.first | both.second);  // or GCC loads all of them first
  } else {
    return left || right ? any | reinterpret_cast<const Two*>(block)[2 * four + (right ? 1 : 0)]
                         : any;
  }
}

template <int first, int end, int... fours>
FXDCT_INLINE bool any_value_in(const int16_t* block, Sequence<fours...> /*all*/) {
  uint32_t any = 0;
  ((any = values_of_four<first, end, 15 - fours>(any, block)), ...);
  return any != 0;
}

/// A zigzag position from which on all is zero. Testing whole words finds it far sooner than the
/// search would.
FXDCT_INLINE size_t search_end(const int16_t* block) {
  constexpr CountUp<16> fours;
  if (optimize_for_size || any_value_in<36, 64>(block, fours)) {
    return 64;
  }
  return any_value_in<21, 36>(block, fours) ? 36 : any_value_in<10, 21>(block, fours) ? 21 : 10;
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
    visit(static_cast<size_t>(at - previous), opaque(value));
    previous = at;
  }
}

template <int last, int... count>
FXDCT_INLINE uint32_t shift_in_positions(uint32_t mask, const int16_t* block,
                                         Sequence<count...> /*count*/) {
  ((mask = shift_in_nonzero(mask, static_cast<uint16_t>(block[zigzag.natural[last - count]]))),
   ...);
  return mask;
}

/// `nonzero_mask` in halves, from a test of each coefficient up to `search_end`.
template <class Coefficient>
FXDCT_INLINE Two<uint32_t> nonzero_halves(const Coefficient* block) {
  constexpr CountUp<16> fours;
  uint32_t high = 0;
  uint32_t low = 0;
  const int groups = any_value_in<32, 64>(block, fours)   ? 4
                     : any_value_in<21, 32>(block, fours) ? 3
                     : any_value_in<10, 21>(block, fours) ? 2
                                                          : 1;
  switch (groups) {
    case 4: high = shift_in_positions<63>(0, block, CountUp<32>{}); [[fallthrough]];
    case 3: low = shift_in_positions<31>(0, block, CountUp<11>{}); [[fallthrough]];
    case 2: low = shift_in_positions<20>(low, block, CountUp<11>{}); [[fallthrough]];
    default: low = shift_in_positions<9>(low, block, CountUp<9>{});
  }
  return {2 * low, high};
}

/// Follows a mask that comes in two registers. Most blocks have nothing in the second.
template <class Visit>
FXDCT_INLINE bool follow_halves(const int16_t* block, Visit visit) {
  Two<uint32_t> halves = nonzero_halves(block);
  const uint8_t* at = search_order.offset;
  // The top bit stands for the position at hand, and is clear.
  constexpr uint32_t below_top = UINT32_MAX / 2;
  uint32_t mask = reverse_bits(halves.first) & below_top;
  for (uint32_t later = halves.second;;) {
    size_t step = 0;
    if (FXDCT_LIKELY(mask != 0)) {
      step = static_cast<size_t>(__builtin_clz(mask));
      mask = mask << step & below_top;
    } else if (later != 0) {
      mask = reverse_bits(later);
      later = 0;
      const int zeros = __builtin_clz(mask);
      step = static_cast<size_t>(search_order.offset + 32 + zeros - at);
      mask = mask << zeros & below_top;
    } else {
      return at != search_order.offset + 63;
    }
    at += step;
    visit(step, *reinterpret_cast<const int16_t*>(reinterpret_cast<const char*>(block) + *at));
  }
}

/// Whether `for_each_value` leaves the DC value alone.
constexpr bool follows_masks =
    Tuning::has_fast_nonzero_mask || (reverses_bits && !optimize_for_size);

/// Calls `visit(step, value)` for each, where `step` is one more than the zeros before it, and
/// tells whether zeros follow the last one. The block is aligned to 4 bytes, and its DC value may
/// be lost.
template <class Visit>
FXDCT_INLINE bool for_each_value(int16_t* block, Visit visit) {
  if constexpr (Tuning::has_fast_nonzero_mask) {
    uint64_t mask = nonzero_mask(block) & ~uint64_t{1};
    const bool ends_in_zeros = mask >> 63 == 0;
    for (size_t previous = 0; mask != 0; mask &= mask - 1) {
      const size_t at = lowest_bit_64(mask);
      visit(at - previous, block[fxdct_zigzag_order[at]]);
      previous = at;
    }
    return ends_in_zeros;
  } else if constexpr (follows_masks) {
    return follow_halves(block, visit);
  } else {
    return search_values(block, visit);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
