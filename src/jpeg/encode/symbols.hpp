// A scan as a list of symbols. Listing them is most of the work, and the same list then serves to
// fit the Huffman tables and to write the scan.
#pragma once

#include "base/dispatch.hpp"
#include "fxdct/c/encoder.h"

namespace fxdct::encoding {

/// From the top: 11 bits for the index of a code, and 5 for how many of the low 16 follow the code.
using Symbol = uint32_t;

/// The codes of four DC tables and of four AC tables lie in one array.
constexpr size_t table_count = 8;
constexpr size_t first_ac_table = 4;
constexpr FXDCT_INLINE uint32_t first_code(size_t table) {
  return static_cast<uint32_t>(table < first_ac_table ? 16 * table : 256 * table - 960);
}
constexpr uint32_t no_code = first_code(table_count);  ///< only the bits are written
constexpr uint32_t restart_code = no_code + 1;
constexpr size_t code_count = restart_code + 1;

constexpr FXDCT_INLINE Symbol make_symbol(uint32_t code, uint32_t size = 0, uint32_t bits = 0) {
  return code << 21 | size << 16 | bits;
}
constexpr FXDCT_INLINE size_t code_of(Symbol symbol) { return symbol >> 21; }
constexpr FXDCT_INLINE int size_of(Symbol symbol) { return static_cast<int>(symbol >> 16 & 31); }

constexpr size_t most_mcu_blocks = 10;
/// A block has a symbol for each value, three runs of sixteen zeros, and its end. A restart may
/// come first.
constexpr size_t most_mcu_symbols = most_mcu_blocks * (64 + 3 + 1) + 1;

/// libjpeg ends a run of finished blocks once it holds more correction bits than this.
constexpr uint32_t most_run_corrections = 937;

/// The blocks of a component that are at hand.
struct BlockPlane {
  const int16_t* blocks;
  size_t stride;  ///< in blocks
};

/// One of the blocks of a scan's MCU.
struct WalkSlot {
  uint8_t component;
  uint8_t x;
  uint8_t y;
  uint8_t horizontal;
  uint8_t vertical;
  uint16_t columns;  ///< of the MCUs in which it touches the picture
  uint16_t rows;
  uint16_t dc_codes;
  uint16_t ac_codes;
};

/// Where a walk is, and what it carries from block to block.
struct WalkCursor {
  Symbol* next;
  /// Stands for the `run` blocks before this one that ended early. It changes while the run grows,
  /// and their correction bits follow it.
  Symbol* run_symbol;
  uint32_t run;
  uint32_t run_corrections;
  uint32_t x;
  uint32_t y;
  uint32_t mcus_to_restart;
  uint32_t magnitudes;  ///< the union of those of AC values and of half those of DC differences
  int predictors[4];
};

struct ScanWalk {
  fxdct_scan scan;
  BlockPlane planes[4];
  uint32_t columns;    ///< of MCUs
  uint32_t first_row;  ///< of the MCUs that are at hand
  uint32_t end_row;
  size_t slot_count;
  WalkSlot slots[most_mcu_blocks];
  Symbol* limit;  ///< no MCU begins past it
  WalkCursor cursor;
};

/// Lists symbols up to the end of the rows at hand, or to the limit.
using SymbolKernel = void(ScanWalk& walk);

}  // namespace fxdct::encoding

namespace fxdct {

template <Isa isa>
struct SymbolKernels {
  static encoding::SymbolKernel sequential;
  static encoding::SymbolKernel progressive;
};

}  // namespace fxdct
