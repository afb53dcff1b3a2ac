// For AVX2 and AVX-512, whose byte multiply-add widens, scales and folds in one step.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Each lane of the four registers holds pixels i and 7 - i of a row, for i from 0 to 3.
template <int gain>
FXDCT_INLINE Lines fold_pairs(Pairs outer, Pairs inner) {
  Words pairs[4] = {outer.low, outer.high, inner.low, inner.high};
  return make_lines([&](int i) {
    return mul_add_bytes(pairs[i % 4], splat(gain + 256 * (i < 4 ? gain : -gain)));
  });
}

}  // namespace fxdct::FXDCT_BACKEND
