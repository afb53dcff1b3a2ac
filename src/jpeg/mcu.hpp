#pragma once

#include <cstddef>
#include <cstdint>

namespace fxdct {

/// One of the blocks of an MCU. The blocks of a component lie row by row, so in MCU number m this
/// one is block `offset` + m `step`.
struct BlockSlot {
  std::uint16_t offset;
  std::uint8_t step;
  std::uint8_t component;
};

/// Lists the blocks of one component, whose rows are `row_length` blocks apart, from block
/// `offset`.
inline BlockSlot* add_slots(BlockSlot* slot, std::size_t component, std::size_t horizontal,
                            std::size_t vertical, std::size_t row_length, std::size_t offset = 0) {
  for (std::size_t y = 0; y < vertical; ++y) {
    for (std::size_t x = 0; x < horizontal; ++x) {
      *slot++ = {static_cast<std::uint16_t>(offset + y * row_length + x),
                 static_cast<std::uint8_t>(horizontal), static_cast<std::uint8_t>(component)};
    }
  }
  return slot;
}

}  // namespace fxdct
