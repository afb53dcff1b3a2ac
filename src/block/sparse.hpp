// The inverse transform for back ends that take a column or two at a time, where it pays to skip
// what is zero. The shortcuts give the same samples as the full transform. Part of passes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <class Transform, int rows>
FXDCT_INLINE void finish_sparse_rows(const Block& block, int used_columns, std::uint8_t* pixels,
                                     std::ptrdiff_t stride) {
  // Told which inputs are zero, the compiler drops their arithmetic.
  const auto finish = [&](int used) {
    for (int part = 0; part * lane_count < rows; ++part) {
      const Lines all = transposed(block, part);
      finish_rows<Transform>(make_lines([&](int i) { return i < used ? all[i] : splat(0); }),
                             pixels + part * lane_count * stride, stride);
    }
  };
  constexpr bool specialize = !optimize_for_size && rows == 8;
  if (specialize && used_columns <= 2) {
    finish(2);
  } else if (specialize && used_columns <= 4) {
    finish(4);
  } else {
    finish(8);
  }
}

template <class Transform, int rows>
FXDCT_INLINE void inverse_sparse_block(const std::uint16_t* table, const std::int16_t* coefficients,
                                       std::uint8_t* pixels, std::ptrdiff_t stride) {
  Block block;
  int used_columns = 0;
  for (int part = 0; part < lines_per_block; ++part) {
    const int column = part * lane_count;
    const Lines x = load_rows(coefficients + column);
    const auto zero = [](auto lines) { return is_zero(lines); };
    if (!zero(x[1] | x[2] | x[3] | x[4] | x[5] | x[6] | x[7])) {
      block[part] = inverse_columns<Transform>(x, table, column);
      used_columns = column + lane_count;
    } else {
      Words flat = x[0];
      if (!zero(flat)) {
        flat = Transform::inverse_flat_column(Transform::dequantize(flat, table, column));
        used_columns = column + lane_count;
      }
      block[part] = make_lines([&](int /*i*/) { return flat; });
    }
  }
  finish_sparse_rows<Transform, rows>(block, used_columns, pixels, stride);
}

}  // namespace fxdct::FXDCT_BACKEND
