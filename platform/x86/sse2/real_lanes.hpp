// Floating-point lanes of SSE2. real/one_real.hpp defines the operations.
#pragma once

#include "real/xsimd_reals.hpp"

namespace fxdct::sse2::real {

template <class Real>
using Reals = XsimdReals<Real, xsimd::sse2>;
using Floats = Reals<float>;
using Doubles = Reals<double>;

FXDCT_REAL_INLINE Floats reverse(Floats a) { return {_mm_shuffle_ps(a.value, a.value, 0x1B)}; }
FXDCT_REAL_INLINE Doubles reverse(Doubles a) { return {_mm_shuffle_pd(a.value, a.value, 1)}; }

FXDCT_REAL_INLINE Pair<Floats> zip(Floats a, Floats b) {
  return {{_mm_unpacklo_ps(a.value, b.value)}, {_mm_unpackhi_ps(a.value, b.value)}};
}

FXDCT_REAL_INLINE Pair<Doubles> zip(Doubles a, Doubles b) {
  return {{_mm_unpacklo_pd(a.value, b.value)}, {_mm_unpackhi_pd(a.value, b.value)}};
}

FXDCT_REAL_INLINE Pair<Floats> unzip(Floats a, Floats b) {
  return {{_mm_shuffle_ps(a.value, b.value, 0x88)}, {_mm_shuffle_ps(a.value, b.value, 0xDD)}};
}

FXDCT_REAL_INLINE Pair<Doubles> unzip(Doubles a, Doubles b) { return zip(a, b); }

}  // namespace fxdct::sse2::real
