// RGB565 to YCbCr by look-up, for back ends with one lane: 6 KB for less than half the work.
//
// Widening a channel only repeats bits, so each byte of a pixel adds its own share to each sum.
#pragma once

#include <stdint.h>

#include "color/weights.hpp"

namespace fxdct {

/// With 16 fraction bits.
struct ColorSums {
  int32_t y;
  int32_t cb;
  int32_t cr;
};

struct Rgb565Tables {
  struct Shares {
    ColorSums high;
    ColorSums low;
  } of_byte[256];
};

constexpr ColorSums sums_of_565(int pixel, int luma_bias, int chroma_bias) {
  const int red = (pixel >> 11) * 33 >> 2;
  const int green = (pixel >> 5 & 63) * 65 >> 4;
  const int blue = (pixel & 31) * 33 >> 2;
  return {luma_bias + red_in_luma * red + green_in_luma * green + blue_in_luma * blue,
          chroma_bias + red_in_cb * (green - red) + 32768 * (blue - green),
          chroma_bias + blue_in_cr * (green - blue) + 32768 * (red - green)};
}

inline constexpr Rgb565Tables rgb565_tables = [] {
  Rgb565Tables tables{};
  for (int byte = 0; byte < 256; ++byte) {
    tables.of_byte[byte] = {sums_of_565(byte << 8, 32768, chroma_start), sums_of_565(byte, 0, 0)};
  }
  return tables;
}();

}  // namespace fxdct
