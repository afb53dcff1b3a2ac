// The bundles of lanes that every back end shares. Include it after defining `Words`.
//
// scalar/lanes.hpp defines the meaning of every lane operation.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/compiler.hpp"
#include "base/language.hpp"
#include "base/profile.hpp"

namespace fxdct::FXDCT_BACKEND {

/// The eight inputs or outputs of a 1-D transform; each lane is another row or column.
struct Lines {
  Words line[8];
  FXDCT_INLINE Words& operator[](int i) { return line[i]; }
  FXDCT_INLINE const Words& operator[](int i) const { return line[i]; }
};

/// Unrolled by construction: GCC leaves such loops rolled at -O2, which halves the speed.
template <class Make>
FXDCT_INLINE Lines make_lines(Make make) {
  return {{make(0), make(1), make(2), make(3), make(4), make(5), make(6), make(7)}};
}

/// Makes each line only when it is asked for, so that fewer are in registers at once.
template <class Make>
struct LazyLines {
  Make make;
  FXDCT_INLINE Words operator[](int i) const { return make(i); }
};

/// A pass hands each result to `put(i, line)` as soon as it has it, which spares a small core its
/// registers. This gives all of them.
template <class Pass>
FXDCT_INLINE Lines collect_lines(Pass pass) {
  Lines lines;
  pass([&lines](int i, Words line) FXDCT_LAMBDA { lines[i] = line; });
  return lines;
}

template <class Visit>
FXDCT_INLINE void for_each_line(Visit visit) {
  visit(0), visit(1), visit(2), visit(3), visit(4), visit(5), visit(6), visit(7);
}

/// 2 `lane_count` consecutive samples. Held this way, halving and doubling need no shuffle.
struct Split {
  Words even;
  Words odd;
};

/// The first three channels of 2 `lane_count` pixels.
struct Channels {
  Split first;
  Split second;
  Split third;
};

// GCC keeps a const struct of vectors in memory, so kernels do not make such locals const.
template <class T>
struct Two {
  T first;
  T second;
};

/// Takes x and y to `shared` (x + y) + `a` x and `shared` (x + y) + `b` y.
template <int a, int b, int shared>
struct Rotation {};

template <int value>
using Constant = Tag<int, value>;

/// An accumulator that is known to be zero.
struct Nothing {};

/// The fraction bits that `Loeffler` keeps between its passes. The lanes for 12-bit samples differ.
template <class Lane>
inline constexpr int extra_bits_in = 2;

/// The fraction bits that `Loeffler` leaves in its samples, where `store_columns` shifts for free.
template <class Lane>
inline constexpr int sample_bits_in = 0;

/// Choices between ways to the same result. Each back end derives its `Tuning` from this.
struct DefaultTuning {
  /// The part of the level shift of 128 that the transform adds; `store_columns` adds the rest.
  static constexpr int early_level_shift = 0;
  /// `store_columns` rounds off the fraction bits that it would otherwise drop.
  static constexpr bool rounds_when_storing = false;
  /// Start on the next blocks before finishing these, to keep a wide out-of-order core busy.
  static constexpr bool overlaps_passes = false;
  /// Test for an empty right half and an empty bottom half, with the operations in
  /// neon/block_lanes.hpp.
  static constexpr bool skips_empty_halves = false;
  /// Eight vector registers hold a block, and nothing beside it.
  static constexpr bool has_few_vectors = false;
  /// The back end has no `scale_product`, since its only high product drops 16 bits.
  static constexpr bool splits_gains = false;
  /// The encoder finds values with `nonzero_mask`, and not by looking at each coefficient.
  static constexpr bool has_fast_nonzero_mask = false;
  /// It does better still with the operations of x86/value_lists.hpp.
  static constexpr bool has_value_lists = false;
  /// Its cores pay for each test in a loop, so the usual samplings have readers of their own.
  static constexpr bool specializes_readers = small_memory;
  /// Its cores outrun their memory, so it pays to ask early for the caller's pixels.
  static constexpr bool prefetches = false;
  /// Its cores are wide enough to decode several Huffman streams at once. It has `move_block`.
  static constexpr bool decodes_streams = false;
};

/// The blocks that one `Lines` covers, and the `Lines` that one block needs.
constexpr int blocks_per_register = lane_count > 8 ? lane_count / 8 : 1;
constexpr int lines_per_block = lane_count < 8 ? 8 / lane_count : 1;

}  // namespace fxdct::FXDCT_BACKEND
