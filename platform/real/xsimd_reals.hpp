// The arithmetic of one_real.hpp over xsimd. Its shuffles differ between releases, so each back end
// brings its own.
#pragma once

#include <xsimd/xsimd.hpp>

#include "real/one_real.hpp"

namespace fxdct::FXDCT_BACKEND::real {

template <class T, class Arch>
struct XsimdReals {
  using Real = T;
  using Batch = xsimd::batch<Real, Arch>;
  static constexpr std::size_t lanes = Batch::size;
  /// A bare register, which GCC splits out of arrays and structs more readily than a `Batch`.
  typename Batch::register_type value;

  FXDCT_REAL_INLINE static XsimdReals splat(Real x) { return {Batch(x)}; }
  FXDCT_REAL_INLINE static XsimdReals load(const Real* from) {
    return {Batch::load_unaligned(from)};
  }
  FXDCT_REAL_INLINE void store(Real* to) const { batch().store_unaligned(to); }

  FXDCT_REAL_INLINE XsimdReals operator+(XsimdReals b) const { return {batch() + b.batch()}; }
  FXDCT_REAL_INLINE XsimdReals operator-(XsimdReals b) const { return {batch() - b.batch()}; }
  FXDCT_REAL_INLINE XsimdReals operator*(XsimdReals b) const { return {batch() * b.batch()}; }

  [[nodiscard]] FXDCT_REAL_INLINE XsimdReals plus(XsimdReals a, XsimdReals b) const {
    return {xsimd::fma(a.batch(), b.batch(), batch())};
  }
  /// The compiler fuses this. xsimd's `fnma` costs a negation on most architectures.
  [[nodiscard]] FXDCT_REAL_INLINE XsimdReals minus(XsimdReals a, XsimdReals b) const {
    return *this - a * b;
  }

  [[nodiscard]] FXDCT_REAL_INLINE Batch batch() const { return Batch(value); }
};

}  // namespace fxdct::FXDCT_BACKEND::real
