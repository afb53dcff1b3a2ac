#include "jpeg/decode/entropy/streams.hpp"

#include "fxdct/c/block.h"

namespace fxdct {
namespace {

/// The streams' tables and memory cost as much to prepare as about this many bits to decode.
constexpr size_t first_batch_bits = size_t{8} * 12288;
/// A shorter stretch is mostly spent on falling into step.
constexpr size_t least_stretch_bits = 4096;
/// The blocks that a stretch is meant to give, which leaves room for a flatter part of the picture.
constexpr size_t usual_blocks = stream_blocks * 5 / 8;
/// Photographs have several hundred.
constexpr size_t least_bits_per_rare_symbol = 80;

uintptr_t first_bit(ScanDecoder& scan) {
  return 8 * reinterpret_cast<uintptr_t>(scan.data.bytes());
}

/// Gives each member a look-up for the start of a block, and after it one for the rest.
void build_lookups(const ScanDecoder& scan, Streams& streams, uint32_t* tables) {
  uint32_t used = 0;
  for (size_t i = 0; i < scan.header->scan.member_count; ++i) {
    const ScanMember& member = scan.members[i];
    if (i > 0 && member.dc == scan.members[i - 1].dc && member.ac == scan.members[i - 1].ac) {
      tables[i] = tables[i - 1];
      continue;
    }
    tables[i] = used;
    const AcLookup& ac = member.ac->singles;
    build_pairs<stream_lookup_bits>(*member.dc, ac, streams.pairs + used);
    build_pairs<stream_lookup_bits>(ac, ac, streams.pairs + used + (1U << stream_lookup_bits));
    used += 2U << stream_lookup_bits;
  }
}

void build_places(const ScanDecoder& scan, Streams& streams) {
  uint32_t tables[max_components];
  build_lookups(scan, streams, tables);
  for (size_t slot = 0; slot < scan.slot_count; ++slot) {
    const size_t first = slot * StreamPlace::per_block;
    const size_t after = (slot + 1) % scan.slot_count;
    const uint32_t table = tables[scan.slots[slot].component];
    StreamPlace* const places = streams.places + first;
    StreamPlace end{tables[scan.slots[after].component],
                    static_cast<uint16_t>(after * StreamPlace::per_block), StreamPlace::spare,
                    sizeof(StreamBlock)};
    for (size_t i = 64; i < StreamPlace::per_block; ++i) {
      end.value = i - 1 - SymbolPair::block_end < 63 ? StreamPlace::spare : StreamPlace::doubtful;
      places[i] = end;
    }
    places[64].value = 63;
    places[0] = {table, static_cast<uint16_t>(first), 0, 0};
    for (size_t i = 1; i < 64; ++i) {
      places[i] = {table + (1U << stream_lookup_bits), static_cast<uint16_t>(first + i),
                   fxdct_zigzag_order[i - 1], 0};
    }
  }
}

/// The bits for each stream of a batch that starts here, or 0 if there are too few.
size_t plan_batch(ScanDecoder& scan, Streams& streams) {
  ScanBytes& data = scan.data;
  // The ordinary decoder moves the buffer's contents when a block starts near their end.
  const size_t margin = size_t{8} * room_for_streams.reserve * scan.slot_count;
  const size_t wanted =
      stream_count * greater(usual_blocks * streams.block_bits, least_stretch_bits);
  if (!data.complete && data.limit < data.position + wanted + margin + first_batch_bits &&
      data.input->source().size > 0) {
    data.position = data.refill(data.position);
  }
  streams.horizon = data.complete ? data.limit : data.limit - lesser(margin, data.limit);
  const size_t bits = streams.horizon - lesser(data.position, streams.horizon);
  const bool repaid = streams.prepared || scan.header->restart_interval != 0;
  if (bits < (repaid ? stream_count * least_stretch_bits : first_batch_bits)) {
    return 0;
  }
  return bits / greater<size_t>((bits + wanted / 2) / wanted, 1) / stream_count;
}

/// The last stream is of use however far it gets, so they all go on while another has work left.
void run_streams(ScanDecoder& scan, Streams& streams, Stream* running, size_t stretch_bits) {
  const uintptr_t start = running[0].bit;
  for (bool wanted = true, able = true; wanted && able;) {
    streams.kernels.run(scan, running);
    wanted = false;
    for (size_t i = 0; i < stream_count; ++i) {
      const StreamBlock* const last = streams.stretches[i].blocks + stream_blocks - spell_steps;
      wanted |= i + 1 < stream_count && running[i].bit - start < (i + 1) * stretch_bits;
      able &= running[i].block < last && running[i].bit - first_bit(scan) < streams.horizon;
    }
  }
}

void decode_batch(ScanDecoder& scan, Streams& streams, size_t stretch_bits) {
  begin_batch(scan, streams);
  const uintptr_t start = first_bit(scan) + scan.data.position;
  Stream running[stream_count];
  for (size_t i = 0; i < stream_count; ++i) {
    running[i] = open_stretch(streams.stretches[i], start + i * stretch_bits);
  }
  run_streams(scan, streams, running, stretch_bits);
  size_t bits = 0;
  streams.decoded = streams.current = 0;
  for (size_t i = 0; i < stream_count; ++i) {
    Stretch& stretch = streams.stretches[i];
    const auto whole = static_cast<size_t>(running[i].block - stretch.blocks) - 1;
    stretch.written = whole + 2;
    stretch.end = 1 + whole - whole % scan.slot_count;
    while (stretch.end > 1 && start_of(stretch, stretch.end, first_bit(scan)) >= streams.horizon) {
      stretch.end -= scan.slot_count;
    }
    stretch.cleared = stretch.next = lesser(stretch.next, stretch.end);
    streams.decoded += whole;
    bits += running[i].bit - start - i * stretch_bits;
  }
  streams.block_bits = bits / (streams.decoded + 1) + 1;
}

/// The stretch whose next MCU starts at the decoder's position, if one does.
Stretch* find_stretch(ScanDecoder& scan, Streams& streams) {
  const size_t position = scan.data.position;
  for (; streams.current < stream_count; ++streams.current) {
    Stretch& stretch = streams.stretches[streams.current];
    while (stretch.next < stretch.end &&
           start_of(stretch, stretch.next, first_bit(scan)) < position) {
      stretch.cleared = stretch.next += scan.slot_count;
    }
    if (stretch.next < stretch.end) {
      return start_of(stretch, stretch.next, first_bit(scan)) == position ? &stretch : nullptr;
    }
  }
  end_batch(streams);
  return nullptr;
}

}  // namespace

void begin_batch(const ScanDecoder& scan, Streams& streams) {
  if (!streams.prepared) {
    build_places(scan, streams);
    streams.prepared = true;
  }
  streams.copied = streams.rare_symbols = 0;
}

Stream open_stretch(Stretch& stretch, uintptr_t bit) {
  clear_stretch(stretch, 0, stretch.cleared);
  clear_stretch(stretch, stretch.next, stretch.written);
  stretch.blocks[0].end = static_cast<uint32_t>(bit);
  stretch.cleared = stretch.next = 1;
  return {bit, stretch.blocks + 1, 0};
}

void copy_mcus(ScanDecoder& scan, Stretch& stretch, size_t count, uintptr_t origin) {
  Streams& streams = streams_of(scan);
  streams.kernels.copy(scan, stretch.blocks + stretch.next, count);
  stretch.next += count * scan.slot_count;
  streams.copied += count * scan.slot_count;
  scan.data.position = start_of(stretch, stretch.next, origin);
  scan.mcu = static_cast<uint16_t>(scan.mcu + count);
}

// Flat or periodic data may never fall into step, and data that is thick with long codes gains
// nothing when it does. Pauses that double keep the cost of both low.
void end_batch(Streams& streams) {
  streams.current = stream_count;
  const bool paid =
      8 * streams.copied >= 3 * streams.decoded &&
      streams.rare_symbols * least_bits_per_rare_symbol <= streams.decoded * streams.block_bits;
  streams.pause = paid ? 0 : streams.next_pause;
  streams.next_pause = paid ? stream_blocks : lesser(2 * streams.next_pause, 64 * stream_blocks);
}

bool decode_with_streams(ScanDecoder& scan, size_t end) {
  Streams& streams = streams_of(scan);
  if (scan.progress.fresh && streams.current < stream_count) {
    end_batch(streams);
  }
  scan.progress.fresh = false;
  while (scan.mcu < end) {
    if (streams.current == stream_count) {
      const size_t bits = scan.slot == 0 && streams.pause == 0 ? plan_batch(scan, streams) : 0;
      if (bits == 0) {
        streams.pause -= lesser(streams.pause, (end - scan.mcu) * scan.slot_count);
        return streams.kernels.sequential(scan, end);
      }
      decode_batch(scan, streams, bits);
    }
    if (Stretch* const stretch = find_stretch(scan, streams)) {
      const size_t held = (stretch->end - stretch->next) / scan.slot_count;
      copy_mcus(scan, *stretch, lesser(end - scan.mcu, held), first_bit(scan));
    } else if (streams.current < stream_count) {
      streams.kernels.sequential(scan, scan.mcu + size_t{1});
    }
  }
  return true;
}

void attach_streams(ScanDecoder& scan, Streams& streams, const StreamKernels& kernels) {
  scan.coder = &streams;
  scan.kernel = suits_interval_streams(scan) ? decode_with_interval_streams : decode_with_streams;
  streams.kernels = kernels;
  streams.prepared = false;
  streams.current = stream_count;
  streams.block_bits = 32;
  streams.pause = 0;
  streams.next_pause = stream_blocks;
  streams.intervals.active = false;
  streams.intervals.pause = 0;
  for (Stretch& stretch : streams.stretches) {
    stretch.cleared = stretch.next = 0;
    stretch.written = stream_blocks;
  }
}

void take_symbol(ScanDecoder& scan, Stretch& stretch, Stream& stream) {
  ++streams_of(scan).rare_symbols;
  const size_t count = stream.place % StreamPlace::per_block;
  const ScanMember& member =
      scan.members[scan.slots[stream.place / StreamPlace::per_block].component];
  const AcLookup& ac = member.ac->singles;
  const Word window = stream_window(stream);
  const Symbol symbol = count == 0 ? symbol_of(*member.dc, window) : symbol_of(ac, window);
  const bool unknown = symbol.bits() == Symbol::long_code;
  const size_t k = count == 0 ? 0 : count + symbol.run();
  if (unknown || (k > 63 && symbol.size() != 0)) {
    if (streams_of(scan).intervals.active) {
      leave_interval(scan, stretch, stream);
      return;
    }
    const auto blocks = static_cast<size_t>(stream.block - stretch.blocks);
    stretch.next = 1 + round_up<size_t>(blocks, scan.slot_count);
  }
  if (k <= 63) {
    stream.block->values[fxdct_zigzag_order[k]] = static_cast<int16_t>(value_of(symbol, window));
  }
  stream.bit += unknown ? 1 : symbol.length();
  stream.place += lesser<size_t>(k, 63) + 1 - count;
}

}  // namespace fxdct
