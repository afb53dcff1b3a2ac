// Stockham's FFT down the columns of an array. It sorts as it goes and needs no shuffle: every
// operation is the same in all lanes.
#pragma once

#include "transform/kernels/butterflies.hpp"

namespace fxdct::FXDCT_BACKEND::real {

/// The array that holds the values, and another of its size.
template <class Real>
struct Buffers {
  Split<Real> data;
  Split<Real> spare;

  /// For after a step that wrote `spare`.
  FXDCT_REAL_INLINE void flip() {
    const Split<Real> written = spare;
    spare = data;
    data = written;
  }
};

/// One pass over `radix` x `groups` rows of `width` values. Group g takes the rows g + k `groups`,
/// and its output j goes to row g `radix` + j, turned by root g j.
template <class Real>
struct Pass {
  Split<Real> from;
  Split<Real> to;
  size_t groups;
  size_t width;
  const Real* roots;
  size_t root_step;
};

template <class V>
FXDCT_REAL_INLINE Complex<V> splat_root(const typename V::Real* root) {
  return {V::splat(root[0]), V::splat(root[1])};
}

template <class V, size_t radix, bool turned>
FXDCT_REAL_INLINE void run_group(const Pass<typename V::Real>& pass, size_t group) {
  for (size_t column = 0; column < pass.width; column += V::lanes) {
    Complex<V> x[radix];
    SplitCursor<V> inputs(pass.from, group * pass.width + column, pass.groups * pass.width);
    FXDCT_REAL_UNROLL
    for (size_t k = 0; k < radix; ++k) {
      x[k] = inputs.load();
    }
    butterfly(x);
    const size_t root_step = group * pass.root_step;
    Cursor roots(pass.roots + root_step, static_cast<std::ptrdiff_t>(root_step));
    SplitCursor<V> outputs(pass.to, group * radix * pass.width + column, pass.width);
    outputs.store(x[0]);
    FXDCT_REAL_UNROLL
    for (size_t j = 1; j < radix; ++j) {
      if constexpr (turned) {
        outputs.store(x[j] * splat_root<V>(roots.next()));
      } else {
        outputs.store(x[j]);
      }
    }
  }
}

template <class V, size_t radix>
__attribute__((noinline)) void run_pass(const Pass<typename V::Real>& shared) {
  // Vector stores may alias anything, except a local copy.
  const Pass<typename V::Real> pass = shared;
  run_group<V, radix, false>(pass, 0);
  for (size_t group = 1; group < pass.groups; ++group) {
    run_group<V, radix, true>(pass, group);
  }
}

/// The odd butterfly for any radix, on the inputs from `source` on. It keeps the sums and
/// differences in their place.
template <class V>
FXDCT_REAL_INLINE void run_long_butterfly(const Pass<typename V::Real>& pass, size_t radix,
                                          size_t group, size_t column) {
  using C = Complex<V>;
  const size_t gap = pass.groups * pass.width;
  const size_t source = group * pass.width + column;
  const size_t target = group * radix * pass.width + column;
  const C first = C::load(pass.from, source);
  C total = first;
  for (size_t k = 1; 2 * k < radix; ++k) {
    const C a = C::load(pass.from, source + k * gap);
    const C b = C::load(pass.from, source + (radix - k) * gap);
    (a + b).store(pass.from, source + k * gap);
    (a - b).store(pass.from, source + (radix - k) * gap);
    total = total + (a + b);
  }
  total.store(pass.to, target);

  const size_t root_gap = pass.groups * pass.root_step;
  for (size_t j = 1; 2 * j < radix; ++j) {
    C even = first;
    C odd = {V::splat(0), V::splat(0)};
    for (size_t k = 1, power = j; 2 * k < radix; ++k) {
      const C root = splat_root<V>(pass.roots + power * root_gap);
      even = even.plus(root.re, C::load(pass.from, source + k * gap));
      odd = odd.plus(root.im, C::load(pass.from, source + (radix - k) * gap));
      power = power + j < radix ? power + j : power + j - radix;
    }
    const C up = splat_root<V>(pass.roots + j * group * pass.root_step);
    const C down = splat_root<V>(pass.roots + (radix - j) * group * pass.root_step);
    (even.plus_i(odd) * up).store(pass.to, target + j * pass.width);
    (even.minus_i(odd) * down).store(pass.to, target + (radix - j) * pass.width);
  }
}

template <class V>
__attribute__((noinline)) void run_long_pass(const Pass<typename V::Real>& shared, size_t radix) {
  const Pass<typename V::Real> pass = shared;
  for (size_t group = 0; group < pass.groups; ++group) {
    for (size_t column = 0; column < pass.width; column += V::lanes) {
      run_long_butterfly<V>(pass, radix, group, column);
    }
  }
}

/// Transforms the columns of `passes.length` rows of `width` values, a whole number of vectors.
/// Root 1 of that length is entry `root_step` of `roots`.
template <class V, class Real = typename V::Real>
void run_passes(const transform::Passes& passes, const Real* roots, size_t root_step, size_t width,
                Buffers<Real>& buffers) {
  Pass<Real> pass{{}, {}, passes.length, width, roots, 2 * root_step};
  for (const std::uint8_t* next = passes.radices; *next != 0; ++next) {
    const std::uint32_t radix = *next;
    pass.groups = static_cast<std::uint32_t>(pass.groups) / radix;
    pass.from = buffers.data;
    // A single group writes the places that it read, so it can spare the cache.
    if (pass.groups > 1 || radix > transform::max_fast_radix) {
      buffers.flip();
    }
    pass.to = buffers.data;
    switch (radix) {
      case 2: run_pass<V, 2>(pass); break;
      case 3: run_pass<V, 3>(pass); break;
      case 4: run_pass<V, 4>(pass); break;
      case 5: run_pass<V, 5>(pass); break;
      case 6: run_pass<V, 6>(pass); break;
      case 7: run_pass<V, 7>(pass); break;
      case 8: run_pass<V, 8>(pass); break;
      case 10: run_pass<V, 10>(pass); break;
      default: run_long_pass<V>(pass, radix);
    }
    pass.width *= radix;
    pass.root_step *= radix;
  }
}

}  // namespace fxdct::FXDCT_BACKEND::real
