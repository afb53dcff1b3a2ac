// Short rows as a product with the transform's matrix, which fills the lanes where an FFT cannot.
#pragma once

#include "transform/kernels/access.hpp"

namespace fxdct::FXDCT_BACKEND::real {

/// The `count` outputs from `first` on, which end in the last of `vectors` vectors.
template <class V, size_t vectors, class Real = typename V::Real>
FXDCT_REAL_INLINE void matrix_outputs(const detail::DctTables<Real>& tables, const Real* x, Real* y,
                                      size_t first, size_t count) {
  V sums[vectors];
  const Real* weights = tables.matrix + first;
  FXDCT_REAL_UNROLL
  for (size_t i = 0; i < vectors; ++i) {
    sums[i] = V::splat(x[0]) * V::load(weights + i * V::lanes);
  }
  for (size_t n = 1; n < tables.length; ++n) {
    weights += tables.matrix_stride;
    FXDCT_REAL_UNROLL
    for (size_t i = 0; i < vectors; ++i) {
      sums[i] = sums[i].plus(V::splat(x[n]), V::load(weights + i * V::lanes));
    }
  }
  constexpr size_t last = vectors - 1;
  FXDCT_REAL_UNROLL
  for (size_t i = 0; i != last; ++i) {
    sums[i].store(y + first + i * V::lanes);
  }
  store_first(sums[last], y + first + last * V::lanes, count - last * V::lanes);
}

template <class V, class Real = typename V::Real>
FXDCT_REAL_INLINE void matrix_row(const detail::DctTables<Real>& tables, const Real* x, Real* y,
                                  Real* scratch) {
  constexpr size_t chunk = 4 * V::lanes;
  size_t first = 0;
  size_t count = tables.length;
  if (count > chunk && x == y) {
    __builtin_memcpy(scratch, x, count * sizeof(Real));
    x = scratch;
  }
  for (; count > chunk; first += chunk, count -= chunk) {
    matrix_outputs<V, 4>(tables, x, y, first, chunk);
  }
  switch ((count - 1) / V::lanes) {
    case 0: matrix_outputs<V, 1>(tables, x, y, first, count); break;
    case 1: matrix_outputs<V, 2>(tables, x, y, first, count); break;
    case 2: matrix_outputs<V, 3>(tables, x, y, first, count); break;
    default: matrix_outputs<V, 4>(tables, x, y, first, count);
  }
}

}  // namespace fxdct::FXDCT_BACKEND::real
