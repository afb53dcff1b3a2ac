// JFIF's colour transform, rounded exactly as libjpeg rounds it.
#pragma once

#include "color/weights.hpp"

namespace fxdct::FXDCT_BACKEND {

/// The pixels that a colour kernel takes in one step.
constexpr size_t pixel_step = size_t{2} * lane_count;

struct Color {
  Words first;
  Words second;
  Words third;
};

/// Applies `convert` to the even and to the odd pixels.
template <class Convert>
FXDCT_INLINE Channels for_both(Convert convert, const Channels& in) {
  Color even = convert(Color{in.first.even, in.second.even, in.third.even});
  Color odd = convert(Color{in.first.odd, in.second.odd, in.third.odd});
  return {{even.first, odd.first}, {even.second, odd.second}, {even.third, odd.third}};
}

/// (`weight` x - 32768 y + `chroma_start`) / 65536, rounded down. As the second weight is one half,
/// the first product can be rounded up to halves on its own, and 16 bits are enough.
template <int weight>
FXDCT_INLINE Words chroma_in_words(Words x, Words y) {
  return shift_right_unsigned<1>(splat(256) - y - mul_high(x, Constant<-2 * weight>{}));
}

/// The weights of luma sum to one and those of chroma to zero, so green less red and green less
/// blue are the only inputs. In that direction a weight of one half fits 16 bits.
FXDCT_INLINE Color to_ycbcr(const Color& rgb) {
  const Words less_red = rgb.second - rgb.first;
  const Words less_blue = rgb.second - rgb.third;
  Pairs both = zip(less_red, less_blue);
  const Words luma =
      rgb.second + narrow<16>(dot<-red_in_luma, -blue_in_luma>(both, rounding<16>()));
  if constexpr (lane_count >= 8) {
    return {luma, chroma_in_words<red_in_cb>(less_red, less_blue),
            chroma_in_words<blue_in_cr>(less_blue, less_red)};
  } else {
    // With few lanes, `narrow` only shifts, so the sums can have any start.
    constexpr int half = 1 << 15;
    return {luma, narrow<16>(dot<red_in_cb, -half>(both, splat_sums(chroma_start))),
            narrow<16>(dot<-half, blue_in_cr>(both, splat_sums(chroma_start)))};
  }
}

/// What a pair of chroma samples adds to luma for red, green and blue.
FXDCT_INLINE Color chroma_offsets(Words cb_sample, Words cr_sample) {
  const Words cb = cb_sample - splat(128);
  const Words cr = cr_sample - splat(128);
  // Halving the factors loses a bit of the first only, which changes none of its 256 results.
  static_assert(cb_in_blue % 2 == 0 && cb_in_green % 2 == 0 && cr_in_green % 2 == 0);
  return {cr + scale_round_q15<(cr_in_red - 65536) / 2>(cr),
          narrow<15>(dot<-cb_in_green / 2, -cr_in_green / 2>(zip(cb, cr), rounding<15>())),
          cb + cb + scale_round_q15<(cb_in_blue - 2 * 65536) / 2>(cb)};
}

/// Stretches 16..235 to 0..255.
FXDCT_INLINE Words stretch_luma(Words y) {
  const Words above_black = y - splat(16);
  return clamp_byte(above_black + scale_round_q15<(36 * 32768 + 109) / 219>(above_black));
}

/// Stretches 16..240 to 0..255, about 128.
FXDCT_INLINE Words stretch_chroma(Words c) {
  return clamp_byte(c + scale_round_q15<(31 * 32768 + 112) / 224>(c - splat(128)));
}

}  // namespace fxdct::FXDCT_BACKEND
