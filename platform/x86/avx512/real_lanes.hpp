// Floating-point lanes of AVX-512. real/one_real.hpp defines the operations.
#pragma once

#include "real/xsimd_reals.hpp"

namespace fxdct::avx512::real {

template <class Real>
using Reals = XsimdReals<Real, xsimd::avx512f>;
using Floats = Reals<float>;
using Doubles = Reals<double>;

/// Lane i takes lane `first + step * (i / 2) + odd * (i % 2)` of `a` followed by `b`.
template <int first, int step, int odd>
FXDCT_REAL_INLINE Floats pick(Floats a, Floats b) {
  constexpr int next = first + odd;
  const __m512i order = _mm512_set_epi32(
      next + 7 * step, first + 7 * step, next + 6 * step, first + 6 * step, next + 5 * step,
      first + 5 * step, next + 4 * step, first + 4 * step, next + 3 * step, first + 3 * step,
      next + 2 * step, first + 2 * step, next + step, first + step, next, first);
  return {_mm512_permutex2var_ps(a.value, order, b.value)};
}

template <int first, int step, int odd>
FXDCT_REAL_INLINE Doubles pick(Doubles a, Doubles b) {
  constexpr int next = first + odd;
  const __m512i order = _mm512_set_epi64(next + 3 * step, first + 3 * step, next + 2 * step,
                                         first + 2 * step, next + step, first + step, next, first);
  return {_mm512_permutex2var_pd(a.value, order, b.value)};
}

template <class Real>
constexpr int lane_count = static_cast<int>(Reals<Real>::lanes);

template <class Real>
FXDCT_REAL_INLINE Reals<Real> reverse(Reals<Real> a) {
  return pick<lane_count<Real> - 1, -2, -1>(a, a);
}

template <class Real>
FXDCT_REAL_INLINE Pair<Reals<Real>> zip(Reals<Real> a, Reals<Real> b) {
  constexpr int lanes = lane_count<Real>;
  return {pick<0, 1, lanes>(a, b), pick<lanes / 2, 1, lanes>(a, b)};
}

template <class Real>
FXDCT_REAL_INLINE Pair<Reals<Real>> unzip(Reals<Real> a, Reals<Real> b) {
  return {pick<0, 4, 2>(a, b), pick<1, 4, 2>(a, b)};
}

FXDCT_REAL_INLINE void load_first(Floats& a, const float* from, std::size_t count) {
  a.value = _mm512_maskz_loadu_ps(static_cast<__mmask16>((1U << count) - 1), from);
}

FXDCT_REAL_INLINE void load_first(Doubles& a, const double* from, std::size_t count) {
  a.value = _mm512_maskz_loadu_pd(static_cast<__mmask8>((1U << count) - 1), from);
}

FXDCT_REAL_INLINE void store_first(Floats a, float* to, std::size_t count) {
  _mm512_mask_storeu_ps(to, static_cast<__mmask16>((1U << count) - 1), a.value);
}

FXDCT_REAL_INLINE void store_first(Doubles a, double* to, std::size_t count) {
  _mm512_mask_storeu_pd(to, static_cast<__mmask8>((1U << count) - 1), a.value);
}

}  // namespace fxdct::avx512::real
