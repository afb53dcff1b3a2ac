// Decoding one scan into blocks of coefficients.
#pragma once

#include "base/dispatch.hpp"
#include "jpeg/decode/header.hpp"
#include "jpeg/decode/pair_lookup.hpp"
#include "jpeg/decode/scan_bytes.hpp"
#include "jpeg/mcu.hpp"

namespace fxdct {

struct ScanMember {
  const DcLookup* dc;
  const AcTable* ac;
  int16_t* blocks;  ///< where its slots count from
  uint32_t predictor;
};

struct ScanDecoder;

/// Decodes MCUs `first` to `end` - 1, counted from each member's `blocks`.
using McuKernel = void(ScanDecoder& scan, size_t first, size_t end);

struct ScanDecoder {
  Header* header;
  McuKernel* kernel;
  uint32_t empty_blocks;  ///< of a progressive scan's end-of-band run
  uint16_t mcus_to_restart;
  uint8_t next_restart;
  uint8_t slot_count;
  bool damaged;
  BlockSlot slots[max_mcu_blocks];
  ScanMember members[max_components];
  ScanBytes data;
};

template <Isa isa>
struct ScanKernels {
  /// Clears each block first. Those that the data does not reach stay so.
  static McuKernel sequential;
  static McuKernel progressive;
};

/// The distinct tables of the current scan.
struct TableCounts {
  size_t dc;
  size_t ac;
};

TableCounts count_tables(const ScanHeader& scan);

/// Builds the look-ups in the arrays given, and starts on the data. The caller sets the kernel, the
/// slots and each member's blocks.
void begin_scan(ScanDecoder& scan, Header& header, DcLookup* dc, AcTable* ac);

/// Takes the code that `window` starts with, which the look-up does not hold, and returns a symbol
/// whose length is the value's alone. A window can then be loaded at the position.
Symbol read_long_code(ScanDecoder& scan, const LongCodes& codes, Word window);

/// Decodes the next `count` MCUs, and the restart markers among them.
void decode_mcus(ScanDecoder& scan, size_t count);

/// Notes in the header what went wrong. `whole` says that all MCUs were decoded.
void end_scan(ScanDecoder& scan, bool whole);

}  // namespace fxdct
