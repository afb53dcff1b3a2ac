// What describes an MDCT. Part of mdct.hpp.
#pragma once

#include "fxdct/c/transform.h"

namespace fxdct {

/// What the coefficients of a frame hold.
enum class Blocks { one_long = FXDCT_BLOCKS_LONG, many_short = FXDCT_BLOCKS_SHORT };

/// `kbd` is the Kaiser-Bessel-derived window.
enum class Window { sine = FXDCT_WINDOW_SINE, kbd = FXDCT_WINDOW_KBD };

struct MdctOptions {
  /// N: any even length.
  size_t length = 0;
  /// S: an even divisor of N, or 0 for long blocks only.
  size_t short_length = 0;
  Window window = Window::sine;
  /// The shapes of the long and the short KBD window, 1 to 8.
  int alpha = 4;
  int short_alpha = 6;
};

}  // namespace fxdct
