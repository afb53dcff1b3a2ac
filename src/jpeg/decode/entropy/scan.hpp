// Decoding one scan into blocks of coefficients.
#pragma once

#include "base/dispatch.hpp"
#include "jpeg/decode/entropy/pair_lookup.hpp"
#include "jpeg/decode/entropy/scan_bytes.hpp"
#include "jpeg/decode/segments/header.hpp"
#include "jpeg/mcu.hpp"

namespace fxdct {

struct ScanMember {
  const DcLookup* dc;
  const AcTable* ac;
  int16_t* blocks;  ///< where its slots count from
  uint32_t predictor;
};

FXDCT_INLINE int16_t* block_of(const ScanMember& member, const BlockSlot& slot, size_t mcu) {
  return member.blocks + 64 * (slot.offset + mcu * slot.step);
}

struct ScanDecoder;

/// Decodes on to MCU `end`, counted from each member's `blocks`. Returns false if it has stopped
/// before, for want of input.
using McuKernel = bool(ScanDecoder& scan, size_t end);

/// What a scan carries from one MCU to the next, beside its predictors and its bytes.
struct ScanProgress {
  uint32_t empty_blocks;  ///< of a progressive scan's end-of-band run
  uint16_t mcus_to_restart;
  uint8_t next_restart;
  bool fresh;  ///< nothing of this interval is decoded; for a `coder` to clear
};

/// The buffer of `data` follows this in memory.
struct ScanDecoder {
  ScanBytes data;
  /// Where the kernel goes on: the MCU, its block, and the next zigzag position.
  uint16_t mcu;
  uint8_t slot;
  uint8_t coefficient;
  uint8_t slot_count;
  bool seeking;  ///< an interval is done, and the next marker is yet to come
  bool damaged;
  ScanProgress progress;
  Header* header;
  McuKernel* kernel;
  void* coder;  ///< the state of the arithmetic decoder, or of the streams
  BlockSlot slots[max_mcu_blocks];
  ScanMember members[max_components];
};

FXDCT_INLINE uint8_t* ScanBytes::bytes() {
  return reinterpret_cast<uint8_t*>(this) + sizeof(ScanDecoder);
}

template <Isa isa>
struct ScanKernels {
  /// Clears each block first. Those that the data does not reach stay so.
  static McuKernel sequential;
  static McuKernel progressive;
};

/// The distinct tables of a scan.
struct TableCounts {
  size_t dc;
  size_t ac;
};

TableCounts count_tables(const ScanHeader& scan);

/// Builds the look-ups of the header's scan in the arrays given, and gives each member its own.
void build_tables(const Header& header, DcLookup* dc, AcTable* ac);
void attach_tables(ScanDecoder& scan, const DcLookup* dc, const AcTable* ac);

/// Starts on the data of the header's scan. The caller sets the kernel, the tables, the slots and
/// each member's blocks.
void begin_scan(ScanDecoder& scan);

/// Takes the code that `window` starts with, which the look-up does not hold, and returns a symbol
/// whose length is the value's alone.
Symbol read_long_code(ScanDecoder& scan, const LongCodes& codes, Word window);

/// Decodes the next `count` MCUs, and the restart markers among them. If it returns false it lacks
/// input, and a call with the same count goes on.
bool decode_mcus(ScanDecoder& scan, size_t count);

/// Whether the data has run out for good, so that the rest of the scan would change nothing.
bool is_exhausted(const ScanDecoder& scan);

/// Notes in the header what went wrong. `whole` says that all MCUs were decoded. Returns false for
/// want of input.
bool end_scan(ScanDecoder& scan, bool whole);

}  // namespace fxdct
