// The inverse transform for back ends that take a column or two at a time, where it pays to skip
// what is zero. The shortcuts give the same samples as the full transform.
#pragma once

#include "bits.hpp"
#include "block/cosines.hpp"
#include "block/passes.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Told which inputs are zero, the compiler drops their arithmetic.
template <int used, class Make>
FXDCT_INLINE Lines leading_lines(Make make) {
  return make_lines([&](int i) { return i < used ? make(i) : splat(0); });
}

template <class Transform>
FXDCT_INLINE Words dequantize_sparse(Words x, const uint16_t* table, int index,
                                     const uint16_t* gains = aan_gains.entry) {
  return is_zero(x) ? x : Transform::dequantize(x, table, index, gains);
}

template <class Transform, int used>
FXDCT_INLINE void sparse_columns(const Lines& x, const uint16_t* table, int column, Lines& y) {
  if constexpr (optimize_for_size) {
    y = x;
    for (int i = 0; i < used; ++i) {
      y[i] = dequantize_sparse<Transform>(y[i], table, 8 * i + column);
    }
    y = Transform::template inverse_columns<used>(y);
  } else {
    const uint16_t* const steps = opaque(table + column);
    const uint16_t* const gains = opaque(aan_gains.entry + column);
    y = Transform::template inverse_columns<used>(leading_lines<used>(
        [&](int i) { return dequantize_sparse<Transform>(x[i], steps, 8 * i, gains); }));
    keep_branch_apart();
  }
}

template <class Transform, bool shortcuts, class Inputs>
FXDCT_INLINE void first_pass(const Inputs& x, const uint16_t* table, int column, Lines& y) {
  const auto upper = x[1] | x[2] | x[3];
  if (!is_zero(x[4] | x[5] | x[6] | x[7] | (shortcuts ? splat(0) : upper))) {
    sparse_columns<Transform, 8>(x, table, column, y);
  } else if (shortcuts && !is_zero(upper)) {
    sparse_columns<Transform, 4>(x, table, column, y);
  } else {
    const Words flat =
        Transform::inverse_flat_column(dequantize_sparse<Transform>(x[0], table, column));
    y = make_lines([&](int /*i*/) { return flat; });
  }
}

template <class Transform, int rows, int used>
FXDCT_INLINE void second_pass(const Block& block, uint8_t* pixels, ptrdiff_t stride) {
  for (int part = 0; part * lane_count < rows; ++part, pixels += lane_count * stride) {
    const Words* const first = block[0].line + part * lane_count;
    finish_rows<Transform, used>(
        leading_lines<used>([&](int i) { return transposed_line(first, i); }), pixels, stride);
  }
}

template <class Transform, int rows>
FXDCT_INLINE void inverse_sparse_block(const uint16_t* table, const int16_t* coefficients,
                                       uint8_t* pixels, ptrdiff_t stride) {
  constexpr bool shortcuts = !optimize_for_size && rows == 8;
  const int used = shortcuts ? used_columns(coefficients) : 8;
  Block block;
  Lines* part = block;
  for (int column = 0; column < used; column += lane_count, ++part) {
    // The compiler would otherwise keep a pointer into each array, and run out of registers.
    column = shortcuts ? opaque(column) : column;
    first_pass<Transform, shortcuts>(load_rows(coefficients + column), table, column, *part);
  }
  if (used == 8) {
    second_pass<Transform, rows, 8>(block, pixels, stride);
  } else if (used == 4) {
    second_pass<Transform, rows, 4>(block, pixels, stride);
  } else if (used == 2) {
    second_pass<Transform, rows, 2>(block, pixels, stride);
  } else {
    second_pass<Transform, rows, 1>(block, pixels, stride);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
