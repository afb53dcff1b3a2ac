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

/// (256 - x) / 2, rounded down. In a sum of these, the compiler adds the constant just once. A back
/// end with a halving subtraction overloads this.
template <class AnyWords>
FXDCT_INLINE Words half_of_rest(AnyWords x) {
  return mul_high(x, Constant<-32768>{}) + splat(128);
}

/// Cb and Cr, rounded once, from the sums over 2^`count` pixels of green less red and green less
/// blue. The weights of chroma sum to zero, so it needs no more. In that direction a weight of one
/// half fits 16 bits.
template <int count>
FXDCT_INLINE Two<Words> chroma_of(Words less_red, Words less_blue) {
  if constexpr (lane_count >= 8) {
    // As the weight of y is one half, the product of x can be rounded up to halves on its own.
    const auto channel = [](Words x, auto weight, Words y) FXDCT_LAMBDA {
      const auto twice = y + mul_high(x, Constant<-2 * weight()>{});
      if constexpr (count == 0) {
        return half_of_rest(twice);
      } else {
        return shift_right_unsigned<1 + count>(splat((257 << count) - 1) - twice);
      }
    };
    return {channel(less_red, Constant<red_in_cb>{}, less_blue),
            channel(less_blue, Constant<blue_in_cr>{}, less_red)};
  } else {
    // With few lanes, `narrow` only shifts, so the sums can have any start.
    constexpr int half = 1 << 15;
    const Sums start = splat_sums(((chroma_start + 1) << count) - 1);
    Pairs both = zip(less_red, less_blue);
    return {narrow<16 + count>(dot<red_in_cb, -half>(both, start)),
            narrow<16 + count>(dot<-half, blue_in_cr>(both, start))};
  }
}

/// The weights of luma sum to one, so it is green plus a share of the same two differences.
FXDCT_INLINE Color to_ycbcr(const Color& rgb) {
  const Words less_red = rgb.second - rgb.first;
  const Words less_blue = rgb.second - rgb.third;
  const Words luma = rgb.second + narrow<16>(dot<-red_in_luma, -blue_in_luma>(
                                      zip(less_red, less_blue), rounding<16>()));
  Two<Words> chroma = chroma_of<0>(less_red, less_blue);
  return {luma, chroma.first, chroma.second};
}

/// What pairs of Cb and Cr, each less its 128, add to luma for red, green and blue. Only two lanes
/// multiply pairs by such large factors.
template <class AnyPairs>
FXDCT_INLINE Color offsets_of_pairs(AnyPairs both) {
  return {scale_second(both, Constant<cr_in_red>{}),
          narrow<15>(dot<-cb_in_green / 2, -cr_in_green / 2>(both, rounding<15>())),
          scale_first(both, Constant<cb_in_blue>{})};
}

/// The same for any back end.
template <class AnyWords>
FXDCT_INLINE Color centered_chroma_offsets(AnyWords cb, AnyWords cr) {
  // Halving the factors loses a bit of the first only, which changes none of its 256 results.
  static_assert(cb_in_blue % 2 == 0 && cb_in_green % 2 == 0 && cr_in_green % 2 == 0);
  if constexpr (lane_count == 2) {
    return offsets_of_pairs(zip(cb, cr));
  } else {
    return {cr + scale_round_q15<(cr_in_red - 65536) / 2>(cr),
            narrow<15>(dot<-cb_in_green / 2, -cr_in_green / 2>(zip(cb, cr), rounding<15>())),
            cb + cb + scale_round_q15<(cb_in_blue - 2 * 65536) / 2>(cb)};
  }
}

FXDCT_INLINE Color chroma_offsets(Words cb, Words cr) {
  return centered_chroma_offsets(cb - splat(128), cr - splat(128));
}

template <class Byte>
FXDCT_INLINE Color load_chroma_offsets(const Byte* cb, const Byte* cr) {
  if constexpr (lane_count == 2) {
    return offsets_of_pairs(load_centered_pairs(Words{}, cb, cr));
  } else {
    return chroma_offsets(load_bytes(cb), load_bytes(cr));
  }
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
