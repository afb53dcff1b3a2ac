// Rows of pixels in two lanes. Part of the DSP lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Words load_bytes(const uint8_t* from) {
  const Register both = dsp::load<uint16_t>(from);
  return low_bytes({both | both << 8});
}

/// The `zip` of two loads of bytes, each less 128.
FXDCT_INLINE Pairs load_centered_pairs(Words /*back_end*/, const uint8_t* first,
                                       const uint8_t* second) {
  const Register bytes =
      dsp::pack_low_halves(dsp::load<uint16_t>(first), dsp::load<uint16_t>(second)) ^ 0x80808080;
  return {{dsp::signed_bytes<0>(bytes)}, {dsp::signed_bytes<8>(bytes)}};
}

/// One of such a pair times `factor` / 65536, rounded. The factor is below 2^17.
template <int factor>
FXDCT_INLINE Words scale_first(Pairs bytes, Constant<factor> /*factor*/) {
  return narrow<14>({dsp::smlawb(factor << 14, bytes.low.bits, 1 << 13),
                     dsp::smlawb(factor << 14, bytes.high.bits, 1 << 13)});
}

template <int factor>
FXDCT_INLINE Words scale_second(Pairs bytes, Constant<factor> /*factor*/) {
  return narrow<14>({dsp::smlawt(factor << 14, bytes.low.bits, 1 << 13),
                     dsp::smlawt(factor << 14, bytes.high.bits, 1 << 13)});
}

FXDCT_INLINE void store_bytes(uint8_t* to, Words a) {
  dsp::store<uint16_t>(to, a.bits | a.bits >> 8);
}

FXDCT_INLINE Split load_split(const uint8_t* from) {
  const Words bytes{dsp::load(from)};
  return {low_bytes(bytes), high_bytes(bytes)};
}

FXDCT_INLINE Words join_bytes(Words low, Words high) { return {low.bits | high.bits << 8}; }

FXDCT_INLINE void store_split(uint8_t* to, Split a) {
  dsp::store(to, join_bytes(a.even, a.odd).bits);
}

/// At the top of a lane, no bit can stray into its neighbour.
template <int first, int bits>
FXDCT_INLINE Words widen_field(Words word) {
  const Register top = word.bits << (16 - first - bits) & splat(0xFFFF0000 >> bits & 0xFFFF).bits;
  return high_bytes({top | top >> bits});
}

/// Masking comes first, since then a shift is free and no bit strays into the other lane.
FXDCT_INLINE Words clamp_to_565(Words red, Words green, Words blue) {
  const auto top = [](Words channel, int mask) {
    return opaque((clamp_byte(channel) & splat(mask)).bits);
  };
  if constexpr (optimize_for_size) {
    return {(top(red, 0xF8) << 5 | top(green, 0xFC)) << 3 | top(blue, 0xF8) >> 3};
  }
  // With its mask in a register, blue is shifted for free too.
  const Register low = clamp_byte(blue).bits >> 3 & opaque(splat(31).bits);
  return {opaque(low | top(green, 0xFC) << 3) | top(red, 0xF8) << 8};
}

FXDCT_INLINE Split load_split_words(const uint8_t* from) {
  Pairs words = zip({dsp::load(from)}, {dsp::load(from + 4)});
  return {words.low, words.high};
}

FXDCT_INLINE void store_split_words(uint8_t* to, Split a) {
  Pairs words = zip(a.even, a.odd);
  dsp::store(to, words.low.bits);
  dsp::store(to + 4, words.high.bits);
}

/// Pixels 0 and 2 share their lanes, as do 1 and 3.
template <int size>
FXDCT_INLINE Channels load_pixels(const uint8_t* from) {
  Pairs even = zip({dsp::load(from)}, {dsp::load(from + 2 * size)});
  // The last word ends with the last pixel.
  Pairs odd = zip({dsp::load(from + 2 * size - 4)}, {dsp::load(from + 4 * size - 4)});
  if constexpr (size == 4) {
    return {{low_bytes(even.low), low_bytes(odd.low)},
            {high_bytes(even.low), high_bytes(odd.low)},
            {low_bytes(even.high), low_bytes(odd.high)}};
  } else {
    return {{low_bytes(even.low), high_bytes(odd.low)},
            {high_bytes(even.low), low_bytes(odd.high)},
            {low_bytes(even.high), high_bytes(odd.high)}};
  }
}

template <int size>
FXDCT_INLINE void store_pixels(uint8_t* to, const Channels& pixels) {
  const auto join = [](Words low, Words high) {
    return join_bytes(clamp_byte(low), clamp_byte(high));
  };
  const auto store = [to](int at, Pairs words) {
    dsp::store(to + at, words.low.bits);
    dsp::store(to + at + 2 * size, words.high.bits);
  };
  if constexpr (size == 4) {
    store(0, zip(join(pixels.first.even, pixels.second.even),
                 clamp_byte(pixels.third.even) | splat(0xFF00)));
    store(4, zip(join(pixels.first.odd, pixels.second.odd),
                 clamp_byte(pixels.third.odd) | splat(0xFF00)));
  } else {
    store(0, zip(join(pixels.first.even, pixels.second.even),
                 join(pixels.third.even, pixels.first.odd)));
    const Register last = join(pixels.second.odd, pixels.third.odd).bits;
    dsp::store<uint16_t>(to + 4, last);
    dsp::store<uint16_t>(to + 10, last >> 16);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
