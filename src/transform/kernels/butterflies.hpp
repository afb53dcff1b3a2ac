// Small DFTs in registers: x[j] becomes the sum of x[k] exp(-2 pi i j k / radix).
#pragma once

#include "transform/kernels/access.hpp"
#include "transform/real/math.hpp"

namespace fxdct::FXDCT_BACKEND::real {

template <class Real, size_t radix>
struct SmallRoots {
  Real re[radix];
  Real im[radix];
};

template <class Real, size_t radix>
constexpr SmallRoots<Real, radix> make_small_roots() {
  SmallRoots<Real, radix> roots{};
  for (size_t k = 0; k < radix; ++k) {
    const transform::Phasor root = transform::unit_root(k, radix);
    roots.re[k] = static_cast<Real>(root.re);
    roots.im[k] = static_cast<Real>(root.im);
  }
  return roots;
}

template <class Real, size_t radix>
constexpr SmallRoots<Real, radix> small_roots = make_small_roots<Real, radix>();

template <class V>
FXDCT_REAL_INLINE void butterfly(Complex<V> (&x)[2]) {
  const Complex<V> sum = x[0] + x[1];
  x[1] = x[0] - x[1];
  x[0] = sum;
}

template <class V>
FXDCT_REAL_INLINE void butterfly(Complex<V> (&x)[4]) {
  const Complex<V> even_sum = x[0] + x[2];
  const Complex<V> even_difference = x[0] - x[2];
  const Complex<V> odd_sum = x[1] + x[3];
  const Complex<V> odd_difference = x[1] - x[3];
  x[0] = even_sum + odd_sum;
  x[1] = even_difference.minus_i(odd_difference);
  x[2] = even_sum - odd_sum;
  x[3] = even_difference.plus_i(odd_difference);
}

template <class V>
FXDCT_REAL_INLINE void butterfly(Complex<V> (&x)[8]) {
  Complex<V> even[4] = {x[0], x[2], x[4], x[6]};
  Complex<V> odd[4] = {x[1], x[3], x[5], x[7]};
  butterfly(even);
  butterfly(odd);
  // The odd eighth roots are (1 - i) and -(1 + i), over the square root of 2.
  const V factor = V::splat(small_roots<typename V::Real, 8>.re[1]);
  const Complex<V> first = odd[1].minus_i(odd[1]);
  const Complex<V> third = odd[3].plus_i(odd[3]);
  x[0] = even[0] + odd[0];
  x[4] = even[0] - odd[0];
  x[1] = even[1].plus(factor, first);
  x[5] = even[1].minus(factor, first);
  x[2] = even[2].minus_i(odd[2]);
  x[6] = even[2].plus_i(odd[2]);
  x[3] = even[3].minus(factor, third);
  x[7] = even[3].plus(factor, third);
}

/// An odd radix. Inputs k and -k share a cosine and, but for its sign, a sine; so do outputs.
template <class V, size_t radix, std::enable_if_t<radix % 2 == 1, int> = 0>
FXDCT_REAL_INLINE void butterfly(Complex<V> (&x)[radix]) {
  constexpr const auto& roots = small_roots<typename V::Real, radix>;
  constexpr size_t half = radix / 2;
  const Complex<V> first = x[0];
  Complex<V> sums[half];
  Complex<V> differences[half];
  FXDCT_REAL_UNROLL
  for (size_t k = 1; k <= half; ++k) {
    sums[k - 1] = x[k] + x[radix - k];
    differences[k - 1] = x[k] - x[radix - k];
    x[0] = x[0] + sums[k - 1];
  }
  FXDCT_REAL_UNROLL
  for (size_t j = 1; j <= half; ++j) {
    const V sine = V::splat(roots.im[j]);
    Complex<V> even = first.plus(V::splat(roots.re[j]), sums[0]);
    Complex<V> odd = {sine * differences[0].re, sine * differences[0].im};
    FXDCT_REAL_UNROLL
    for (size_t k = 2; k <= half; ++k) {
      even = even.plus(V::splat(roots.re[j * k % radix]), sums[k - 1]);
      odd = odd.plus(V::splat(roots.im[j * k % radix]), differences[k - 1]);
    }
    x[j] = even.plus_i(odd);
    x[radix - j] = even.minus_i(odd);
  }
}

/// Twice an odd radix. The factors have no common divisor, so the outputs of each parity are a DFT
/// of sums or differences, with no root between the two steps.
template <class V, size_t radix, std::enable_if_t<radix % 4 == 2 && radix != 2, int> = 0>
FXDCT_REAL_INLINE void butterfly(Complex<V> (&x)[radix]) {
  constexpr size_t half = radix / 2;
  Complex<V> sums[half];
  Complex<V> differences[half];
  FXDCT_REAL_UNROLL
  for (size_t k = 0; k < half; ++k) {
    sums[k] = x[2 * k] + x[(2 * k + half) % radix];
    differences[k] = x[2 * k] - x[(2 * k + half) % radix];
  }
  butterfly(sums);
  butterfly(differences);
  FXDCT_REAL_UNROLL
  for (size_t j = 0; j < radix; ++j) {
    x[j] = j % 2 == 0 ? sums[j % half] : differences[j % half];
  }
}

}  // namespace fxdct::FXDCT_BACKEND::real
