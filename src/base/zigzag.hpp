#pragma once

#include <stdint.h>

namespace fxdct {

struct ZigzagTables {
  uint8_t natural[64];  ///< from zigzag position to natural index
  uint8_t position[64];
};

/// Walks the diagonals of a block, upwards on the even ones.
constexpr ZigzagTables make_zigzag_tables() {
  ZigzagTables tables{};
  int position = 0;
  for (int diagonal = 0; diagonal < 15; ++diagonal) {
    for (int step = 0; step <= diagonal; ++step) {
      const int row = diagonal % 2 == 0 ? diagonal - step : step;
      const int column = diagonal - row;
      if (row < 8 && column < 8) {
        tables.natural[position] = static_cast<uint8_t>(8 * row + column);
        tables.position[8 * row + column] = static_cast<uint8_t>(position++);
      }
    }
  }
  return tables;
}

/// For building other tables at compile time. Run-time code reads fxdct_zigzag_order.
inline constexpr ZigzagTables zigzag = make_zigzag_tables();

}  // namespace fxdct
