// Huffman decoding of sequential blocks (ITU-T T.81, F.2.2).
#pragma once

#include "fxdct/c/block.h"
#include "jpeg/decode/bit_reader.hpp"
#include "lanes.hpp"

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE void decode_ac(BitReader& reader, const AcLookup& table, std::int16_t* block) {
  std::size_t k = 1;
  do {
    Token token = reader.read_token(table);
    k += token.symbol.run();
    if (k > 63) {
      if (FXDCT_UNLIKELY(token.symbol.size() != 0)) {
        reader.note_damage();
        block[63] = static_cast<std::int16_t>(token.value);
      }
      return;
    }
    block[fxdct_zigzag_order[k]] = static_cast<std::int16_t>(token.value);
  } while (++k < 64);
}

FXDCT_INLINE void decode_sequential(ScanDecoder& scan, std::size_t first, std::size_t end) {
  BitReader reader(scan);
  for (std::size_t mcu = first; mcu < end; ++mcu) {
    const bool missing = reader.overrun();
    for (std::size_t i = 0; i < scan.slot_count; ++i) {
      ScanMember& member = scan.members[scan.slots[i].component];
      std::int16_t* const block = block_of(member, scan.slots[i], mcu);
      clear_block(block);
      if (FXDCT_LIKELY(!missing)) {
        block[0] = static_cast<std::int16_t>(reader.read_dc(member));
        decode_ac(reader, *member.ac, block);
      }
    }
  }
  reader.save();
}

}  // namespace fxdct::FXDCT_BACKEND
