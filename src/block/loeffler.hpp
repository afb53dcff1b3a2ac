// The DCT of Loeffler, Ligtenberg and Moschytz, rounded as libjpeg's accurate mode rounds it.
//
// A pass is sqrt(8) times the orthonormal transform. Constants have 13 fraction bits, and extra
// bits are kept between the passes. Sums of products are exact, so any regrouping of them gives the
// same result. tests/internal proves the ranges stated here.
#pragma once

#include "block/cosines.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int q13(double cosines) { return to_fixed(root_two * cosines, 13); }

template <int count>
FXDCT_INLINE auto both_rounding() {
  return Two<decltype(rounding<count>())>{rounding<count>(), rounding<count>()};
}

/// Two products of pairs. A back end that knows a better way overloads this for its `Pairs`.
template <class AnyPairs, int a, int b, int shared, class Start>
FXDCT_INLINE Two<Sums> rotate(AnyPairs xy, Rotation<a, b, shared> /*factors*/, Two<Start> start) {
  return {dot<a + shared, shared>(xy, start.first), dot<shared, b + shared>(xy, start.second)};
}

/// The rotation between frequencies 2 and 6, which is its own transpose.
template <class Start>
FXDCT_INLINE Two<Sums> even_rotation(Words x2, Words x6, Two<Start> start) {
  return rotate(zip(x2, x6),
                Rotation<q13(cosine(2) - cosine(6)), -q13(cosine(2) + cosine(6)), q13(cosine(6))>{},
                start);
}

struct OddSums {
  Sums x1, x3, x5, x7;
};

/// The odd half is a symmetric matrix, and so also serves both directions.
template <class Start>
FXDCT_INLINE OddSums odd_half(Words x1, Words x3, Words x5, Words x7, Two<Start> start) {
  constexpr double c1 = cosine(1);
  constexpr double c3 = cosine(3);
  constexpr double c5 = cosine(5);
  constexpr double c7 = cosine(7);
  Pairs outer = zip(x7, x1);
  Pairs inner = zip(x3, x5);
  Two<Sums> both = rotate(outer + inner, Rotation<-q13(c3 + c5), -q13(c3 - c5), q13(c3)>{}, start);
  Two<Sums> y71 = rotate(
      outer, Rotation<q13(-c1 + c3 + c5 - c7), q13(c1 + c3 - c5 - c7), -q13(c3 - c7)>{}, both);
  Two<Sums> y35 = rotate(
      inner, Rotation<q13(c1 + c3 + c5 - c7), q13(c1 + c3 - c5 + c7), -q13(c1 + c3)>{}, both);
  return {y71.second, y35.first, y35.second, y71.first};
}

/// Takes folded inputs, and divides by 2^`count`. `finish` turns the sums of the outer and the
/// inner four samples into frequencies 0 and 4, which need no multiplication.
template <int count, class Finish, class Put>
FXDCT_INLINE void loeffler_forward_pass(const Lines& x, Finish finish, Put put) {
  Two<Words> y04 = finish(x[0] + x[3], x[1] + x[2]);
  put(0, y04.first);
  put(4, y04.second);
  Two<Sums> y26 = even_rotation(x[0] - x[3], x[1] - x[2], both_rounding<count>());
  put(2, narrow<count>(y26.first));
  put(6, narrow<count>(y26.second));
  OddSums odd = odd_half(x[4], x[5], x[6], x[7], both_rounding<count>());
  put(1, narrow<count>(odd.x1));
  put(7, narrow<count>(odd.x7));
  put(3, narrow<count>(odd.x3));
  put(5, narrow<count>(odd.x5));
}

/// A back end that narrows as it adds overloads this.
template <class AnySums, int count>
FXDCT_INLINE Two<Words> narrow_butterfly(AnySums a, Sums b, Constant<count> /*count*/) {
  return {narrow<count>(a + b), narrow<count>(a - b)};
}

/// Makes outputs i and 7 - i from their even and odd parts.
template <int count>
FXDCT_INLINE void mirror(Lines& y, int i, Sums even, Sums odd) {
  Two<Words> both = narrow_butterfly(even, odd, Constant<count>{});
  y[i] = both.first;
  y[7 - i] = both.second;
}

/// With only frequencies 0 to 3, the rotations multiply out to one pair of factors for each sum.
template <int count, int used>
FXDCT_INLINE Lines loeffler_inverse_low_pass(const Lines& x) {
  constexpr int shared = q13(cosine(3));
  constexpr int outer = -q13(cosine(3) - cosine(7));
  constexpr int inner = -q13(cosine(1) + cosine(3));
  constexpr int from_1 = shared - q13(cosine(3) - cosine(5));
  constexpr int from_3 = shared - q13(cosine(3) + cosine(5));
  constexpr int one_in_1 = from_1 + outer + q13(cosine(1) + cosine(3) - cosine(5) - cosine(7));
  constexpr int three_in_3 = from_3 + inner + q13(cosine(1) + cosine(3) + cosine(5) - cosine(7));
  constexpr int near = q13(cosine(6));
  constexpr int far = near + q13(cosine(2) - cosine(6));
  constexpr int one = 1 << 13;
  Lines y;
  if constexpr (used == 1) {
    const Words flat = narrow<count>(dot<one, 0>(zip(x[0], x[0]), rounding<count>()));
    y = make_lines([&](int /*i*/) { return flat; });
  } else if constexpr (used == 2 && lane_count > 1) {
    Pairs x01 = zip(x[0], x[1]);
    const auto output = [&](auto factor) {
      return narrow<count>(dot<one, factor()>(x01, rounding<count>()));
    };
    y = {{output(Constant<one_in_1>{}), output(Constant<shared>{}), output(Constant<from_1>{}),
          output(Constant<shared + outer>{}), output(Constant<-shared - outer>{}),
          output(Constant<-from_1>{}), output(Constant<-shared>{}), output(Constant<-one_in_1>{})}};
  } else {
    Pairs x02 = zip(x[0], x[2]);
    Pairs x13 = zip(x[1], x[3]);
    const auto start = rounding<count>();
    mirror<count>(y, 0, dot<one, far>(x02, start), dot<one_in_1, shared>(x13, Nothing{}));
    mirror<count>(y, 1, dot<one, near>(x02, start), dot<shared, three_in_3>(x13, Nothing{}));
    mirror<count>(y, 2, dot<one, -near>(x02, start), dot<from_1, shared + inner>(x13, Nothing{}));
    mirror<count>(y, 3, dot<one, -far>(x02, start), dot<shared + outer, from_3>(x13, Nothing{}));
  }
  return y;
}

/// Divides by 2^`count`. Only the first `used` inputs may be other than zero.
template <int count, int used>
FXDCT_INLINE Lines loeffler_inverse_pass(const Lines& x) {
  if constexpr (used <= 4) {
    return loeffler_inverse_low_pass<count, used>(x);
  }
  constexpr int one = 1 << 13;
  OddSums odd = odd_half(x[1], x[3], x[5], x[7], Two<Nothing>{});
  Two<Sums> turned = even_rotation(x[2], x[6], Two<Nothing>{});
  Pairs x04 = zip(x[0], x[4]);
  Lines y;
  Sums outer = dot<one, one>(x04, rounding<count>());
  mirror<count>(y, 0, outer + turned.first, odd.x1);
  mirror<count>(y, 3, outer - turned.first, odd.x7);
  Sums inner = dot<one, -one>(x04, rounding<count>());
  mirror<count>(y, 1, inner + turned.second, odd.x3);
  mirror<count>(y, 2, inner - turned.second, odd.x5);
  return y;
}

/// The ranges stated are those of 8-bit samples, in 16-bit lanes with 32-bit sums.
struct Loeffler {
  static constexpr int extra = extra_bits_in<Words>;

  /// The forward passes take folded inputs, the first of them times this.
  static constexpr int sample_gain = 1;
  /// Samples that are within +-128 once `level` is taken off give values within +-4096.
  template <int level = 128, class Put>
  static FXDCT_INLINE void forward_rows(const Lines& x, Put put) {
    loeffler_forward_pass<13 - extra>(
        x,
        [](Words outer, Words inner) {
          return Two<Words>{shift_left<extra>(outer + inner - splat(8 * level)),
                            shift_left<extra>(outer - inner)};
        },
        put);
  }

  /// The sum of eight such values just fits 16 bits. Gives 8 times the DCT, within +-8192.
  template <class Put>
  static FXDCT_INLINE void forward_columns(const Lines& x, Put put) {
    loeffler_forward_pass<13 + extra>(
        x,
        [](Words outer, Words inner) {
          const Words rounded = outer + splat(1 << (extra - 1));
          return Two<Words>{shift_right<extra>(rounded + inner),
                            shift_right<extra>(rounded - inner)};
        },
        put);
  }

  /// The same for samples twice as large, where only the sum of four fits.
  template <class Put>
  static FXDCT_INLINE void forward_columns_of_residuals(const Lines& x, Put put) {
    loeffler_forward_pass<13 + extra>(
        x,
        [](Words outer, Words inner) {
          Pairs both = zip(outer, inner);
          // Unequal factors keep a back end from adding the two in 16 bits first.
          const auto sum = [&](auto sign) {
            Sums start = dot<1, 0>(both, rounding<extra>());
            return narrow<extra>(dot<0, decltype(sign)::value>(both, start));
          };
          return Two<Words>{sum(Constant<1>{}), sum(Constant<-1>{})};
        },
        put);
  }

  /// What `forward_columns` gives for a coefficient of 1, with 10 fraction bits.
  static FXDCT_INLINE uint32_t forward_gain(int /*index*/) { return 8 << 10; }

  /// The norm that a column needs for a coefficient of 1, times 8 and a little less: 64 sqrt(2).
  /// And the most that rounding adds to an output, as a norm.
  static constexpr uint32_t unit_norm = 90;
  static constexpr int norm_error = 1;

  static FXDCT_INLINE Words dequantize(Words coefficients, const uint16_t* table, int index,
                                       const uint16_t* /*gains*/ = nullptr) {
    return mul_low(coefficients, load_table(table + index));
  }

  /// Gives at most 4097 for the picture and 3811 for the error of steps up to 255.
  template <int used>
  static FXDCT_INLINE Lines inverse_columns(const Lines& x) {
    return loeffler_inverse_pass<13 - extra, used>(x);
  }

  /// What `inverse_columns` gives in each line when only the first input is not zero.
  static FXDCT_INLINE Words inverse_flat_column(Words x) { return shift_left<extra>(x); }

  /// The first input is 32 times the mean of the samples.
  template <int used>
  static FXDCT_INLINE Lines inverse_rows(Lines x) {
    if constexpr (sample_fraction != 0) {
      // The pass rounds at the last bit of the fraction. This is what that lacks of a half.
      x[0] = x[0] + splat(16 - (16 >> sample_fraction));
    }
    return loeffler_inverse_pass<16 + extra - sample_fraction, used>(x);
  }

  /// Whether sums take twice the registers of samples.
  static constexpr bool widens = true;

  /// The fraction bits that `inverse_rows` leaves.
  static constexpr int sample_fraction = sample_bits_in<Words>;
};

}  // namespace fxdct::FXDCT_BACKEND
