// Two passes and a transposition make a 2-D transform, for any method and any number of lanes.
#pragma once

#include "lanes.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A block, or a register's worth of them. With fewer than 8 lanes it comes in several parts.
using Block = Lines[lines_per_block];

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

template <class Transform>
FXDCT_INLINE void forward_block(const Reciprocals& reciprocals, const std::uint8_t* pixels,
                                std::ptrdiff_t stride, std::int16_t* coefficients) {
  Block block;
  for_each_part([&](int part) {
    block[part] =
        Transform::forward_rows(load_columns(pixels + part * lane_count * stride, stride));
  });
  for_each_part([&](int part) {
    const int column = part * lane_count;
    Lines rows = Transform::forward_columns(transposed(block, part));
    store_rows(coefficients + column,
               make_lines([&](int i) { return reciprocals.quantize(rows[i], 8 * i + column); }));
  });
}

template <class Transform, int used = 8>
FXDCT_INLINE void finish_rows(Lines columns, std::uint8_t* pixels, std::ptrdiff_t stride) {
  columns[0] = columns[0] + splat(32 * early_level_shift);
  store_columns<Transform::sample_fraction>(pixels, stride,
                                            Transform::template inverse_rows<used>(columns));
}

}  // namespace fxdct::FXDCT_BACKEND

#include "block/sparse.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Writes at least the first `rows` rows.
template <class Transform, int rows = 8>
FXDCT_INLINE void inverse_block(const std::uint16_t* table, const std::int16_t* coefficients,
                                std::uint8_t* pixels, std::ptrdiff_t stride) {
  if constexpr (lane_count < 8) {
    inverse_sparse_block<Transform, rows>(table, coefficients, pixels, stride);
  } else {
    // The type depends on the template, so that operations a back end lacks are not looked up.
    std::enable_if_t<rows != 0, Lines> x = load_rows(coefficients);
    const auto first_pass = [&] {
      return Transform::template inverse_columns<8>(
          make_lines([&](int i) { return Transform::dequantize(x[i], table, 8 * i); }));
    };
    if constexpr (skips_right_half && rows == 8) {
      if (right_half_is_zero(x)) {
        return finish_rows<Transform, 4>(transposed_left(first_pass()), pixels, stride);
      }
    }
    Block block = {first_pass()};
    finish_rows<Transform>(transposed(block, 0), pixels, stride);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
