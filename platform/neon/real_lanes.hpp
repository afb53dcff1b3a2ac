// Floating-point lanes of NEON. real/one_real.hpp defines the operations.
#pragma once

#include <type_traits>

#include "real/xsimd_reals.hpp"

namespace fxdct::FXDCT_BACKEND::real {

#if defined(__aarch64__)
using Floats = XsimdReals<float, xsimd::neon64>;
using Doubles = XsimdReals<double, xsimd::neon64>;

FXDCT_REAL_INLINE Doubles reverse(Doubles a) { return {vextq_f64(a.value, a.value, 1)}; }

FXDCT_REAL_INLINE Pair<Doubles> zip(Doubles a, Doubles b) {
  return {{vzip1q_f64(a.value, b.value)}, {vzip2q_f64(a.value, b.value)}};
}

FXDCT_REAL_INLINE Pair<Doubles> unzip(Doubles a, Doubles b) { return zip(a, b); }
#else
// ARMv7 has no vectors of doubles.
using Floats = XsimdReals<float, xsimd::neon>;
using Doubles = OneReal<double>;
#endif

template <class Real>
using Reals = std::conditional_t<std::is_same_v<Real, float>, Floats, Doubles>;

FXDCT_REAL_INLINE Floats reverse(Floats a) {
  const float32x4_t swapped = vrev64q_f32(a.value);
  return {vextq_f32(swapped, swapped, 2)};
}

FXDCT_REAL_INLINE Pair<Floats> zip(Floats a, Floats b) {
  const float32x4x2_t zipped = vzipq_f32(a.value, b.value);
  return {{zipped.val[0]}, {zipped.val[1]}};
}

FXDCT_REAL_INLINE Pair<Floats> unzip(Floats a, Floats b) {
  const float32x4x2_t unzipped = vuzpq_f32(a.value, b.value);
  return {{unzipped.val[0]}, {unzipped.val[1]}};
}

}  // namespace fxdct::FXDCT_BACKEND::real
