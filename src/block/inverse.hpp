// Load, dequantise, inverse DCT, level shift, clamp, store.
#pragma once

#include "block/passes.hpp"
#include "block/sparse.hpp"

namespace fxdct::FXDCT_BACKEND {

template <class Transform>
FXDCT_INLINE Lines dense_columns(const Lines& x, const uint16_t* table) {
  return Transform::template inverse_columns<8>(
      make_lines([&](int i) { return Transform::dequantize(x[i], table, 8 * i); }));
}

/// The same from memory, for a back end with few vectors.
template <class Transform>
FXDCT_INLINE Lines frugal_columns(const int16_t* block, const uint16_t* table) {
  // Hoisting the addresses of the tables' rows would only spill them.
  const auto input =
      [block, steps = opaque(table), gains = opaque(+aan_gains.entry)](int i)
          FXDCT_LAMBDA { return Transform::dequantize(load_rows(block)[i], steps, 8 * i, gains); };
  if constexpr (Transform::widens) {
    return Transform::template inverse_columns<8>(make_lines(input));
  } else {
    return Transform::template inverse_columns<8>(LazyLines<decltype(input)>{input});
  }
}

template <class Transform, int used>
FXDCT_INLINE Lines leading_columns(const Lines& x, const uint16_t* table) {
  return Transform::template inverse_columns<used>(leading_lines<used>([&](int i) {
    const Words value = Transform::dequantize(x[i], table, 0);
    // On ARMv7, loads take no offset but advance a pointer for free.
    table = word_bits == 32 ? opaque(table + 8) : table + 8;
    return value;
  }));
}

/// `Rows` is `Lines`, as a parameter so that a back end without these operations never looks for
/// them.
template <class Transform, class Rows>
FXDCT_INLINE void inverse_by_halves(const Rows& x, const uint16_t* table, uint8_t* pixels,
                                    ptrdiff_t stride) {
  const auto bottom = x[4] | x[5] | x[6] | x[7];
  if (half_is_zero(bottom | x[0] | x[1] | x[2] | x[3], Constant<1>{})) {
    Rows columns = half_is_zero(bottom, Constant<0>{})
                       ? transposed_left(Rows(leading_columns<Transform, 4>(x, table)))
                       : transposed_left(Rows(leading_columns<Transform, 8>(x, table)));
    finish_rows<Transform, 4>(columns, pixels, stride);
  } else {
    Block block = {leading_columns<Transform, 8>(x, table)};
    finish_rows<Transform>(transposed(block, 0), pixels, stride);
  }
}

/// Writes at least the first `rows` rows of each block.
template <class Transform, int rows = 8>
FXDCT_INLINE void inverse_run(const uint16_t* table, const int16_t* coefficients, size_t count,
                              uint8_t* pixels, ptrdiff_t stride) {
  if constexpr (lane_count < 8) {
    for (size_t i = 0; i < count; ++i) {
      inverse_sparse_block<Transform, rows>(table, coefficients + 64 * i, pixels + 8 * i, stride);
    }
  } else if constexpr (Tuning::skips_empty_halves && rows == 8 && Transform::widens) {
    for (size_t i = 0; i < count; ++i) {
      // Hoisting the table's rows, or their addresses, would only spill them.
      inverse_by_halves<Transform>(load_rows(coefficients + 64 * i),
                                   word_bits == 32 ? unhoisted(table) : table, pixels + 8 * i,
                                   stride);
    }
  } else {
    run_passes(
        count,
        [&](size_t i, int /*part*/) FXDCT_LAMBDA {
          if constexpr (Tuning::has_few_vectors) {
            return frugal_columns<Transform>(coefficients + 64 * i, table);
          } else {
            return dense_columns<Transform>(load_rows(coefficients + 64 * i), table);
          }
        },
        [&](size_t i, int /*part*/, const Lines& x)
            FXDCT_LAMBDA { finish_rows<Transform>(x, pixels + 8 * i, stride); });
  }
}

}  // namespace fxdct::FXDCT_BACKEND
