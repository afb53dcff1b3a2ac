// JPEG's lossy steps without its file: level shift, 8x8 DCT, quantisation, and back.
#pragma once

#include "fxdct/common.hpp"
#include "workbench/image.hpp"
#include "workbench/progress.hpp"

namespace fxdct::workbench {

struct RoundtripOptions {
  int quality = 75;
  Method method = Method::loeffler;
  Isa isa = Isa::best;
};

struct Roundtrip {
  Image image;
  double zero_share = 0;  ///< of the quantised coefficients
  double seconds = 0;     ///< in the forward and inverse transforms alone
};

/// Colour goes through YCbCr at full resolution, so the result is that of a 4:4:4 JPEG file.
Status roundtrip(const Image& image, const RoundtripOptions& options, const Progress& progress,
                 Roundtrip& result);

}  // namespace fxdct::workbench
