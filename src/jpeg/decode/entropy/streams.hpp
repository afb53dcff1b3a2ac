// Decoding several stretches of a sequential scan at once, on one core.
//
// Each Huffman look-up waits for the one before, which leaves a wide core mostly idle. But a
// decoder that starts at any bit soon falls into step with the true sequence of MCUs. So a batch of
// the buffered data is cut into stretches, whose streams take turns with no branch on their data,
// and note where each block ends.
//
// The ordinary decoder stays in charge. Where it stands at the first bit of an MCU that a stream
// has decoded without a fault, that MCU and the following ones are copied. Everything else it
// decodes itself: the gaps between stretches, damage, and the end of the data. The result is
// therefore its own, whatever the streams do.
//
// Where restart markers come often, the streams start at those: see interval_streams.cpp.
#pragma once

#include "jpeg/decode/entropy/scan.hpp"

namespace fxdct {

/// Three keep a core busy, and their state just fits x86's registers.
constexpr size_t stream_count = 3;
constexpr size_t stream_blocks = 1024;

/// A round is as many steps as one window of bits holds, and a spell is the rounds between checks.
constexpr size_t round_steps = 57 / SymbolPair::longest;
constexpr size_t spell_rounds = 16;
constexpr size_t spell_steps = spell_rounds * round_steps;

constexpr ScanRoom room_for_streams{61440, room_for_blocks.reserve};
static_assert(spell_steps * 32 + 64 <= 8 * size_t{room_for_streams.reserve});

struct alignas(32) StreamBlock {
  int16_t values[66];  ///< in natural order, with the DC value as a difference, and two spare ones
  uint32_t end;        ///< the low bits of `Stream::bit` after it
};

/// What follows from a stream's position in an MCU. Each block has `per_block` of these. The first
/// 64 count the values that it has so far, and adding a pair's `advance` gives the next one.
struct StreamPlace {
  static constexpr size_t per_block = 64 + SymbolPair::block_end + 16;
  static constexpr uint8_t spare = 64;      ///< as `value`: the block has ended
  static constexpr uint8_t doubtful = 255;  ///< as `value`: the pair does not hold here

  uint32_t table;  ///< the first entry of the look-up that comes next
  uint16_t next;   ///< the place that its `advance` is added to
  uint8_t value;   ///< where in the block the value goes that has led here
  uint8_t step;    ///< the bytes to the block that comes next
};

struct Stream {
  uintptr_t bit;  ///< the address of its next byte, times 8
  StreamBlock* block;
  size_t place;
};

/// The results of one stream. Block 0 only says where it began.
struct Stretch {
  size_t next;     ///< the first block of the first MCU that may still be of use
  size_t end;      ///< of the MCUs that are whole; a share of intervals has its own count
  size_t cleared;  ///< the blocks from here to `next` have been copied, and are zero again
  size_t written;
  StreamBlock blocks[stream_blocks];
};

/// The restart intervals of a batch that one stream takes.
struct IntervalShare {
  size_t first;
  size_t decoded;  ///< the end of those that it has decoded without a fault
  size_t end;
  size_t useful_spells;  ///< up to the end of the last of those
  bool stopped;
};

/// Whole restart intervals, which lie ahead of the ordinary decoder.
struct IntervalBatch {
  static constexpr size_t capacity = 57344;
  static constexpr size_t reserve = room_for_streams.reserve;

  bool active;
  bool too_short;  ///< during a pause: no streams at all would gain on these intervals
  size_t next;     ///< the one that the ordinary decoder comes to next
  size_t end;
  size_t pause;      ///< the intervals before the next look ahead
  Stretch* stretch;  ///< that has the blocks of the ordinary decoder's interval, or null
  size_t spells;
  IntervalShare shares[stream_count];
  uint16_t starts[stream_count * stream_blocks];  ///< in `bytes`, and then the end of the last
  uint8_t bytes[capacity + reserve];
  StreamBlock idle_blocks[spell_steps + 1];
};

struct StreamKernels {
  /// Takes every stream through one spell.
  void (*run)(ScanDecoder& scan, Stream* streams);
  /// Moves `count` MCUs to their places from `scan.mcu` on.
  void (*copy)(ScanDecoder& scan, StreamBlock* from, size_t count);
  McuKernel* sequential;
};

/// `ScanDecoder::coder` points to it.
struct Streams {
  StreamPlace places[max_mcu_blocks * StreamPlace::per_block];
  SymbolPair pairs[2 * max_components << stream_lookup_bits];
  Stretch stretches[stream_count];
  StreamKernels kernels;
  bool prepared;
  size_t current;     ///< the stretch that comes next, or `stream_count`
  size_t horizon;     ///< the position up to which the buffer is sure to stay as it is
  size_t block_bits;  ///< the mean of the last batch
  size_t decoded;     ///< the blocks of this batch, and those of them that have been of use
  size_t copied;
  size_t rare_symbols;  ///< those of this batch that the pairs did not tell
  size_t pause;  ///< the blocks to decode before the next batch, after one that was of little use
  size_t next_pause;
  IntervalBatch intervals;
};

/// Null unless a back end's cores are wide enough to gain.
template <Isa isa>
struct StreamSupport {
  static const StreamKernels* kernels();
};

inline const StreamKernels* select_stream_kernels(Isa isa) {
  return select_kernel(isa, [](auto tag) { return StreamSupport<tag()>::kernels(); });
}

/// Makes a sequential scan use streams. Its buffer must be `room_for_streams`.
void attach_streams(ScanDecoder& scan, Streams& streams, const StreamKernels& kernels);

/// Takes one symbol where the pairs do not tell. The stream comes with the place that counts its
/// values. After a fault, nothing that the stretch holds is used, unless the fault ends a restart
/// interval.
void take_symbol(ScanDecoder& scan, Stretch& stretch, Stream& stream);

inline Streams& streams_of(ScanDecoder& scan) { return *static_cast<Streams*>(scan.coder); }

FXDCT_INLINE Word stream_window(const Stream& stream) {
  // An absolute bit address saves a register.
  return load_big_endian(reinterpret_cast<const uint8_t*>(stream.bit / 8)) << stream.bit % 8;
}

/// How many bits after `origin` a block of a stretch starts.
inline size_t start_of(const Stretch& stretch, size_t block, uintptr_t origin) {
  return static_cast<uint32_t>(stretch.blocks[block - 1].end - origin);
}

inline void clear_stretch(Stretch& stretch, size_t begin, size_t end) {
  __builtin_memset(stretch.blocks + begin, 0, (end - begin) * sizeof(StreamBlock));
}

// streams.cpp
McuKernel decode_with_streams;
void begin_batch(const ScanDecoder& scan, Streams& streams);
/// Empties a stretch, and returns the stream that fills it from `bit` on.
Stream open_stretch(Stretch& stretch, uintptr_t bit);
/// Hands the decoder the next MCUs of a stretch. Its position 0 stands for bit `origin`.
void copy_mcus(ScanDecoder& scan, Stretch& stretch, size_t count, uintptr_t origin);
/// Decides when the next batch comes.
void end_batch(Streams& streams);

// interval_streams.cpp
bool suits_interval_streams(const ScanDecoder& scan);
McuKernel decode_with_interval_streams;
/// Sends a stream that has met a fault on to its next interval, or stops it.
void leave_interval(ScanDecoder& scan, Stretch& stretch, Stream& stream);

}  // namespace fxdct
