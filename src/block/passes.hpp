// Two passes and a transposition make a 2-D transform, for any method and any number of lanes.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// A block, or a register's worth of them. With fewer than 8 lanes it comes in several parts.
using Block = Lines[lines_per_block];

/// With 8 lanes or more, a back end has its own.
template <class AnyLines>
FXDCT_INLINE Lines transposed(const AnyLines (&block)[lines_per_block], int part) {
  return make_lines([&](int i) { return transposed_line(block[0].line + part * lane_count, i); });
}

/// A loop, even of one turn, would keep the block in memory.
template <class Visit>
FXDCT_INLINE void for_each_part(Visit visit) {
  if constexpr (lines_per_block == 1) {
    visit(0);
  } else {
    for (int part = 0; part < lines_per_block; ++part) {
      visit(part);
    }
  }
}

/// Calls `first(i, part)` for each part of the blocks from i on, and then `second(i, part, lines)`
/// with each part of the transposed result. `count` is not zero.
template <class First, class Second>
FXDCT_INLINE void run_passes(size_t count, First first, Second second) {
  Block block;
  const auto begin = [&](size_t i) FXDCT_LAMBDA {
    for_each_part([&](int part) FXDCT_LAMBDA { block[part] = first(i, part); });
  };
  if constexpr (Tuning::overlaps_passes) {
    // One block is a single long chain of dependent steps, longer than a core looks ahead.
    begin(0);
    size_t i = 0;
    for (; i + blocks_per_register < count; i += blocks_per_register) {
      Lines lines = transposed(block, 0);
      begin(i + blocks_per_register);
      second(i, 0, lines);
    }
    second(i, 0, transposed(block, 0));
  } else {
    for (size_t i = 0; i < count; i += blocks_per_register) {
      begin(i);
      for_each_part([&](int part) FXDCT_LAMBDA { second(i, part, transposed(block, part)); });
    }
  }
}

/// The second pass of the inverse, of which only the first `used` inputs may be other than zero.
template <class Transform, int used = 8>
FXDCT_INLINE void finish_rows(Lines columns, uint8_t* pixels, ptrdiff_t stride) {
  if constexpr (Tuning::early_level_shift != 0) {
    columns[0] = columns[0] + splat(32 * Tuning::early_level_shift);
  }
  store_columns<Transform::sample_fraction>(pixels, stride,
                                            Transform::template inverse_rows<used>(columns));
}

}  // namespace fxdct::FXDCT_BACKEND
