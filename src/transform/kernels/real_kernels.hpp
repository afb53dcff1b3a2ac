// The floating-point kernels of one back end: they move rows and columns into the lanes and back.
#pragma once

#include "base/dispatch.hpp"
#include "transform/kernels/matrix.hpp"
#include "transform/kernels/reductions.hpp"

namespace fxdct::FXDCT_BACKEND::real {
namespace {

using transform::Rows;

template <class Real>
FXDCT_REAL_INLINE Real* row_of(Rows<Real> rows, size_t index) {
  return rows.first + static_cast<std::ptrdiff_t>(index) * rows.stride;
}

FXDCT_REAL_INLINE size_t lesser(size_t a, size_t b) { return a < b ? a : b; }

template <class Real>
FXDCT_REAL_INLINE Buffers<Real> buffers_in(Real* scratch, size_t span) {
  return {{scratch, scratch + span}, {scratch + 2 * span, scratch + 3 * span}};
}

template <class V, class Real = typename V::Real>
void single_rows(const DctTables<Real>& tables, Rows<const Real> input, size_t count,
                 Rows<Real> output, Real* scratch) {
  if constexpr (V::lanes > 1) {
    if (tables.matrix != nullptr) {
      for (size_t row = 0; row < count; ++row) {
        matrix_row<V>(tables, row_of(input, row), row_of(output, row), scratch);
      }
      return;
    }
  }
  using Layout = std::conditional_t<V::lanes == 1, Bundled<V>, Consecutive<V>>;
  for (size_t row = 0; row < count; ++row) {
    Reductions<Access<Layout>>::run(tables, row_of(input, row), row_of(output, row),
                                    buffers_in(scratch, tables.single_span));
  }
}

template <class V, class Real = typename V::Real>
void transform_bundle(const DctTables<Real>& tables, Real* bundle, Real* scratch) {
  if constexpr (V::lanes > 1) {
    if (tables.bundles_by_matrix) {
      return matrix_bundle<V>(tables, bundle, scratch);
    }
  }
  Reductions<Access<Bundled<V>>>::run(tables, bundle, bundle,
                                      buffers_in(scratch, tables.bundle_span));
}

/// Transposes a square of values from each row into a bundle, or back.
template <class V, class From, class To>
FXDCT_REAL_INLINE void transpose_square(Rows<From> from, Rows<To> to) {
  Cursor inputs(from.first, from.stride);
  Cursor outputs(to.first, to.stride);
  V square[V::lanes];
  FXDCT_REAL_UNROLL
  for (V& row : square) {
    row = V::load(inputs.next());
  }
  transpose(square);
  FXDCT_REAL_UNROLL
  for (const V& row : square) {
    row.store(outputs.next());
  }
}

/// For rows of at least one vector. Those that fill no bundle go singly.
template <class V, class Real = typename V::Real>
void bundled_rows(const DctTables<Real>& tables, Rows<const Real> input, size_t count,
                  Rows<Real> output, Real* scratch) {
  using Row = Access<Consecutive<V>>;
  constexpr auto lanes = static_cast<std::ptrdiff_t>(V::lanes);
  Real* const bundle = scratch + 4 * tables.bundle_span;
  size_t row = 0;
  for (; row + V::lanes <= count; row += V::lanes) {
    Row::for_each(0, tables.length, [=](size_t k) FXDCT_REAL_LAMBDA {
      transpose_square<V>(Rows<const Real>{row_of(input, row) + k, input.stride},
                          Rows<Real>{bundle + k * V::lanes, lanes});
    });
    transform_bundle<V>(tables, bundle, scratch);
    Row::for_each(0, tables.length, [=](size_t k) FXDCT_REAL_LAMBDA {
      transpose_square<V>(Rows<Real>{bundle + k * V::lanes, lanes},
                          Rows<Real>{row_of(output, row) + k, output.stride});
    });
  }
  if (row < count) {
    single_rows<V>(tables, {row_of(input, row), input.stride}, count - row,
                   {row_of(output, row), output.stride}, scratch);
  }
}

/// The rows of a large array lie in different pages, where the CPU does not look ahead by itself.
template <class Real>
FXDCT_REAL_INLINE void prefetch_below(Rows<Real> strip, size_t row, size_t width, size_t height) {
  constexpr size_t distance = 8;
  constexpr size_t cached_height = FXDCT_SMALL_MEMORY ? SIZE_MAX : 512;
  if (height > cached_height && row + distance < height) {
    const Real* const ahead = row_of(strip, row + distance);
    for (size_t column = 0; column < width; column += transform::cache_line / sizeof(Real)) {
      __builtin_prefetch(ahead + column);
    }
    __builtin_prefetch(ahead + width - 1);
  }
}

/// Copies `width` columns into bundles that are `span` values apart.
template <class V, class Real = typename V::Real>
void load_strip(Rows<Real> strip, size_t width, size_t height, Real* bundles, size_t span) {
  for (size_t row = 0; row < height; ++row) {
    prefetch_below(strip, row, width, height);
    const Real* from = row_of(strip, row);
    Real* to = bundles + row * V::lanes;
    size_t column = 0;
    for (; column + V::lanes <= width; column += V::lanes, to += span) {
      V::load(from + column).store(to);
    }
    if (column < width) {
      V rest;
      load_first(rest, from + column, width - column);
      rest.store(to);
    }
  }
}

template <class V, class Real = typename V::Real>
void store_strip(Rows<Real> strip, size_t width, size_t height, const Real* bundles, size_t span) {
  for (size_t row = 0; row < height; ++row) {
    prefetch_below(strip, row, width, height);
    const Real* from = bundles + row * V::lanes;
    Real* to = row_of(strip, row);
    size_t column = 0;
    for (; column + V::lanes <= width; column += V::lanes, from += span) {
      V::load(from).store(to + column);
    }
    if (column < width) {
      store_first(V::load(from), to + column, width - column);
    }
  }
}

/// Works in strips of several bundles, so that each visit to a row moves whole cache lines.
template <class V, class Real = typename V::Real>
void columns(const DctTables<Real>& tables, Rows<Real> data, size_t count, Real* scratch) {
  Real* const bundles = scratch + 4 * tables.bundle_span;
  const size_t span = tables.input_span;
  for (size_t left = 0; left < count;) {
    const size_t width = lesser(tables.strip_bundles * V::lanes, count - left);
    const Rows<Real> strip{data.first + left, data.stride};
    load_strip<V>(strip, width, tables.length, bundles, span);
    for (size_t bundle = 0; bundle * V::lanes < width; ++bundle) {
      transform_bundle<V>(tables, bundles + bundle * span, scratch);
    }
    store_strip<V>(strip, width, tables.length, bundles, span);
    left += width;
  }
}

template <class V, class Real = typename V::Real>
constexpr transform::DctKernels<Real> make_kernels() {
  if constexpr (V::lanes > 1) {
    return {V::lanes, single_rows<V>, bundled_rows<V>, columns<V>};
  } else {
    return {V::lanes, single_rows<V>, nullptr, columns<V>};
  }
}

}  // namespace
}  // namespace fxdct::FXDCT_BACKEND::real

namespace fxdct::transform {

template <Isa isa, class Real>
const DctKernels<Real> BackendDct<isa, Real>::kernels =
    FXDCT_BACKEND::real::make_kernels<FXDCT_BACKEND::real::Reals<Real>>();

template struct BackendDct<Isa::FXDCT_BACKEND, float>;
template struct BackendDct<Isa::FXDCT_BACKEND, double>;

}  // namespace fxdct::transform
