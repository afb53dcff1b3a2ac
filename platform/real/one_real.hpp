// The floating-point lane vocabulary for a single lane, which also defines it.
//
// Each back end's "real_lanes.hpp" names its widest `Reals<float>` and `Reals<double>`, with the
// operations of this file. No access needs more than the alignment of one value.
#pragma once

#include <cstddef>

#if defined(__has_feature)
#define FXDCT_REAL_SANITISED __has_feature(address_sanitizer)
#else
#define FXDCT_REAL_SANITISED 0
#endif

// Forced inlining and unrolling keep the arrays of lanes and radices in registers, at -O2 too.
// Builds for debugging would only take much longer with them.
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !FXDCT_REAL_SANITISED
#define FXDCT_REAL_LAMBDA __attribute__((always_inline))
#define FXDCT_REAL_UNROLL _Pragma("GCC unroll 16")
#else
#define FXDCT_REAL_LAMBDA
#define FXDCT_REAL_UNROLL
#endif
#define FXDCT_REAL_INLINE FXDCT_REAL_LAMBDA inline

namespace fxdct::FXDCT_BACKEND::real {

/// The values at even and at odd positions of a sequence, or its first and second half.
template <class V>
struct Pair {
  V first;
  V second;
};

template <class T>
struct OneReal {
  using Real = T;
  static constexpr std::size_t lanes = 1;
  Real value;

  FXDCT_REAL_INLINE static OneReal splat(Real x) { return {x}; }
  FXDCT_REAL_INLINE static OneReal load(const Real* from) { return {*from}; }
  FXDCT_REAL_INLINE void store(Real* to) const { *to = value; }

  FXDCT_REAL_INLINE OneReal operator+(OneReal b) const { return {value + b.value}; }
  FXDCT_REAL_INLINE OneReal operator-(OneReal b) const { return {value - b.value}; }
  FXDCT_REAL_INLINE OneReal operator*(OneReal b) const { return {value * b.value}; }

  /// This plus or minus a b, fused where the back end can.
  [[nodiscard]] FXDCT_REAL_INLINE OneReal plus(OneReal a, OneReal b) const { return *this + a * b; }
  [[nodiscard]] FXDCT_REAL_INLINE OneReal minus(OneReal a, OneReal b) const {
    return *this - a * b;
  }
};

/// The lanes in the opposite order.
template <class Real>
FXDCT_REAL_INLINE OneReal<Real> reverse(OneReal<Real> a) {
  return a;
}

/// a0 b0 a1 b1 ... across the whole register.
template <class Real>
FXDCT_REAL_INLINE Pair<OneReal<Real>> zip(OneReal<Real> a, OneReal<Real> b) {
  return {a, b};
}

/// The inverse of `zip`.
template <class Real>
FXDCT_REAL_INLINE Pair<OneReal<Real>> unzip(OneReal<Real> a, OneReal<Real> b) {
  return {a, b};
}

// The rest serves any width. A back end overloads what it can do better.

/// Loads 1 to `lanes` values and clears the other lanes.
template <class V>
FXDCT_REAL_INLINE void load_first(V& a, const typename V::Real* from, std::size_t count) {
  typename V::Real values[V::lanes];
  FXDCT_REAL_UNROLL
  for (std::size_t i = 0; i < V::lanes; ++i) {
    values[i] = i < count ? from[i] : 0;
  }
  a = V::load(values);
}

/// Stores the first 1 to `lanes` values.
template <class V>
FXDCT_REAL_INLINE void store_first(V a, typename V::Real* to, std::size_t count) {
  typename V::Real values[V::lanes];
  a.store(values);
  FXDCT_REAL_UNROLL
  for (std::size_t i = 0; i < V::lanes; ++i) {
    if (i < count) {
      to[i] = values[i];
    }
  }
}

/// Transposes a square. Each round of zips rotates the bits of a value's position by one.
template <class V>
FXDCT_REAL_INLINE void transpose(V (&rows)[V::lanes]) {
  FXDCT_REAL_UNROLL
  for (int round = 0; round < __builtin_ctz(V::lanes); ++round) {
    Pair<V> zipped[(V::lanes + 1) / 2];
    FXDCT_REAL_UNROLL
    for (std::size_t i = 0; i != V::lanes / 2; ++i) {
      zipped[i] = zip(rows[i], rows[i + V::lanes / 2]);
    }
    FXDCT_REAL_UNROLL
    for (std::size_t i = 0; i != V::lanes / 2; ++i) {
      rows[2 * i] = zipped[i].first;
      rows[2 * i + 1] = zipped[i].second;
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND::real
