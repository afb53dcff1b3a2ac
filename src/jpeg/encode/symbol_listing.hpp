// Lists the symbols of sequential and progressive scans (ITU-T T.81, F.1.2 and G.1.2). A mask leads
// from value to value, and within a block the only branch that is often taken ends that loop.
#pragma once

#include "bits.hpp"
#include "fxdct/c/block.h"
#include "jpeg/encode/symbols.hpp"
#include "jpeg/huffman_spec.hpp"

namespace fxdct::encoding::FXDCT_BACKEND {

using fxdct::FXDCT_BACKEND::nonzero_mask;
using fxdct::FXDCT_BACKEND::Tuning;

FXDCT_INLINE uint32_t magnitude_of(int value) {
  return static_cast<uint32_t>(value < 0 ? -value : value);
}

/// Bit k is set where the k-th coefficient is in the band, and not zero after the shift.
FXDCT_INLINE uint64_t band_mask(const int16_t* block, uint32_t first, uint32_t last,
                                uint32_t shift) {
  if constexpr (Tuning::has_fast_nonzero_mask) {
    const uint64_t band = ~uint64_t{0} << first & ~uint64_t{0} >> (63 - last);
    if (shift == 0) {
      return nonzero_mask(block) & band;
    }
    const auto kept = static_cast<int16_t>(~0U << shift);
    alignas(64) int16_t high_bits[64];
    for (int i = 0; i < 64; ++i) {
      high_bits[i] =
          static_cast<int16_t>(greater(block[i], static_cast<int16_t>(-block[i])) & kept);
    }
    return nonzero_mask(high_bits) & band;
  } else {
    uint64_t mask = 0;
    for (uint32_t k = last; k >= first; --k) {
      mask = 2 * mask + (magnitude_of(block[fxdct_zigzag_order[k]]) >> shift != 0 ? 1U : 0U);
    }
    return mask << first;
  }
}

/// A value is sent as its size and then its bits, inverted if it is negative.
FXDCT_INLINE Symbol value_symbol(uint32_t codes, uint32_t magnitude, int value) {
  const auto size = static_cast<uint32_t>(bit_length(magnitude));
  const uint32_t inversion = static_cast<uint32_t>(value >> 31) >> (32 - size);
  return make_symbol(codes + size, size, magnitude ^ inversion);
}

FXDCT_INLINE void list_dc(WalkCursor& cursor, const WalkSlot& slot, int value) {
  const int difference = value - cursor.predictors[slot.component];
  cursor.predictors[slot.component] = value;
  const uint32_t magnitude = magnitude_of(difference);
  cursor.magnitudes |= magnitude >> 1;
  const Symbol of_value = value_symbol(slot.dc_codes, greater<uint32_t>(magnitude, 1), difference);
  *cursor.next++ = magnitude == 0 ? make_symbol(slot.dc_codes) : of_value;
}

/// Returns whether zeros follow the last value.
FXDCT_INLINE bool list_band(WalkCursor& cursor, uint32_t codes, const int16_t* block,
                            uint32_t first, uint32_t last, uint32_t shift) {
  uint32_t next = first;
  for (uint64_t mask = band_mask(block, first, last, shift); mask != 0; mask &= mask - 1) {
    const uint32_t at = lowest_bit_64(mask);
    uint32_t zeros = at - next;
    next = at + 1;
    for (; FXDCT_UNLIKELY(zeros >= 16); zeros -= 16) {
      *cursor.next++ = make_symbol(codes + sixteen_zeros);
    }
    const int value = block[fxdct_zigzag_order[at]];
    const uint32_t magnitude = magnitude_of(value) >> shift;
    cursor.magnitudes |= magnitude;
    *cursor.next++ = value_symbol(codes + 16 * zeros, magnitude, value);
  }
  return next <= last;
}

/// Lists the low `count` bits, the highest first.
FXDCT_INLINE void list_bits(WalkCursor& cursor, uint64_t bits, uint32_t count) {
  for (; FXDCT_UNLIKELY(count > 16); count -= 16) {
    *cursor.next++ = make_symbol(no_code, 16, static_cast<uint16_t>(bits >> (count - 16)));
  }
  *cursor.next = make_symbol(no_code, count, static_cast<uint32_t>(bits) & ((1U << count) - 1));
  cursor.next += count != 0 ? 1 : 0;
}

/// Ends a block whose symbols begin at `start`. If it has any, they have ended the run before it.
/// If it `ends_early`, it joins a run with its last `count` correction bits.
FXDCT_INLINE void end_band(WalkCursor& cursor, uint32_t codes, const Symbol* start, bool ends_early,
                           uint64_t bits = 0, uint32_t count = 0) {
  constexpr uint32_t longest_run = 32767;
  const uint32_t goes_on = 0U - static_cast<uint32_t>((cursor.next == start) & (cursor.run != 0));
  cursor.run &= goes_on;
  if (ends_early) {
    cursor.run_corrections = (cursor.run_corrections & goes_on) + count;
    cursor.run_symbol = goes_on != 0 ? cursor.run_symbol : cursor.next;
    cursor.next += ~goes_on & 1;
    const auto size = static_cast<uint32_t>(bit_length(++cursor.run) - 1);
    *cursor.run_symbol = make_symbol(codes + 16 * size, size, cursor.run - (1U << size));
    list_bits(cursor, bits, count);
    if (FXDCT_UNLIKELY(cursor.run == longest_run ||
                       cursor.run_corrections > most_run_corrections)) {
      cursor.run = 0;
    }
  }
}

/// Whether one of the coefficients in `mask` gets its first bit in this scan.
FXDCT_INLINE bool has_new_value(const int16_t* block, uint64_t mask, uint32_t shift) {
  for (; mask != 0; mask &= mask - 1) {
    if (magnitude_of(block[fxdct_zigzag_order[lowest_bit_64(mask)]]) >> shift == 1) {
      return true;
    }
  }
  return false;
}

/// A value that was sent before gets a correction bit, which waits for the next symbol. A symbol is
/// made for every value, and kept only for the new ones.
FXDCT_INLINE void refine_band(WalkCursor& cursor, uint32_t codes, const int16_t* block,
                              const fxdct_scan& scan) {
  const Symbol* const start = cursor.next;
  uint32_t next = scan.first;
  uint32_t zeros = 0;
  uint32_t count = 0;
  uint64_t bits = 0;
  for (uint64_t mask = band_mask(block, scan.first, scan.last, scan.shift); mask != 0;
       mask &= mask - 1) {
    const uint32_t at = lowest_bit_64(mask);
    zeros += at - next;
    next = at + 1;
    const int value = block[fxdct_zigzag_order[at]];
    const uint32_t magnitude = magnitude_of(value) >> scan.shift;
    const uint32_t positive = static_cast<uint32_t>(~value) >> 31;
    const uint32_t is_new = magnitude == 1 ? 1 : 0;
    if (FXDCT_UNLIKELY((zeros | (count & (0 - is_new))) >= 16)) {
      for (; zeros >= 16 && has_new_value(block, mask, scan.shift); zeros -= 16) {
        *cursor.next++ = make_symbol(codes + sixteen_zeros);
        list_bits(cursor, bits, count);
        bits = count = 0;
      }
      if (is_new != 0) {
        *cursor.next++ = make_symbol(codes + 16 * zeros + 1, 1, positive);
        list_bits(cursor, bits, count);
        bits = count = zeros = 0;
        continue;
      }
    }
    *cursor.next = make_symbol(codes + 16 * zeros + 1, count + 1,
                               positive << (count % 32) | static_cast<uint32_t>(bits));
    cursor.next += is_new;
    const uint64_t waits = uint64_t{is_new} - 1;
    bits = (2 * bits + magnitude % 2) & waits;
    count = (count + 1) & static_cast<uint32_t>(waits);
    zeros &= static_cast<uint32_t>(waits);
  }
  end_band(cursor, codes, start, (next <= scan.last) | (count != 0), bits, count);
}

/// Calls `visit(cursor, slot, block, dc)` for each block. A block wholly outside the picture is
/// null, and has the DC value of the one before it. `interleaved` allows several blocks in an MCU.
template <bool interleaved, class Visit>
FXDCT_INLINE void walk_blocks(ScanWalk& walk, Visit visit) {
  WalkCursor cursor = walk.cursor;
  const size_t slot_count = interleaved ? walk.slot_count : 1;
  const uint32_t interval = walk.scan.restart_interval;
  while (cursor.y < walk.end_row && cursor.next <= walk.limit) {
    if (interval != 0 && cursor.mcus_to_restart-- == 0) {
      *cursor.next++ = make_symbol(restart_code);
      cursor.mcus_to_restart = interval - 1;
      cursor.run = 0;
      cursor.predictors[0] = cursor.predictors[1] = cursor.predictors[2] = cursor.predictors[3] = 0;
    }
    int dc = 0;
    for (size_t i = 0; i < slot_count; ++i) {
      const WalkSlot& slot = walk.slots[i];
      const BlockPlane& plane = walk.planes[slot.component];
      const int16_t* block = nullptr;
      if (!interleaved) {
        block = plane.blocks + 64 * ((cursor.y - walk.first_row) * plane.stride + cursor.x);
      } else if (cursor.x < slot.columns && cursor.y < slot.rows) {
        const size_t row = size_t{cursor.y - walk.first_row} * slot.vertical + slot.y;
        block =
            plane.blocks + 64 * (row * plane.stride + size_t{cursor.x} * slot.horizontal + slot.x);
        dc = block[0];
      }
      visit(cursor, slot, block, dc);
    }
    if (++cursor.x == walk.columns) {
      cursor.x = 0;
      ++cursor.y;
    }
  }
  walk.cursor = cursor;
}

FXDCT_INLINE void list_sequential_scan(ScanWalk& walk) {
  walk_blocks<true>(walk, [](WalkCursor& cursor, const WalkSlot& slot, const int16_t* block,
                             int dc) FXDCT_LAMBDA {
    list_dc(cursor, slot, dc);
    if (block == nullptr || list_band(cursor, slot.ac_codes, block, 1, 63, 0)) {
      *cursor.next++ = make_symbol(slot.ac_codes + end_of_block);
    }
  });
}

FXDCT_INLINE void list_progressive_scan(ScanWalk& walk) {
  const fxdct_scan scan = walk.scan;
  const uint32_t codes = walk.slots[0].ac_codes;
  if (scan.first == 0) {
    walk_blocks<true>(walk, [&](WalkCursor& cursor, const WalkSlot& slot, const int16_t* /*block*/,
                                int dc) FXDCT_LAMBDA {
      if (scan.previous_shift == 0) {
        list_dc(cursor, slot, dc >> scan.shift);
      } else {
        *cursor.next++ = make_symbol(no_code, 1, static_cast<uint32_t>(dc >> scan.shift & 1));
      }
    });
  } else if (scan.previous_shift == 0) {
    walk_blocks<false>(walk, [&](WalkCursor& cursor, const WalkSlot& /*slot*/, const int16_t* block,
                                 int /*dc*/) FXDCT_LAMBDA {
      const Symbol* const start = cursor.next;
      end_band(cursor, codes, start,
               list_band(cursor, codes, block, scan.first, scan.last, scan.shift));
    });
  } else {
    walk_blocks<false>(
        walk, [&](WalkCursor& cursor, const WalkSlot& /*slot*/, const int16_t* block, int /*dc*/)
                  FXDCT_LAMBDA { refine_band(cursor, codes, block, scan); });
  }
}

}  // namespace fxdct::encoding::FXDCT_BACKEND
