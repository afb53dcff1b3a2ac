// Cosines and windows in Q31, computed in integers. 1 is held to 2^31 - 1.
#pragma once

#include "fxdct/enums.hpp"
#include "fxdct/mdct_options.hpp"
#include "transform/fixed/arithmetic.hpp"

namespace fxdct::transform::fixed {

/// cos(pi/2 x `step` / `quarter`) in Q62, for any step.
int64_t cosine_q62(size_t step, size_t quarter);

inline int32_t cosine_q31(size_t step, size_t quarter) {
  return saturate_symmetric(shift_round(cosine_q62(step, quarter), 31));
}

/// The unit roots, from a table of the cosine's first quarter with both its ends.
struct Circle {
  const int32_t* cosines;
  size_t quarter;

  /// exp(-i pi/2 x `step` / `quarter`), for up to three quarters.
  [[nodiscard]] Point root(size_t step) const {
    if (step <= quarter) {
      return {cosines[step], -cosines[quarter - step]};
    }
    if (step <= 2 * quarter) {
      return {-cosines[2 * quarter - step], -cosines[step - quarter]};
    }
    return {-cosines[step - 2 * quarter], cosines[3 * quarter - step]};
  }
};

/// Writes the `quarter` + 1 cosines of a `Circle`.
void fill_circle(int32_t* cosines, size_t quarter);

/// Writes the rising half of a window. `length` is a power of two from 2 to 4096, or 0.
void fill_slope(int32_t* weights, size_t length, Window window, int alpha);

}  // namespace fxdct::transform::fixed
