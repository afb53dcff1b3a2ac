// Load, level shift, DCT, quantise, store.
#pragma once

#include "bits.hpp"
#include "block/fold.hpp"
#include "block/passes.hpp"

namespace fxdct::FXDCT_BACKEND {

/// With few lanes it pays to find the columns that will all round to zero, and to skip them.
constexpr bool skips_quiet_columns = lane_count < 8 && !optimize_for_size;

/// Gives each column the norm below which its inputs are sure to give only zeros. No output of the
/// transform exceeds that norm times the gain of its row, but for rounding. `divisor(i)` has 10
/// fraction bits.
template <class Transform, class Table, class Divisor>
FXDCT_INLINE void set_quiet_norms(Table& reciprocals, Divisor divisor) {
  if constexpr (skips_quiet_columns) {
    for (int column = 1; column < 8; ++column) {
      uint32_t least = UINT32_MAX;
      for (int row = 0; row < 8; ++row) {
        least =
            lesser(least, 64 * (divisor(8 * row + column) / 2) / Transform::forward_gain(8 * row));
      }
      const int norm = static_cast<int>(least * Transform::unit_norm >> 9) - Transform::norm_error;
      reciprocals.set_quiet_norm(column, greater(norm, 0));
    }
  }
}

template <class Transform, class Quantizer>
FXDCT_INLINE void forward_part(const Quantizer& quantizer, int column, const Words* first,
                               int16_t* to) {
  Transform::forward_columns(
      fold(make_lines([&](int i) { return transposed_line(first, i); })),
      [&](int row, Words y)
          FXDCT_LAMBDA { store_row(to + ptrdiff_t{8} * row, quantizer.quantize(y, row, column)); });
}

/// As a function of its own it has all the registers.
template <class Transform, class Quantizer>
FXDCT_NOINLINE FXDCT_KERNEL void forward_part_apart(const Quantizer& quantizer, int column,
                                                    const Words* first, int16_t* to) {
  forward_part<Transform>(quantizer, column, first, to);
}

constexpr bool unrolls_parts = skips_quiet_columns && lane_count == 2;
constexpr int part_unrolling = unrolls_parts ? 4 : 1;

/// One block, for back ends with fewer than 8 lanes. Pointers are hidden from the compiler, which
/// would otherwise keep one for each row, and run out of registers.
template <class Transform, class Quantizer>
FXDCT_INLINE void forward_by_parts(const Quantizer& quantizer, const uint8_t* pixels,
                                   ptrdiff_t stride, int16_t* coefficients) {
  Block block;
  for (Lines* part = block; part != block + lines_per_block; part = opaque(part + 1)) {
    Transform::forward_rows(load_folded(pixels, stride, Constant<Transform::sample_gain>{}),
                            [part](int i, Words y) FXDCT_LAMBDA { (*part)[i] = y; });
    pixels += lane_count * stride;
  }
#pragma GCC unroll part_unrolling
  for (int column = 0; column < 8; column += lane_count) {
    const auto hidden = [](auto* pointer) { return unrolls_parts ? pointer : opaque(pointer); };
    int16_t* const to = hidden(coefficients + column);
    const Words* const first = block[0].line + column;
    if (skips_quiet_columns && column != 0 && quantizer.is_quiet(hidden(first), column)) {
      for_each_line([&](ptrdiff_t row) { store_row(to + 8 * row, splat(0)); });
      keep_branch_apart();
    } else if constexpr (unrolls_parts) {
      forward_part_apart<Transform>(quantizer, column, first, to);
    } else {
      forward_part<Transform>(quantizer, column, hidden(first), to);
    }
  }
}

/// A `Quantizer` has the `quantize` and `is_quiet` of `Reciprocals`.
template <class Transform, class Quantizer>
FXDCT_INLINE void forward_run(const Quantizer& quantizer, const uint8_t* pixels, ptrdiff_t stride,
                              size_t count, int16_t* coefficients) {
  const auto rows = [&](size_t i, int /*part*/) FXDCT_LAMBDA {
    Lines x = load_folded(pixels + 8 * i, stride, Constant<Transform::sample_gain>{});
    return collect_lines([&](auto put) FXDCT_LAMBDA { Transform::forward_rows(x, put); });
  };
  const auto columns = [&](size_t i, int /*part*/, const Lines& x) FXDCT_LAMBDA {
    // Hoisting a table's rows out of the loop would only spill them.
    const Quantizer& table = *opaque(&quantizer);
    store_rows(coefficients + 64 * i, collect_lines([&](auto put) FXDCT_LAMBDA {
                 Transform::forward_columns(fold(x), [&](int row, Words y) FXDCT_LAMBDA {
                   put(row, table.quantize(y, row, 0));
                 });
               }));
  };
  if constexpr (lane_count < 8) {
    do {
      forward_by_parts<Transform>(quantizer, pixels, stride, coefficients);
      pixels += 8;
      coefficients += 64;
    } while (--count != 0);
  } else {
    run_passes(count, rows, columns);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
