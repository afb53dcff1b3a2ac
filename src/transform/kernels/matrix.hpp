// Short transforms as a product with the transform's matrix, which fills the lanes where an FFT
// cannot.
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

/// A bundle in place, in blocks of outputs that stay within the matrix's padded rows.
template <class V, class Real = typename V::Real>
FXDCT_REAL_INLINE void matrix_bundle(const detail::DctTables<Real>& tables, Real* bundle,
                                     Real* scratch) {
  using A = Access<Bundled<V>>;
  constexpr size_t block = V::lanes < 8 ? V::lanes : 8;
  const size_t length = tables.length;
  const Real* x = bundle;
  if (length > block) {
    A::for_each(0, length,
                [=](size_t n) FXDCT_REAL_LAMBDA { A::store(scratch, n, A::load(bundle, n)); });
    x = scratch;
  }
  for (size_t first = 0; first < length; first += block) {
    V sums[block];
    FXDCT_REAL_UNROLL
    for (V& sum : sums) {
      sum = V::splat(0);
    }
    const Real* weights = tables.matrix + first;
    for (size_t n = 0; n < length; ++n, weights += tables.matrix_stride) {
      FXDCT_REAL_UNROLL
      for (size_t i = 0; i < block; ++i) {
        sums[i] = sums[i].plus(A::factor(weights, i), A::load(x, n));
      }
    }
    FXDCT_REAL_UNROLL
    for (size_t i = 0; i < block; ++i) {
      if (first + i < length) {
        A::store(bundle, first + i, sums[i]);
      }
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND::real
