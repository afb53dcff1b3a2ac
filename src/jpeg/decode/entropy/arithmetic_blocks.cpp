// The decisions that make up a block (ITU-T T.81, F.2.4 and G.1.3).
#include "base/memory.hpp"
#include "fxdct/c/block.h"
#include "jpeg/decode/entropy/arithmetic.hpp"

namespace fxdct {
namespace {

/// Where the contexts for the sizes of values start. Those for their bits lie 14 further on.
constexpr size_t dc_size_contexts = 20;
constexpr size_t low_size_contexts = 189;
constexpr size_t high_size_contexts = 217;
constexpr size_t bit_contexts = 14;

/// A magnitude less one that is known to be at least `least`, a power of two: the rest of its size
/// in unary, and then its bits. Negative if it has more than 15.
int decode_magnitude(BinaryDecoder& decoder, Context* sizes, int least) {
  for (; decoder.decide(*sizes); ++sizes) {
    least *= 2;
    if (least == 0x8000) {
      return -1;
    }
  }
  int value = least;
  while ((least /= 2) != 0) {
    value += decoder.decide(sizes[bit_contexts]) ? least : 0;
  }
  return value;
}

int16_t scaled_value(int value, unsigned bit) {
  return static_cast<int16_t>(static_cast<unsigned>(value) << bit);
}

// These return false where the data is damaged.

bool decode_first_dc(BinaryDecoder& decoder, ScanDecoder& scan, size_t member, int16_t* block) {
  auto& state = *static_cast<ArithmeticState*>(scan.coder);
  const ScanHeader& band = scan.header->scan;
  const size_t table = band.members[member].dc_table;
  Context* const contexts = state.dc[table] + state.last_difference[member];
  uint32_t& predictor = scan.members[member].predictor;
  state.last_difference[member] = 0;
  if (decoder.decide(contexts[0])) {
    const bool negative = decoder.decide(contexts[1]);
    const int excess = decoder.decide(contexts[negative ? 3 : 2])
                           ? decode_magnitude(decoder, state.dc[table] + dc_size_contexts, 1)
                           : 0;
    if (excess < 0) {
      return false;
    }
    // The next difference depends on whether this one counts as zero, small or large.
    const unsigned bounds = scan.header->conditioning[0][table] ^ default_conditioning[0];
    if (excess >= (1 << bounds % 16) / 2) {
      state.last_difference[member] =
          static_cast<uint8_t>((excess >= 1 << bounds / 16 ? 12 : 4) + (negative ? 4 : 0));
    }
    predictor += static_cast<uint32_t>(negative ? -excess - 1 : excess + 1);
  }
  block[0] = scaled_value(static_cast<int>(predictor), band.low_bit);
  return true;
}

/// Each position has three contexts: whether the block ends, whether the value is not zero, and
/// whether it is more than one.
bool decode_first_band(BinaryDecoder& decoder, Context* contexts, const ScanHeader& band,
                       size_t last_low, int16_t* block) {
  for (size_t k = greater<size_t>(band.first, 1); k <= band.last; ++k) {
    if (decoder.decide(contexts[3 * k - 3])) {
      break;
    }
    while (!decoder.decide(contexts[3 * k - 2])) {
      if (++k > band.last) {
        return false;
      }
    }
    const bool negative = decoder.decide_evenly();
    Context& larger = contexts[3 * k - 1];
    int excess = decoder.decide(larger) ? 1 : 0;
    if (excess != 0 && decoder.decide(larger)) {
      excess = decode_magnitude(
          decoder, contexts + (k <= last_low ? low_size_contexts : high_size_contexts), 2);
    }
    if (excess < 0) {
      return false;
    }
    block[fxdct_zigzag_order[k]] = scaled_value(negative ? -excess - 1 : excess + 1, band.low_bit);
  }
  return true;
}

/// The block can end only after the last value that earlier scans have given.
bool decode_next_bits(BinaryDecoder& decoder, Context* contexts, const ScanHeader& band,
                      int16_t* block) {
  size_t last_known = band.last;
  while (last_known > 0 && block[fxdct_zigzag_order[last_known]] == 0) {
    --last_known;
  }
  const int step = 1 << band.low_bit;
  bool may_end = true;
  for (size_t k = band.first; k <= band.last; ++k) {
    if (may_end && k > last_known && decoder.decide(contexts[3 * k - 3])) {
      return true;
    }
    int16_t& value = block[fxdct_zigzag_order[k]];
    may_end = true;
    if (value != 0) {
      const int away = value < 0 ? -step : step;
      value = static_cast<int16_t>(value + (decoder.decide(contexts[3 * k - 1]) ? away : 0));
    } else if (decoder.decide(contexts[3 * k - 2])) {
      value = static_cast<int16_t>(decoder.decide_evenly() ? -step : step);
    } else {
      may_end = false;
    }
  }
  return may_end;
}

bool decode_decisions(BinaryDecoder& decoder, ScanDecoder& scan, size_t member, int16_t* block) {
  const ScanHeader& band = scan.header->scan;
  if (band.first == 0 && band.high_bit != 0) {
    block[0] = static_cast<int16_t>(block[0] | (decoder.decide_evenly() ? 1 << band.low_bit : 0));
  } else if (band.first == 0 && !decode_first_dc(decoder, scan, member, block)) {
    return false;
  }
  if (band.last == 0) {
    return true;
  }
  const size_t table = band.members[member].ac_table;
  Context* const contexts = static_cast<ArithmeticState*>(scan.coder)->ac[table];
  return band.high_bit != 0
             ? decode_next_bits(decoder, contexts, band, block)
             : decode_first_band(decoder, contexts, band,
                                 scan.header->conditioning[1][table] ^ default_conditioning[1],
                                 block);
}

}  // namespace

bool decode_arithmetic(ScanDecoder& scan, size_t end) {
  auto& state = *static_cast<ArithmeticState*>(scan.coder);
  ScanBytes& data = scan.data;
  for (; scan.mcu < end; ++scan.mcu, scan.slot = 0) {
    for (; scan.slot < scan.slot_count; ++scan.slot) {
      if (scan.progress.fresh && data.prepare()) {
        fill_bytes(reinterpret_cast<uint8_t*>(&state), 0, sizeof state);
        BinaryDecoder(data, state.interval).begin();
        scan.progress.fresh = false;
      }
      if (scan.progress.fresh || !data.prepare()) {
        return false;
      }
      const BlockSlot& slot = scan.slots[scan.slot];
      int16_t* const block = block_of(scan.members[slot.component], slot, scan.mcu);
      if (!scan.header->progressive()) {
        fill_bytes(reinterpret_cast<uint8_t*>(block), 0, 64 * sizeof *block);
      }
      BinaryDecoder decoder(data, state.interval);
      if (!state.lost &&
          (!decode_decisions(decoder, scan, slot.component, block) || decoder.too_long())) {
        state.lost = scan.damaged = true;
      }
    }
  }
  return true;
}

}  // namespace fxdct

const fxdct_detail_arithmetic fxdct_detail_decode_arithmetic{fxdct::decode_arithmetic};
