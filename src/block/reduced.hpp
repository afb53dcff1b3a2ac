// Inverse transforms straight to 4x4 and 2x2 samples, rounded as libjpeg rounds them.
//
// Each output is the mean of two or four outputs of the full transform, so frequency 4, or every
// even one, drops out. The outputs are the first lines; the rest are zero.
#pragma once

#include "block/loeffler.hpp"

namespace fxdct::FXDCT_BACKEND {

template <int count>
FXDCT_INLINE Lines half_size_pass(const Lines& x) {
  constexpr double c1 = cosine(1);
  constexpr double c3 = cosine(3);
  constexpr double c5 = cosine(5);
  constexpr double c7 = cosine(7);
  Pairs x13 = zip(x[1], x[3]);
  Pairs x57 = zip(x[5], x[7]);
  Sums mean = dot<1 << 14, 0>(zip(x[0], x[0]), rounding<count + 1>());
  Sums bend =
      dot<q13(cosine(2) + cosine(6)), -q13(cosine(2) - cosine(6))>(zip(x[2], x[6]), Nothing{});
  Sums outer =
      dot<q13(c1 + c3), q13(c3 - c7)>(x13, dot<-q13(c1 - c5), -q13(c5 - c7)>(x57, Nothing{}));
  Sums inner =
      dot<q13(c5 + c7), -q13(c1 + c5)>(x13, dot<q13(c3 + c7), -q13(c1 - c3)>(x57, Nothing{}));
  const Words zero = splat(0);
  return {{narrow<count + 1>(mean + bend + outer), narrow<count + 1>(mean - bend + inner),
           narrow<count + 1>(mean - bend - inner), narrow<count + 1>(mean + bend - outer), zero,
           zero, zero, zero}};
}

template <int count>
FXDCT_INLINE Lines quarter_size_pass(const Lines& x) {
  constexpr double c1 = cosine(1);
  constexpr double c3 = cosine(3);
  constexpr double c5 = cosine(5);
  constexpr double c7 = cosine(7);
  Pairs x00 = zip(x[0], x[0]);
  // The factor 2^15 does not fit a lane, so it comes in two parts.
  Sums mean = dot<(1 << 15) - 1, 1>(x00, rounding<count + 2>());
  Sums odd = dot<q13(c1 + c3 + c5 + c7), -q13(c1 - c3 + c5 + c7)>(
      zip(x[1], x[3]),
      dot<q13(-c1 + c3 + c5 + c7), -q13(c1 - c3 + c5 - c7)>(zip(x[5], x[7]), Nothing{}));
  const Words zero = splat(0);
  return {{narrow<count + 2>(mean + odd), narrow<count + 2>(mean - odd), zero, zero, zero, zero,
           zero, zero}};
}

template <int size>
struct Reduced : Loeffler {
  static constexpr int sample_fraction = 0;

  template <int count>
  static FXDCT_INLINE Lines pass(const Lines& x) {
    if constexpr (size == 4) {
      return half_size_pass<count>(x);
    } else {
      return quarter_size_pass<count>(x);
    }
  }

  template <int used>
  static FXDCT_INLINE Lines inverse_columns(const Lines& x) {
    return pass<13 - extra>(x);
  }
  template <int used>
  static FXDCT_INLINE Lines inverse_rows(const Lines& x) {
    return pass<16 + extra>(x);
  }
};

}  // namespace fxdct::FXDCT_BACKEND
