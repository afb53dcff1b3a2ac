#pragma once

#include <stddef.h>
#include <stdint.h>

namespace fxdct {

/// One of the blocks of an MCU. The blocks of a component lie row by row, so in MCU number m this
/// one is block `offset` + m `step`.
struct BlockSlot {
  uint16_t offset;
  uint8_t step;
  uint8_t component;
};

/// Lists the blocks of one component, whose rows are `row_length` blocks apart, from block
/// `offset`.
inline BlockSlot* add_slots(BlockSlot* slot, size_t component, size_t horizontal, size_t vertical,
                            size_t row_length, size_t offset = 0) {
  for (size_t y = 0; y < vertical; ++y) {
    for (size_t x = 0; x < horizontal; ++x) {
      *slot++ = {static_cast<uint16_t>(offset + y * row_length + x),
                 static_cast<uint8_t>(horizontal), static_cast<uint8_t>(component)};
    }
  }
  return slot;
}

}  // namespace fxdct
