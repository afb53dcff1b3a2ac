// The DCT of Arai, Agui and Nakajima: five multiplications a pass, all in 16 bits.
//
// It leaves each frequency scaled by `aan_gain`, which the quantiser and dequantiser take out.
// Sums may wrap, as long as each value that is multiplied and each result fits. The fraction bits
// are the most that allow this for every 8-bit picture; tests/internal proves it, and that the
// inverse also takes any block whose samples overshoot to +-440.
#pragma once

#include "block/cosines.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int q12(double value) { return to_fixed(value, 12); }

/// Takes folded inputs.
template <class Put>
FXDCT_INLINE void aan_forward_pass(const Lines& x, Put put) {
  const Words outer = x[0] + x[3];
  const Words inner = x[1] + x[2];
  const Words slope = x[0] - x[3];
  const Words slopes = x[1] - x[2] + slope;
  put(0, outer + inner);
  put(4, outer - inner);
  const Words turned = scale_q12<q12(cosine(4))>(slopes);
  put(2, slope + turned);
  put(6, slope - turned);

  const Words near = x[7] + x[6];
  const Words far = x[5] + x[4];
  const Words middle = scale_q12<q12(cosine(4))>(x[6] + x[5]);
  const Words upper = x[4] + middle;
  const Words lower = x[4] - middle;
  const Words shared = scale_q12<q12(cosine(6))>(near - far);
  const Words far_turned = scale_q12<q12(cosine(2) + cosine(6))>(far) + shared;
  const Words near_turned = scale_q12<q12(cosine(2) - cosine(6))>(near) + shared;
  put(1, upper + far_turned);
  put(7, upper - far_turned);
  put(5, lower + near_turned);
  put(3, lower - near_turned);
}

/// Reads each input once, and as late as it can, which suits `LazyLines`.
template <class Inputs>
FXDCT_INLINE Lines aan_inverse_pass(const Inputs& x) {
  const auto butterfly = [&x](int i, int j) FXDCT_LAMBDA {
    const Words a = x[i];
    const Words b = x[j];
    return Two<Words>{a + b, a - b};
  };
  auto [sum17, difference17] = butterfly(1, 7);
  auto [sum53, difference53] = butterfly(5, 3);
  const Words shared = scale_q12<q12(2 * cosine(2))>(difference53 + difference17);
  const Words odd0 = sum17 + sum53;
  const Words odd1 = shared - scale_q12<q12(2 * (cosine(2) + cosine(6)))>(difference53) - odd0;
  const Words odd2 = scale_q12<q12(root_two)>(sum17 - sum53) - odd1;
  const Words odd3 = shared - scale_q12<q12(2 * (cosine(2) - cosine(6)))>(difference17) - odd2;

  auto [sum26, difference26] = butterfly(2, 6);
  const Words turned = scale_q12<q12(root_two)>(difference26) - sum26;
  auto [outer, inner] = butterfly(0, 4);
  const Words even0 = outer + sum26;
  const Words even1 = inner + turned;
  const Words even2 = inner - turned;
  const Words even3 = outer - sum26;
  return {{even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3, even3 - odd3, even2 - odd2,
           even1 - odd1, even0 - odd0}};
}

/// Has the members of `Loeffler`.
struct Aan {
  static constexpr int sample_gain = 2;

  /// Keeps one fraction bit, and gives values within +-2570.
  template <class Put>
  static FXDCT_INLINE void forward_rows(const Lines& x, Put put) {
    aan_forward_pass(
        x, [&](int i, Words y) FXDCT_LAMBDA { put(i, i == 0 ? y - splat(2 * 8 * 128) : y); });
  }

  /// Gives values within +-29300. The weakest rows are raised so that every gain is above 4, as
  /// `Reciprocals` needs.
  template <class Put>
  static FXDCT_INLINE void forward_columns(const Lines& x, Put put) {
    aan_forward_pass(x, [&](int i, Words y) FXDCT_LAMBDA {
      put(i, i == 7 ? shift_left<2>(y) : i >= 5 ? shift_left<1>(y) : y);
    });
  }

  static FXDCT_INLINE uint32_t forward_gain(int index) {
    const int row = index / 8;
    return uint32_t{aan_gains.entry[index]} << (row == 7 ? 2 : row >= 5 ? 1 : 0);
  }

  static constexpr uint32_t unit_norm = 45;
  static constexpr int norm_error = 3;

  /// Keeps two fraction bits. Folding the gain into a whole-numbered step would be 1% off at high
  /// quality, so it is a second multiplication. 8 times a coefficient within +-4095 fits between,
  /// which leaves room for an encoder whose samples overshoot. `AnyWords` is a parameter so that a
  /// back end without `scale_product` never looks for it.
  template <class AnyWords>
  static FXDCT_INLINE Words dequantize(AnyWords coefficients, const uint16_t* table, int index,
                                       const uint16_t* gains = aan_gains.entry) {
    const Words steps = load_table(table + index);
    if constexpr (Tuning::splits_gains) {
      const Words x =
          mul_low(coefficients, mul_low(steps, load_table(split_aan_gains.power + index)));
      const Words rest = mul_high(x, load_table(split_aan_gains.rest + index));
      return index < SplitGains::with_whole ? x + rest : rest;
    } else {
      return scale_product(coefficients, steps, load_table(gains + index));
    }
  }

  template <int used, class Inputs>
  static FXDCT_INLINE Lines inverse_columns(const Inputs& x) {
    return aan_inverse_pass(x);
  }
  static FXDCT_INLINE Words inverse_flat_column(Words x) { return x; }

  /// Gives 32 times the samples: at most 128 for the picture and 893 for steps up to 255.
  template <int used>
  static FXDCT_INLINE Lines inverse_rows(Lines x) {
    if constexpr (!Tuning::rounds_when_storing) {
      x[0] = x[0] + splat(1 << (sample_fraction - 1));
    }
    return aan_inverse_pass(x);
  }

  static constexpr bool widens = false;
  static constexpr int sample_fraction = 5;
};

}  // namespace fxdct::FXDCT_BACKEND
