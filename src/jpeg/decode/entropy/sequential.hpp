// Huffman decoding of sequential blocks (ITU-T T.81, F.2.2).
#pragma once

#include "fxdct/c/block.h"
#include "jpeg/decode/entropy/bit_reader.hpp"

namespace fxdct::FXDCT_BACKEND {

using SequentialReader = BitReader<false>;

/// Decodes one AC symbol after position `k`, and tells whether the block goes on.
FXDCT_INLINE bool decode_symbol(SequentialReader& reader, const AcLookup& table, size_t& k,
                                int16_t* block) {
  Token token = reader.read_token(table);
  k += token.symbol.run() + 1;
  if constexpr (optimize_for_size) {
    if (k > 63) {
      if (token.symbol.size() == 0) {
        return false;
      }
      reader.note_damage();
      k = 63;
    }
    block[fxdct_zigzag_order[k]] = static_cast<int16_t>(token.value());
    return k < 63;
  }
  if (k >= 63) {
    if (token.symbol.size() != 0) {
      block[63] = static_cast<int16_t>(token.value());
      if (k > 63) {
        reader.note_damage();
      }
    }
    return false;
  }
  block[fxdct_zigzag_order[k]] = static_cast<int16_t>(token.value());
  return true;
}

/// Decodes the AC symbols after position `k` that one window holds, and tells whether the block
/// goes on. It takes at least one symbol, and starts none past the window's first 25 bits.
FXDCT_INLINE bool decode_window(SequentialReader& reader, const AcLookup& table, size_t& k,
                                int16_t* block) {
  constexpr auto lookup_bits = static_cast<int>(AcLookup::lookup_bits);
  Word window = reader.window();
  // The bits of the window beyond those that the next look-up needs.
  int spare = 32 - lookup_bits - static_cast<int>(reader.position() % 8);
  const size_t spare_end = reader.position() + static_cast<size_t>(spare);
  const auto settle = [&]()
                          FXDCT_LAMBDA { reader.move_to(spare_end - static_cast<size_t>(spare)); };
  do {
    const Symbol symbol = SequentialReader::look_up(table, window);
    int value = 0;
    unsigned length = 0;
    if (FXDCT_LIKELY((symbol.bits() & KnownValue::mark) != 0)) {
      const KnownValue known(symbol.bits());
      length = known.length();
      k += known.advance();
      value = known.value();
    } else {
      length = symbol.length();
      if (symbol.size() == 0 || static_cast<int>(length) > spare + lookup_bits) {
        settle();
        if (symbol.run() == Symbol::endless_run && length != 0) {
          reader.skip(length);
          return false;
        }
        return decode_symbol(reader, table, k, block);
      }
      k += symbol.run() + 1;
      value = opaque(value_of(symbol, window));
    }
    if (FXDCT_UNLIKELY(k >= 63)) {
      settle();
      reader.skip(length);
      block[63] = static_cast<int16_t>(value);
      if (k > 63) {
        reader.note_damage();
      }
      return false;
    }
    block[fxdct_zigzag_order[k]] = static_cast<int16_t>(value);
    window <<= length;
    spare -= static_cast<int>(length);
  } while (spare >= 0);
  settle();
  return true;
}

FXDCT_INLINE bool decode_some(SequentialReader& reader, const AcLookup& table, size_t& k,
                              int16_t* block) {
  return use_known_values ? decode_window(reader, table, k, block)
                          : decode_symbol(reader, table, k, block);
}

FXDCT_INLINE void decode_block(SequentialReader& reader, ScanMember& member, int16_t* block) {
  block[0] = static_cast<int16_t>(reader.read_dc(member));
  const AcLookup& table = member.ac->singles;
  for (size_t k = 0; decode_some(reader, table, k, block);) {
  }
}

/// `ahead` holds the next bits, before and after. It comes from the window of the step before, so
/// that loading a window is never what the next look-up waits for.
FXDCT_INLINE void decode_block_by_pairs(SequentialReader& reader, Word& ahead, ScanMember& member,
                                        int16_t* block) {
  const Symbol dc = SequentialReader::look_up(*member.dc, ahead);
  if (FXDCT_LIKELY(dc.bits() != Symbol::long_code)) {
    const Word window = reader.window();
    member.predictor += static_cast<uint32_t>(value_of(dc, window));
    reader.skip(dc.length());
    ahead = window << dc.length();
  } else {
    reader.read_dc(member);
    ahead = reader.window();
  }
  block[0] = static_cast<int16_t>(member.predictor);

  const SymbolPair* const pairs = member.ac->pairs();
  for (size_t k = 0;;) {
    const SymbolPair& pair = pairs[ahead >> (word_bits - AcLookup::lookup_bits)];
    const Word window = reader.window();
    const unsigned length = pair.length;
    const size_t first = k + pair.first_advance;
    const size_t second = k + pair.advance;
    if (FXDCT_LIKELY(second < 63)) {
      ahead = window << length;
      reader.skip(length);
      block[fxdct_zigzag_order[first]] = int16_t{pair.first_value};
      block[fxdct_zigzag_order[second]] = static_cast<int16_t>(
          pair.base + static_cast<int>(window >> (0 - length) % word_bits & pair.mask));
      k = second;
    } else if (FXDCT_LIKELY(second - SymbolPair::block_end < 63)) {
      ahead = window << length;
      reader.skip(length);
      block[fxdct_zigzag_order[first]] = int16_t{pair.first_value};
      return;
    } else {
      const bool goes_on = decode_symbol(reader, member.ac->singles, k, block);
      ahead = reader.window();
      if (!goes_on) {
        return;
      }
    }
  }
}

/// Goes on with a block after position `k` - 1, or starts it if `k` is 0. Returns false, with the
/// place kept, when the input runs dry.
FXDCT_INLINE bool resume_block(SequentialReader& reader, ScanDecoder& scan, ScanMember& member,
                               size_t k, int16_t* block) {
  if (FXDCT_LIKELY(k == 0)) {
    if (!reader.ready()) {
      return false;
    }
    block[0] = static_cast<int16_t>(reader.read_dc(member));
  } else {
    scan.coefficient = 0;
    --k;
  }
  const AcLookup& table = member.ac->singles;
  do {
    if (!reader.ready()) {
      scan.coefficient = static_cast<uint8_t>(k + 1);
      return false;
    }
  } while (decode_some(reader, table, k, block));
  return true;
}

/// Returns false, with nothing taken, when the input runs dry.
FXDCT_INLINE bool try_block(SequentialReader& reader, Word& ahead, ScanMember& member,
                            int16_t* block) {
  if (reader.at_limit()) {
    if (!reader.ready()) {
      return false;
    }
    ahead = reader.window();
  }
  if constexpr (use_pair_lookups) {
    decode_block_by_pairs(reader, ahead, member, block);
  } else {
    decode_block(reader, member, block);
  }
  return true;
}

FXDCT_INLINE bool decode_sequential(ScanDecoder& scan, size_t end) {
  SequentialReader reader(scan);
  // At the limit a refill comes first, and `ahead` is loaded again.
  Word ahead = use_pair_lookups && !reader.at_limit() ? reader.window() : 0;
  size_t i = scan.slot;
  for (size_t mcu = scan.mcu; mcu < end; ++mcu, i = 0) {
    const bool missing = reader.overrun();
    for (; i < scan.slot_count; ++i) {
      ScanMember& member = *opaque_for_speed(scan.members + scan.slots[i].component);
      int16_t* const block = opaque_for_speed(block_of(member, scan.slots[i], mcu));
      const size_t k = small_memory ? scan.coefficient : 0;
      if (FXDCT_LIKELY(k == 0)) {
        clear_block(block);
      }
      if (FXDCT_LIKELY(!missing) && !(small_memory ? resume_block(reader, scan, member, k, block)
                                                   : try_block(reader, ahead, member, block))) {
        return reader.stop_at(mcu, i, end);
      }
    }
  }
  return reader.stop_at(end, 0, end);
}

}  // namespace fxdct::FXDCT_BACKEND
