// For back ends with no vector compare.
#pragma once

#include "fxdct/c/block.h"

namespace fxdct::FXDCT_BACKEND {

/// Bit k is set where the k-th coefficient in zigzag order is not zero.
FXDCT_INLINE uint64_t nonzero_mask(const int16_t* block) {
  uint64_t mask = 0;
  for (int k = 63; k >= 0; --k) {
    mask = 2 * mask + (block[fxdct_zigzag_order[k]] != 0 ? 1U : 0U);
  }
  return mask;
}

}  // namespace fxdct::FXDCT_BACKEND
