// RGB565 to YCbCr by look-up, for back ends with one lane: 6 KB, or 3 KB with the quick weights,
// for less than half the work.
//
// Widening a channel only repeats bits, so each byte of a pixel adds its own share to each sum.
#pragma once

#include <stdint.h>

#include "color/quick_weights.hpp"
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

/// The same with the quick weights, for the low and the high byte. Cr lies above Cb in one word,
/// and neither has its start.
struct QuickRgb565Tables {
  struct Shares {
    uint32_t chroma[2];
    uint16_t luma[2];
  } of_byte[256];
};

inline constexpr QuickRgb565Tables quick_rgb565_tables = [] {
  QuickRgb565Tables tables{};
  for (int i = 0; i < 512; ++i) {
    const int pixel = i / 2 << 8 * (i % 2);
    const auto share = [pixel](const QuickWeights& weights) {
      return static_cast<uint32_t>(weights.red * (pixel >> 11) + weights.green * (pixel >> 5 & 63) +
                                   weights.blue * (pixel & 31));
    };
    QuickRgb565Tables::Shares& shares = tables.of_byte[i / 2];
    shares.chroma[i % 2] = share(quick_cb_of_565) + (share(quick_cr_of_565) << 16);
    shares.luma[i % 2] = static_cast<uint16_t>(share(quick_luma_of_565) +
                                               (i % 2 == 0 ? quick_luma_of_565.start : 0));
  }
  return tables;
}();

}  // namespace fxdct
