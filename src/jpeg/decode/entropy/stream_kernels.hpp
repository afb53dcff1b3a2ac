// The inner loops of streams.hpp.
#pragma once

#include "jpeg/decode/entropy/streams.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Takes one or two symbols from the top of `window`. They come round to its bottom.
FXDCT_INLINE void step_stream(ScanDecoder& scan, Streams& streams, Stretch& stretch, Stream& stream,
                              Word& window) {
  const StreamPlace& from = streams.places[stream.place];
  const SymbolPair& pair =
      streams.pairs[static_cast<uint32_t>(window >> (word_bits - stream_lookup_bits)) + from.table];
  const size_t place = from.next;
  stream.place = place + pair.advance;
  const size_t value = streams.places[stream.place].value;
  if (FXDCT_LIKELY(value != StreamPlace::doubtful)) {
    const unsigned length = pair.length;
    window = window << length % word_bits | window >> (0 - length) % word_bits;
    stream.bit += length;
    stream.block->values[streams.places[place + pair.first_advance].value] =
        int16_t{pair.first_value};
    stream.block->values[value] =
        static_cast<int16_t>(pair.base + static_cast<int16_t>(window & pair.mask));
  } else {
    Stream copy{stream.bit, stream.block, place};
    take_symbol(scan, stretch, copy);
    stream = copy;
    window = stream_window(stream);
  }
  stream.block->end = static_cast<uint32_t>(stream.bit);
  stream.block = reinterpret_cast<StreamBlock*>(reinterpret_cast<uint8_t*>(stream.block) +
                                                streams.places[stream.place].step);
}

template <class Tuned>
FXDCT_KERNEL void run_spell(ScanDecoder& scan, Stream* running) {
  Streams& streams = streams_of(scan);
  static_assert(stream_count == 3);
  Stream a = running[0];
  Stream b = running[1];
  Stream c = running[2];
  for (size_t i = 0; i < spell_rounds; ++i) {
    Word windows[] = {stream_window(a), stream_window(b), stream_window(c)};
#pragma GCC unroll round_steps
    for (size_t step = 0; step < round_steps; ++step) {
      step_stream(scan, streams, streams.stretches[0], a, windows[0]);
      step_stream(scan, streams, streams.stretches[1], b, windows[1]);
      step_stream(scan, streams, streams.stretches[2], c, windows[2]);
    }
  }
  running[0] = a;
  running[1] = b;
  running[2] = c;
}

template <class Lanes>
FXDCT_KERNEL void copy_streamed(ScanDecoder& scan, StreamBlock* from, size_t count) {
  const size_t slots = scan.slot_count;
  for (size_t mcu = scan.mcu; count > 0; ++mcu, --count) {
    for (size_t i = 0; i < slots; ++i, ++from) {
      ScanMember& member = scan.members[scan.slots[i].component];
      int16_t* const block = block_of(member, scan.slots[i], mcu);
      const uint32_t dc = member.predictor += static_cast<uint32_t>(from->values[0]);
      move_block(Lanes{splat(0)}, from->values, block);
      block[0] = static_cast<int16_t>(dc);
    }
  }
}

template <class Tuned, class Lanes>
const StreamKernels* stream_kernels() {
  if constexpr (use_pair_lookups && Tuned::decodes_streams) {
    static constexpr StreamKernels kernels{run_spell<Tuned>, copy_streamed<Lanes>,
                                           ScanKernels<Isa::FXDCT_BACKEND>::sequential};
    return &kernels;
  }
  return nullptr;
}

}  // namespace fxdct::FXDCT_BACKEND
