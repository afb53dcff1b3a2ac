// Arithmetic decoding of sequential and progressive scans.
#pragma once

#include "jpeg/decode/entropy/binary_decoder.hpp"

namespace fxdct {

/// What `ScanDecoder::coder` points to.
struct ArithmeticState {
  CodeInterval interval;
  bool lost;  ///< the data made no sense, and the rest of this restart interval stays empty
  uint8_t last_difference[max_components];  ///< where the next DC difference's contexts start
  Context dc[max_tables][49];
  Context ac[max_tables][245];
};

McuKernel decode_arithmetic;

}  // namespace fxdct

struct fxdct_detail_arithmetic {
  fxdct::McuKernel* kernel;
};
