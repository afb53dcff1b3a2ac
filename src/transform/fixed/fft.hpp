// The complex FFT of a power of two, in place, with one exponent for all values.
#pragma once

#include "transform/fixed/tables.hpp"

namespace fxdct::transform::fixed {

struct Scaling {
  /// The true values are the stored ones times 2 to this power.
  int exponent;
  /// The FFT must halve its values in this many of its stages, at the most.
  int halvings;
};

/// Shifts real values so that none passes 2^30, and their magnitudes add to no more than 2^30 after
/// the halvings. A value in an FFT is bounded by that sum, so a quiet or a sparse signal keeps the
/// bits that halving in every stage would cost it.
Scaling normalise(int32_t* values, size_t count);

/// Transforms `count` points of magnitude up to sqrt(2) 2^30, which made `scaling`, and adds the
/// halvings that it does to the exponent. No magnitude grows past that bound but by rounding. The
/// circle's whole turn is a multiple of `count`, unless that is below 8.
void fft(int32_t* points, size_t count, Circle circle, Scaling& scaling);

}  // namespace fxdct::transform::fixed
