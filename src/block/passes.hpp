// Two passes and a transposition make a 2-D transform, for any method and any number of lanes.
#pragma once

#include "lanes.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A block, or a register's worth of them. With fewer than 8 lanes it comes in several parts.
using Block = Lines[lines_per_block];

template <class Transform>
FXDCT_INLINE void forward_block(const Reciprocals& reciprocals, const std::uint8_t* pixels,
                                std::ptrdiff_t stride, std::int16_t* coefficients) {
  Block block;
  for (int part = 0; part < lines_per_block; ++part) {
    block[part] =
        Transform::forward_rows(load_columns(pixels + part * lane_count * stride, stride));
  }
  for (int part = 0; part < lines_per_block; ++part) {
    const int column = part * lane_count;
    const Lines rows = Transform::forward_columns(transposed(block, part));
    store_rows(coefficients + column,
               make_lines([&](int i) { return reciprocals.quantize(rows[i], 8 * i + column); }));
  }
}

template <class Transform>
FXDCT_INLINE Lines inverse_columns(const Lines& rows, const std::uint16_t* table, int column) {
  return Transform::inverse_columns(
      make_lines([&](int i) { return Transform::dequantize(rows[i], table, 8 * i + column); }));
}

template <class Transform>
FXDCT_INLINE void finish_rows(Lines columns, std::uint8_t* pixels, std::ptrdiff_t stride) {
  columns[0] = columns[0] + splat(32 * early_level_shift);
  store_columns<Transform::sample_fraction>(pixels, stride, Transform::inverse_rows(columns));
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
    const Block block = {inverse_columns<Transform>(load_rows(coefficients), table, 0)};
    finish_rows<Transform>(transposed(block, 0), pixels, stride);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
