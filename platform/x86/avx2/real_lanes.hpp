// Floating-point lanes of AVX2 with FMA. real/one_real.hpp defines the operations.
#pragma once

#include "real/xsimd_reals.hpp"

namespace fxdct::avx2::real {

template <class Real>
using Reals = XsimdReals<Real, xsimd::fma3<xsimd::avx2>>;
using Floats = Reals<float>;
using Doubles = Reals<double>;

FXDCT_REAL_INLINE Floats reverse(Floats a) {
  return {_mm256_permutevar8x32_ps(a.value, _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0))};
}

FXDCT_REAL_INLINE Doubles reverse(Doubles a) { return {_mm256_permute4x64_pd(a.value, 0x1B)}; }

/// The low 128 bits of both registers, and the high ones.
FXDCT_REAL_INLINE Pair<Floats> zip_halves(Floats a, Floats b) {
  return {{_mm256_permute2f128_ps(a.value, b.value, 0x20)},
          {_mm256_permute2f128_ps(a.value, b.value, 0x31)}};
}

FXDCT_REAL_INLINE Pair<Doubles> zip_halves(Doubles a, Doubles b) {
  return {{_mm256_permute2f128_pd(a.value, b.value, 0x20)},
          {_mm256_permute2f128_pd(a.value, b.value, 0x31)}};
}

/// `zip` in each 128 bits on its own.
FXDCT_REAL_INLINE Pair<Floats> zip_in_halves(Floats a, Floats b) {
  return {{_mm256_unpacklo_ps(a.value, b.value)}, {_mm256_unpackhi_ps(a.value, b.value)}};
}

FXDCT_REAL_INLINE Pair<Doubles> zip_in_halves(Doubles a, Doubles b) {
  return {{_mm256_unpacklo_pd(a.value, b.value)}, {_mm256_unpackhi_pd(a.value, b.value)}};
}

template <class Real>
FXDCT_REAL_INLINE Pair<Reals<Real>> zip(Reals<Real> a, Reals<Real> b) {
  const auto [low, high] = zip_in_halves(a, b);
  return zip_halves(low, high);
}

FXDCT_REAL_INLINE Pair<Floats> unzip(Floats a, Floats b) {
  const auto [low, high] = zip_halves(a, b);
  return {{_mm256_shuffle_ps(low.value, high.value, 0x88)},
          {_mm256_shuffle_ps(low.value, high.value, 0xDD)}};
}

FXDCT_REAL_INLINE Pair<Doubles> unzip(Doubles a, Doubles b) {
  const auto [low, high] = zip_halves(a, b);
  return zip_in_halves(low, high);
}

/// Transposes the quarters of the square, then swaps two of them.
FXDCT_REAL_INLINE void transpose(Doubles (&rows)[4]) {
  const auto [a0, a1] = zip_in_halves(rows[0], rows[1]);
  const auto [b0, b1] = zip_in_halves(rows[2], rows[3]);
  const auto [c0, c2] = zip_halves(a0, b0);
  const auto [c1, c3] = zip_halves(a1, b1);
  rows[0] = c0;
  rows[1] = c1;
  rows[2] = c2;
  rows[3] = c3;
}

FXDCT_REAL_INLINE void transpose(Floats (&rows)[8]) {
  Pair<Floats> quarters[4];
  FXDCT_REAL_UNROLL
  for (std::size_t half = 0; half < 2; ++half) {
    const auto [a0, a1] = zip_in_halves(rows[4 * half], rows[4 * half + 2]);
    const auto [b0, b1] = zip_in_halves(rows[4 * half + 1], rows[4 * half + 3]);
    quarters[2 * half] = zip_in_halves(a0, b0);
    quarters[2 * half + 1] = zip_in_halves(a1, b1);
  }
  FXDCT_REAL_UNROLL
  for (std::size_t i = 0; i < 2; ++i) {
    const auto [c0, c4] = zip_halves(quarters[i].first, quarters[i + 2].first);
    const auto [c1, c5] = zip_halves(quarters[i].second, quarters[i + 2].second);
    rows[2 * i] = c0;
    rows[2 * i + 1] = c1;
    rows[2 * i + 4] = c4;
    rows[2 * i + 5] = c5;
  }
}

}  // namespace fxdct::avx2::real
