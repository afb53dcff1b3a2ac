// The first step of either forward transform.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Lines 0 to 3 are the sums of inputs i and 7 - i, and lines 4 to 7 their differences.
FXDCT_INLINE Lines fold(const Lines& x) {
  return make_lines([&](int i) { return i < 4 ? x[i] + x[7 - i] : x[i - 4] - x[11 - i]; });
}

/// Folds the columns of the pixels, times a `gain` of 1 or 2. A back end that can do so while it
/// widens them overloads this for `uint8_t`.
template <class Pixel, int gain>
FXDCT_INLINE Lines load_folded(const Pixel* pixels, ptrdiff_t stride, Constant<gain> /*gain*/) {
  Lines x = load_columns(pixels, stride);
  return fold(make_lines([&](int i) { return gain == 2 ? x[i] + x[i] : x[i]; }));
}

}  // namespace fxdct::FXDCT_BACKEND
