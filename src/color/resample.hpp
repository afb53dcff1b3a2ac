// Smooth upsampling of chroma with libjpeg's biases, which alternate so that errors cancel.
#pragma once

namespace fxdct::FXDCT_BACKEND {

// A back end that widens as it multiplies or adds overloads these three.
template <class Byte>
FXDCT_INLINE Words triple_bytes(const Byte* from) {
  const Words once = load_bytes(from);
  return once + once + once;
}

template <class Byte>
FXDCT_INLINE Words add_bytes(Words start, const Byte* from) {
  return start + load_bytes(from);
}

template <class AnyWords>
FXDCT_INLINE Words add_twice(AnyWords start, Words a) {
  return start + a + a;
}

FXDCT_INLINE Words three_to_one(const uint8_t* near, const uint8_t* far) {
  return add_bytes(triple_bytes(near), far);
}

/// Between neighbours a and b lie (3 a + b + `first_bias`) and (a + 3 b + `second_bias`) /
/// 2^`count`.
template <int count, int first_bias, int second_bias, class Load>
FXDCT_INLINE void interpolate_row(size_t length, uint8_t* to, Load load) {
  for (size_t i = 0; i < length; i += lane_count) {
    const Words a = load(i);
    const Words b = load(i + 1);
    const Words both = a + b + splat(first_bias);
    store_split(to + 2 * i, {shift_right_unsigned<count>(add_twice(both, a)),
                             shift_right_unsigned<count>(add_twice(both, b) +
                                                         splat(second_bias - first_bias))});
  }
}

/// The chroma, less 128, of the two rows of pixels between the row of samples at `upper` and the
/// next. It gives what `smooth_across` does, but shares the work across between the two.
FXDCT_INLINE Two<Split> interpolate_pair(const uint8_t* upper, size_t stride) {
  const auto across = [](const uint8_t* at) FXDCT_LAMBDA {
    const Words own = triple_bytes(at);
    return Split{add_bytes(own, at - 1), add_bytes(own, at + 1)};
  };
  const auto down = [](Words a, Words b, int bias) FXDCT_LAMBDA {
    const Words both = a + b + splat(bias - 16 * 128);
    return Two<Words>{shift_right<4>(add_twice(both, a)), shift_right<4>(add_twice(both, b))};
  };
  Split a = across(upper);
  Split b = across(upper + stride);
  Two<Words> even = down(a.even, b.even, 8);
  Two<Words> odd = down(a.odd, b.odd, 7);
  return {{even.first, odd.first}, {even.second, odd.second}};
}

}  // namespace fxdct::FXDCT_BACKEND
