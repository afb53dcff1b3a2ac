#pragma once

#include "base/zigzag.hpp"

namespace fxdct {

/// The zigzag order as byte offsets, and then the DC coefficient again.
inline constexpr auto search_order = [] {
  struct {
    uint8_t offset[65];
  } order{};
  for (int k = 0; k < 64; ++k) {
    order.offset[k] = static_cast<uint8_t>(zigzag.natural[k] * sizeof(int16_t));
  }
  return order;
}();

}  // namespace fxdct
