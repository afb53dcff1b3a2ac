// The colour transform in 16 bits, for the encoder's ways that need not match libjpeg.
#pragma once

namespace fxdct {

/// The result is the high byte of `start` plus the channels times their weights. That sum lies in
/// 0..65535.
struct QuickWeights {
  int start;
  int red;
  int green;
  int blue;
};

constexpr QuickWeights quick_luma_of_bytes{128, 77, 150, 29};

// These take fields of 5, 6 and 5 bits, and so include the factors 255 / 31 and 255 / 63. Chroma
// takes the sums of four pixels, and its weights are rounded so that grey stays grey.
constexpr QuickWeights quick_luma_of_565{128, 630, 608, 240};
constexpr QuickWeights quick_cb_of_565{128 * 257, -88, -86, 263};
constexpr QuickWeights quick_cr_of_565{128 * 257, 263, -108, -43};

}  // namespace fxdct
