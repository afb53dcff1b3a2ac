// Smooth upsampling of chroma with libjpeg's biases, which alternate so that errors cancel.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Words three_to_one(const uint8_t* near, const uint8_t* far) {
  return mul_low(load_bytes(near), splat(3)) + load_bytes(far);
}

/// Between neighbours a and b lie (3 a + b + `first_bias`) and (a + 3 b + `second_bias`) /
/// 2^`count`.
template <int count, int first_bias, int second_bias, class Load>
FXDCT_INLINE void interpolate_row(size_t length, uint8_t* to, Load load) {
  for (size_t i = 0; i < length; i += lane_count) {
    const Words a = load(i);
    const Words b = load(i + 1);
    const Words both = a + b + splat(first_bias);
    store_split(to + 2 * i,
                {shift_right_unsigned<count>(both + a + a),
                 shift_right_unsigned<count>(both + b + b + splat(second_bias - first_bias))});
  }
}

}  // namespace fxdct::FXDCT_BACKEND
