// Chroma down- and upsampling with libjpeg's biases, which alternate so that errors cancel.
#pragma once

#include "base/profile.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int downsample_unrolling = optimize_for_size ? 1 : 8;

/// Calls `average(samples, x)` for each `lane_count` outputs, with the first of its input rows.
template <size_t horizontal, size_t vertical, class Average>
FXDCT_INLINE void downsample_rows(uint8_t* plane, size_t rows, Average average) {
  const uint8_t* from = plane;
  for (; rows > 0; --rows, plane += run_width, from += vertical * run_width) {
#pragma GCC unroll downsample_unrolling
    for (size_t x = 0; x < run_width / horizontal; x += lane_count) {
      store_bytes(plane + x, average(from + horizontal * x, x));
    }
  }
}

FXDCT_INLINE void downsample_plane(uint8_t* plane, size_t horizontal, size_t vertical,
                                   size_t rows) {
  if (horizontal == 1) {
    downsample_rows<1, 2>(plane, rows, [](const uint8_t* at, size_t /*x*/) {
      return shift_right_unsigned<1>(load_bytes(at) + load_bytes(at + run_width) + splat(1));
    });
  } else if (vertical == 1) {
    downsample_rows<2, 1>(plane, rows, [](const uint8_t* at, size_t x) {
      return shift_right_unsigned<1>(add_byte_pairs(alternate(0, 1, x), at));
    });
  } else {
    downsample_rows<2, 2>(plane, rows, [](const uint8_t* at, size_t x) {
      return shift_right_unsigned<2>(
          add_byte_pairs(add_byte_pairs(alternate(1, 2, x), at), at + run_width));
    });
  }
}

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
