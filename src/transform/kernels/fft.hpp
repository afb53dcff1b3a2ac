// The complex FFT of any length, in either layout.
#pragma once

#include "transform/kernels/passes.hpp"

namespace fxdct::FXDCT_BACKEND::real {

using transform::FftTables;

template <class V>
FXDCT_REAL_INLINE size_t whole_vectors(size_t count) {
  return (count + V::lanes - 1) / V::lanes * V::lanes;
}

/// Copies rows to another stride in whole vectors. The next row overwrites any excess.
template <class V, class Real = typename V::Real>
void restride(Buffers<Real>& buffers, size_t rows, size_t width, size_t from_stride,
              size_t to_stride) {
  const Buffers<Real> local = buffers;
  for (size_t row = 0; row < rows; ++row) {
    for (size_t column = 0; column < width; column += V::lanes) {
      Complex<V>::load(local.data, row * from_stride + column)
          .store(local.spare, row * to_stride + column);
    }
  }
  buffers.flip();
}

/// Turns each value of the padded grid by its root, and transposes it.
template <class V, class Real = typename V::Real>
void turn_grid(const FftTables<Real>& fft, Buffers<Real>& buffers) {
  const Buffers<Real> local = buffers;
  const Split<Real> roots = fft.grid;
  const size_t rows = fft.down.length;
  const size_t columns = fft.across.length;
  const size_t from_stride = whole_vectors<V>(columns);
  const size_t to_stride = whole_vectors<V>(rows);
  for (size_t top = 0; top < rows; top += V::lanes) {
    for (size_t left = 0; left < columns; left += V::lanes) {
      V re[V::lanes];
      V im[V::lanes];
      SplitCursor<V> inputs(local.data, top * from_stride + left, from_stride);
      SplitCursor<V> factors(roots, top * columns + left, columns);
      FXDCT_REAL_UNROLL
      for (size_t i = 0; i < V::lanes; ++i) {
        re[i] = im[i] = V::splat(0);
        if (top + i < rows) {
          const Complex<V> value = inputs.load() * factors.load();
          re[i] = value.re;
          im[i] = value.im;
        }
      }
      transpose(re);
      transpose(im);
      SplitCursor<V> outputs(local.spare, left * to_stride + top, to_stride);
      FXDCT_REAL_UNROLL
      for (size_t i = 0; i < V::lanes; ++i) {
        outputs.store({re[i], im[i]});
      }
    }
  }
  buffers.flip();
}

/// One FFT fills the lanes when it is seen as a grid: transform the columns, turn and transpose,
/// and transform the columns again. Rows are padded to whole vectors meanwhile.
template <class V, class Real = typename V::Real>
void grid_fft(const FftTables<Real>& fft, Buffers<Real>& buffers) {
  const size_t rows = fft.down.length;
  const size_t columns = fft.across.length;
  if (columns % V::lanes != 0) {
    // Stale bytes in the padding could be subnormal numbers, which are slow.
    Complex<V>{V::splat(0), V::splat(0)}.store(buffers.data, fft.whole.length);
    restride<V>(buffers, rows, columns, columns, whole_vectors<V>(columns));
  }
  run_passes<V>(fft.down, fft.roots, columns, whole_vectors<V>(columns), buffers);
  turn_grid<V>(fft, buffers);
  run_passes<V>(fft.across, fft.roots, rows, whole_vectors<V>(rows), buffers);
  if (rows % V::lanes != 0) {
    restride<V>(buffers, columns, rows, whole_vectors<V>(rows), rows);
  }
}

/// The FFT of the length `fft.whole`, which has only small factors.
template <class A, class Real = typename A::Real>
FXDCT_REAL_INLINE void smooth_fft(const FftTables<Real>& fft, Buffers<Real>& buffers) {
  if constexpr (A::step == 1) {
    run_passes<typename A::V>(fft.whole, fft.roots, 1, A::element_size, buffers);
  } else {
    grid_fft<typename A::V>(fft, buffers);
  }
}

template <class A, class Real = typename A::Real>
void multiply(Buffers<Real>& buffers, Split<Real> table, size_t count) {
  const Buffers<Real> local = buffers;
  A::for_each(0, count, [=](size_t k) FXDCT_REAL_LAMBDA {
    A::store(local.spare, k, A::load(local.data, k) * A::factors(table, k));
  });
  buffers.flip();
}

template <class A, class Real = typename A::Real>
void clear(Real* x, size_t first, size_t last) {
  A::for_each(first, last, [=](size_t k) FXDCT_REAL_LAMBDA { A::store(x, k, A::V::splat(0)); });
}

/// Bluestein: j k = (j^2 + k^2 - (k - j)^2) / 2 makes the DFT a convolution with a chirp, which may
/// be padded to any length.
template <class A, class Real = typename A::Real>
void chirp_fft(const FftTables<Real>& fft, Buffers<Real>& buffers) {
  multiply<A>(buffers, fft.chirp, fft.length);
  clear<A>(buffers.data.re, fft.length, fft.whole.length);
  clear<A>(buffers.data.im, fft.length, fft.whole.length);
  smooth_fft<A>(fft, buffers);
  multiply<A>(buffers, fft.response, fft.whole.length);
  buffers.data = swapped(buffers.data);
  smooth_fft<A>(fft, buffers);
  buffers.data = swapped(buffers.data);
  multiply<A>(buffers, fft.chirp, fft.length);
}

/// Transforms `buffers.data`, and returns the array that holds the result.
template <class A, class Real = typename A::Real>
FXDCT_REAL_INLINE Split<Real> run_fft(const FftTables<Real>& fft, Buffers<Real> buffers) {
  if (fft.length == fft.whole.length) {
    smooth_fft<A>(fft, buffers);
  } else {
    chirp_fft<A>(fft, buffers);
  }
  return buffers.data;
}

}  // namespace fxdct::FXDCT_BACKEND::real
