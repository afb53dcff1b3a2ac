// Huffman decoding of progressive scans (ITU-T T.81, G.1.2).
#pragma once

#include "fxdct/c/block.h"
#include "jpeg/decode/entropy/bit_reader.hpp"

namespace fxdct::FXDCT_BACKEND {

using ProgressiveReader = BitReader<small_memory>;

FXDCT_INLINE int16_t shifted(int value, unsigned bit) {
  return static_cast<int16_t>(static_cast<unsigned>(value) << bit);
}

FXDCT_INLINE bool ends_band(Symbol symbol) { return symbol.size() == 0 && symbol.run() != 15; }

/// The blocks that an end-of-band symbol covers, this one included.
FXDCT_INLINE uint32_t read_empty_run(ProgressiveReader& reader, Symbol symbol) {
  return (1U << symbol.run()) + static_cast<uint32_t>(reader.read(symbol.run()));
}

FXDCT_INLINE void decode_dc(ProgressiveReader& reader, ScanDecoder& scan, size_t mcu,
                            const ScanHeader& band) {
  for (size_t i = 0; i < scan.slot_count; ++i) {
    ScanMember& member = scan.members[scan.slots[i].component];
    int16_t& dc = *block_of(member, scan.slots[i], mcu);
    if (band.high_bit != 0) {
      dc = static_cast<int16_t>(dc | shifted(static_cast<int>(reader.read(1)), band.low_bit));
    } else {
      dc = shifted(static_cast<int>(reader.read_dc(member)), band.low_bit);
    }
  }
}

/// Returns the blocks that are empty from this one on.
FXDCT_INLINE uint32_t decode_band(ProgressiveReader& reader, const AcLookup& table,
                                  const ScanHeader& band, int16_t* block) {
  for (size_t k = band.first; k <= band.last; ++k) {
    Token token = reader.read_token(table);
    if (ends_band(token.symbol)) {
      return read_empty_run(reader, token.symbol);
    }
    k += token.symbol.run();
    if (FXDCT_UNLIKELY(k > band.last)) {
      reader.note_damage();
    } else if (token.value() != 0) {
      block[fxdct_zigzag_order[k]] = shifted(token.value(), band.low_bit);
    }
  }
  return 0;
}

/// The next bit of each coefficient that was already not zero. They are spread among the symbols;
/// gathering them first leaves one loop, and so one mispredicted branch, for the whole block.
class Corrections {
 public:
  FXDCT_INLINE explicit Corrections(uint64_t positions)
      : positions_(positions), unread_(positions) {}

  [[nodiscard]] FXDCT_INLINE bool any_unread() const { return unread_ != 0; }

  FXDCT_INLINE void read(ProgressiveReader& reader, uint64_t range) {
    auto count = static_cast<unsigned>(__builtin_popcountll(unread_ & range));
    unread_ &= ~range;
    for (; FXDCT_UNLIKELY(count > ProgressiveReader::window_bits);
         count -= ProgressiveReader::window_bits) {
      bits_ = bits_ << ProgressiveReader::window_bits | reader.read(ProgressiveReader::window_bits);
    }
    bits_ = bits_ << count | reader.read(count);
  }

  /// Moves each coefficient whose bit is set away from zero.
  FXDCT_INLINE void apply(int16_t* block, unsigned low_bit) const {
    uint64_t bits = bits_ << (63 - __builtin_popcountll(positions_)) << 1;
    for (uint64_t rest = positions_; rest != 0; rest &= rest - 1, bits <<= 1) {
      int16_t& value = block[fxdct_zigzag_order[lowest_bit_64(rest)]];
      const int step = static_cast<int>(bits >> 63 << low_bit) & ~value;
      const int sign = value >> 15;
      value = static_cast<int16_t>(value + ((step ^ sign) - sign));
    }
  }

 private:
  uint64_t positions_;
  uint64_t unread_;
  uint64_t bits_ = 0;
};

/// Takes and returns the blocks that have no new coefficients, from this one on. Runs count only
/// the coefficients that are still zero, so the band is walked as a mask of them.
FXDCT_INLINE uint32_t refine_band(ProgressiveReader& reader, const AcLookup& table,
                                  const ScanHeader& band, uint32_t empty_blocks, int16_t* block) {
  const uint64_t range = ~uint64_t{0} >> (63 - band.last) >> band.first << band.first;
  const uint64_t known = nonzero_mask(block) & range;
  uint64_t zeros = range & ~known;
  Corrections corrections(known);
  while (empty_blocks == 0 && (zeros != 0 || corrections.any_unread())) {
    Token token = reader.read_token(table);
    if (ends_band(token.symbol)) {
      empty_blocks = read_empty_run(reader, token.symbol);
      break;
    }
    zeros = drop_lowest_bits(zeros, token.symbol.run());
    corrections.read(reader, zeros ^ (zeros - 1));
    if (FXDCT_UNLIKELY(zeros == 0 || token.symbol.size() > 1)) {
      reader.note_damage();
    } else {
      block[fxdct_zigzag_order[lowest_bit_64(zeros)]] = shifted(token.value(), band.low_bit);
    }
    zeros &= zeros - 1;
  }
  corrections.read(reader, range);
  corrections.apply(block, band.low_bit);
  return empty_blocks;
}

FXDCT_INLINE bool decode_progressive(ScanDecoder& scan, size_t end) {
  const ScanHeader band = scan.header->scan;
  const ScanMember& member = scan.members[0];
  ProgressiveReader reader(scan);
  uint32_t empty_blocks = scan.progress.empty_blocks;
  size_t mcu = scan.mcu;
  for (; mcu < end && reader.ready(); ++mcu) {
    if (reader.overrun()) {
      mcu = end;
      break;
    }
    if (band.first == 0) {
      decode_dc(reader, scan, mcu, band);
    } else if (band.high_bit != 0) {
      empty_blocks =
          refine_band(reader, member.ac->singles, band, empty_blocks, member.blocks + 64 * mcu);
    } else if (empty_blocks == 0) {
      empty_blocks = decode_band(reader, member.ac->singles, band, member.blocks + 64 * mcu);
    }
    empty_blocks -= empty_blocks > 0 ? 1 : 0;
  }
  scan.progress.empty_blocks = empty_blocks;
  return reader.stop_at(mcu, 0, end);
}

}  // namespace fxdct::FXDCT_BACKEND
