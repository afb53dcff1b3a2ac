// Load, level shift, DCT, quantise, store.
#pragma once

#include "bits.hpp"
#include "block/fold.hpp"
#include "block/passes.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A `Quantizer` has the `quantize` of `Reciprocals`.
template <class Transform, class Quantizer>
FXDCT_INLINE void forward_run(const Quantizer& quantizer, const uint8_t* pixels, ptrdiff_t stride,
                              size_t count, int16_t* coefficients) {
  const auto rows = [&](size_t i, ptrdiff_t part) FXDCT_LAMBDA {
    return Transform::forward_rows(load_folded(pixels + 8 * i + part * lane_count * stride, stride,
                                               Constant<Transform::sample_gain>{}));
  };
  const auto columns = [&](size_t i, int part, const Lines& x) FXDCT_LAMBDA {
    // Hoisting a table's rows out of the loop would only spill them.
    const Quantizer& table = lane_count >= 8 ? *opaque(&quantizer) : quantizer;
    const int column = part * lane_count;
    Lines y = Transform::forward_columns(fold(x));
    store_rows(coefficients + 64 * i + column,
               make_lines([&](int row) { return table.quantize(y[row], 8 * row + column); }));
  };
  run_passes(count, rows, columns);
}

}  // namespace fxdct::FXDCT_BACKEND
