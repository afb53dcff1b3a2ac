// Streams that start at restart markers, where a stream can hold the blocks of a whole interval.
//
// The next intervals are copied from the source, which is only looked at, and each stream takes a
// third of them. Ones follow every interval. A sound table has no code of all ones, so a stream
// faults there and is sent on to the next, with no test in its inner loop. One that does not is
// stopped after its spell.
//
// Here too the ordinary decoder stays in charge. It reads the markers and the bytes of each
// interval itself, and takes a stream's blocks only if that has decoded the very same bytes.
#include "jpeg/decode/entropy/streams.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {
namespace {

/// Longer than any symbol, with enough left to fault.
constexpr size_t stopper_size = sizeof(Word);
/// A stream whose fault comes later than this after an interval's last block is not sent on.
constexpr size_t most_stray_bits = 48;
constexpr size_t usable_blocks = stream_blocks - spell_steps - 2;
/// Fewer bytes would not repay the first use of the streams.
constexpr size_t least_source_size = 24576;
constexpr size_t least_batch_size = 1536;
/// With fewer bytes in an interval, its fault costs more than the streams save.
constexpr size_t least_mean_size = 48;
/// With more, cutting each into stretches is as quick, and shares out the work more evenly.
constexpr size_t most_mean_size = 4096;

static_assert(IntervalBatch::capacity <= UINT16_MAX);

size_t interval_blocks(const ScanDecoder& scan) {
  return size_t{scan.header->restart_interval} * scan.slot_count;
}

uintptr_t start_bit(const IntervalBatch& batch, size_t interval) {
  return 8 * reinterpret_cast<uintptr_t>(batch.bytes + batch.starts[interval]);
}

size_t size_of(const IntervalBatch& batch, size_t interval) {
  return size_t{batch.starts[interval + 1]} - batch.starts[interval] - stopper_size;
}

/// The block of its stretch that follows the interval that a stream is in.
size_t end_block(const ScanDecoder& scan, const IntervalShare& share) {
  return 1 + (share.decoded + 1 - share.first) * interval_blocks(scan);
}

/// Copies up to `most` whole intervals without their stuffing, and returns how many.
size_t look_ahead(const fxdct_source& source, size_t most, IntervalBatch& batch) {
  size_t count = 0;
  size_t size = batch.starts[0] = 0;
  for (size_t at = 0; count < most && size + stopper_size < IntervalBatch::capacity; at += 2) {
    const size_t room = lesser(source.size - at, IntervalBatch::capacity - stopper_size - size);
    const size_t plain = copy_plain(source.data + at, room, batch.bytes + size);
    at += plain;
    size += plain;
    if (plain == room || source.size - at < 2) {
      break;
    }
    if (source.data[at + 1] == 0) {
      batch.bytes[size++] = 0xFF;
    } else if (marker::is_restart(source.data[at + 1])) {
      __builtin_memset(batch.bytes + size, 0xFF, stopper_size);
      size += stopper_size;
      batch.starts[++count] = static_cast<uint16_t>(size);
    } else {
      break;
    }
  }
  return count;
}

/// Gives each stream about as many bytes, and no more intervals than `most`.
void share_out(IntervalBatch& batch, size_t count, size_t most) {
  size_t end = 0;
  for (size_t i = 0; i < stream_count; ++i) {
    const size_t first = end++;
    const size_t last = lesser(first + most, count - (stream_count - 1 - i));
    const size_t aim = batch.starts[count] * (i + 1) / stream_count;
    while (end < last && size_t{batch.starts[end]} + batch.starts[end + 1] <= 2 * aim) {
      ++end;
    }
    batch.shares[i] = {first, first, end, 0, false};
  }
}

/// A stream that has no work left goes on all the same, and its blocks are of no use.
Stream idle_stream(IntervalBatch& batch) { return {start_bit(batch, 0), batch.idle_blocks, 0}; }

void stop_stream(IntervalBatch& batch, IntervalShare& share, Stretch& stretch, Stream& stream) {
  if (!share.stopped) {
    share.stopped = true;
    stretch.written = static_cast<size_t>(stream.block - stretch.blocks) + 1;
  }
  stream = idle_stream(batch);
}

void run_shares(ScanDecoder& scan, Streams& streams) {
  IntervalBatch& batch = streams.intervals;
  Stream running[stream_count];
  for (size_t i = 0; i < stream_count; ++i) {
    running[i] = open_stretch(streams.stretches[i], start_bit(batch, batch.shares[i].first));
  }
  batch.spells = 0;
  for (bool wanted = true; wanted;) {
    ++batch.spells;
    streams.kernels.run(scan, running);
    wanted = false;
    for (size_t i = 0; i < stream_count; ++i) {
      IntervalShare& share = batch.shares[i];
      Stretch& stretch = streams.stretches[i];
      if (share.stopped || running[i].block > stretch.blocks + end_block(scan, share) ||
          running[i].bit >= start_bit(batch, share.decoded + 1)) {
        stop_stream(batch, share, stretch, running[i]);
      }
      wanted |= !share.stopped;
    }
  }
}

/// Decodes the intervals from here on, if enough of them are at hand.
void begin_intervals(ScanDecoder& scan, Streams& streams) {
  IntervalBatch& batch = streams.intervals;
  const Input& input = *scan.data.input;
  if (input.marker() != 0 || input.after_full_byte() ||
      (!streams.prepared && input.source().size < least_source_size)) {
    return;
  }
  // What is left over lets a stream take more intervals where they are shorter.
  const size_t most = usable_blocks / interval_blocks(scan);
  const size_t count = look_ahead(input.source(), stream_count * (most - most / 4), batch);
  const size_t size = batch.starts[count] - count * stopper_size;
  batch.too_short = size < count * least_mean_size;
  const bool suitable = !batch.too_short && size <= count * most_mean_size;
  if (!suitable || count < stream_count || size < least_batch_size) {
    batch.pause = suitable ? count : 16 * count;
    return;
  }
  // A stream that misses the end of an interval may run on for a spell.
  __builtin_memset(batch.bytes + batch.starts[count], 0xFF, IntervalBatch::reserve);
  share_out(batch, count, most);
  begin_batch(scan, streams);
  batch.next = 0;
  batch.end = batch.shares[stream_count - 1].end;
  batch.active = true;
  run_shares(scan, streams);
  const size_t blocks = batch.end * interval_blocks(scan);
  streams.block_bits = size_t{8} * batch.starts[batch.end] / blocks + 1;
  // Time in which a stream was idle or went astray counts as blocks that were of no use.
  size_t useful_spells = 0;
  for (const IntervalShare& share : batch.shares) {
    useful_spells += share.useful_spells;
  }
  streams.decoded = blocks * stream_count * batch.spells / greater<size_t>(useful_spells, 1);
}

/// Whether the ordinary decoder has all of its interval, and that is this one.
bool has_interval(ScanBytes& data, const IntervalBatch& batch, size_t interval) {
  const size_t size = size_of(batch, interval);
  if (data.position != 0 || !data.prepare() || !data.complete || data.size != size) {
    return false;
  }
  const uint8_t* const ours = batch.bytes + batch.starts[interval];
  const uint8_t* const theirs = data.bytes();
  Word differences = 0;
  size_t at = 0;
  for (; at + word_bytes <= size; at += word_bytes) {
    differences |= load_any_order(ours + at) ^ load_any_order(theirs + at);
  }
  const Word rest = ~(~Word{0} >> 8 * (size - at));
  return (differences | ((load_big_endian(ours + at) ^ load_big_endian(theirs + at)) & rest)) == 0;
}

/// Finds out what is known of the interval that the ordinary decoder has just begun.
void enter_interval(ScanDecoder& scan, Streams& streams) {
  IntervalBatch& batch = streams.intervals;
  if (batch.active ? batch.next == batch.end : streams.current < stream_count) {
    batch.active = false;
    end_batch(streams);
  }
  if (!batch.active && streams.pause == 0) {
    begin_intervals(scan, streams);
  }
  if (!batch.active) {
    return;
  }
  const size_t interval = batch.next++;
  size_t i = 0;
  while (interval >= batch.shares[i].end) {
    ++i;
  }
  batch.stretch = nullptr;
  if (interval < batch.shares[i].decoded) {
    if (has_interval(scan.data, batch, interval)) {
      batch.stretch = streams.stretches + i;
    } else {
      batch.end = batch.next;
    }
  }
}

}  // namespace

bool suits_interval_streams(const ScanDecoder& scan) {
  return interval_blocks(scan) != 0 && interval_blocks(scan) <= usable_blocks;
}

bool decode_with_interval_streams(ScanDecoder& scan, size_t end) {
  Streams& streams = streams_of(scan);
  IntervalBatch& batch = streams.intervals;
  if (scan.progress.fresh && (batch.pause == 0 || --batch.pause == 0)) {
    enter_interval(scan, streams);
  }
  if (!batch.active && (batch.pause == 0 || !batch.too_short)) {
    return decode_with_streams(scan, end);
  }
  scan.progress.fresh = false;
  if (!batch.active || batch.stretch == nullptr) {
    return streams.kernels.sequential(scan, end);
  }
  copy_mcus(scan, *batch.stretch, end - scan.mcu, start_bit(batch, batch.next - 1));
  return true;
}

void leave_interval(ScanDecoder& scan, Stretch& stretch, Stream& stream) {
  Streams& streams = streams_of(scan);
  IntervalBatch& batch = streams.intervals;
  IntervalShare& share = batch.shares[&stretch - streams.stretches];
  if (!share.stopped) {
    const size_t end = end_block(scan, share);
    const auto reached = static_cast<size_t>(stream.block - stretch.blocks);
    const uintptr_t start = start_bit(batch, share.decoded);
    const size_t used = reached >= end ? start_of(stretch, end, start) : SIZE_MAX;
    const bool whole = used <= 8 * size_of(batch, share.decoded);
    if (whole) {
      ++share.decoded;
      share.useful_spells = batch.spells;
    }
    if (whole && share.decoded < share.end && stream.bit - start <= used + most_stray_bits) {
      if (reached != end || stream.place % StreamPlace::per_block != 0) {
        clear_stretch(stretch, end, reached + 1);
      }
      stream = {start_bit(batch, share.decoded), stretch.blocks + end, 0};
      return;
    }
  }
  stop_stream(batch, share, stretch, stream);
}

}  // namespace fxdct
