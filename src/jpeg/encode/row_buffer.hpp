// The rows that an encoder with `any_rows` has gathered.
#pragma once

#include "jpeg/encode/setup.hpp"

namespace fxdct::encoding {

struct RowBuffer {
  fxdct_pixels held;
  fxdct_pixels passing;
  size_t top;     ///< the row of the picture that is first in `held`
  size_t next;    ///< the first row that has not been taken
  size_t border;  ///< 1 for Bayer input
  Format format;

  [[nodiscard]] uint8_t* row(int plane, ptrdiff_t index) const {
    return const_cast<uint8_t*>(held.data[plane]) + index * held.stride[plane];
  }
};

}  // namespace fxdct::encoding
