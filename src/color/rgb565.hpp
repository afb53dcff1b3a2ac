// Between 16-bit pixels and their channels.
#pragma once

#include "color/ycbcr.hpp"

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Words swap_bytes(Words word) {
  return shift_left<8>(low_bytes(word)) | high_bytes(word);
}

template <bool big_endian>
FXDCT_INLINE Color unpack_565(Words word) {
  if constexpr (big_endian) {
    word = swap_bytes(word);
  }
  return {widen_field<11, 5>(word), widen_field<5, 6>(word), widen_field<0, 5>(word)};
}

/// Clamps each channel and keeps its top bits.
template <bool big_endian>
FXDCT_INLINE Words pack_565(Words red, Words green, Words blue) {
  const Words word = clamp_to_565(red, green, blue);
  return big_endian ? swap_bytes(word) : word;
}

}  // namespace fxdct::FXDCT_BACKEND
