// The factors of JFIF's colour transform, with 16 fraction bits.
#pragma once

namespace fxdct {

/// libjpeg starts from five decimals, and matching it means doing the same.
constexpr int q16_of_decimals(long long value) {
  return static_cast<int>((value * 65536 + 50000) / 100000);
}

constexpr int red_in_luma = q16_of_decimals(29900);
constexpr int green_in_luma = q16_of_decimals(58700);
constexpr int blue_in_luma = q16_of_decimals(11400);
constexpr int red_in_cb = q16_of_decimals(16874);  ///< negated
constexpr int blue_in_cr = q16_of_decimals(8131);  ///< negated
constexpr int cr_in_red = q16_of_decimals(140200);
constexpr int cb_in_blue = q16_of_decimals(177200);
constexpr int cb_in_green = q16_of_decimals(34414);  ///< negated
constexpr int cr_in_green = q16_of_decimals(71414);  ///< negated

/// libjpeg rounds a half of chroma downwards, so that 255 is never passed.
constexpr int chroma_start = (128 << 16) + 32767;

static_assert(red_in_luma + green_in_luma + blue_in_luma == 65536);

}  // namespace fxdct
