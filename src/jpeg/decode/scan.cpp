#include "jpeg/decode/scan.hpp"

namespace fxdct {
namespace {

/// How many of the tables in the mask `used` come before table `index`.
FXDCT_NOINLINE size_t rank_of(unsigned used, unsigned index) {
  size_t rank = 0;
  for (unsigned i = 0; i < index; ++i) {
    rank += used >> i & 1;
  }
  return rank;
}

void begin_interval(ScanDecoder& scan) {
  for (ScanMember& member : scan.members) {
    member.predictor = 0;
  }
  scan.empty_blocks = 0;
  scan.mcus_to_restart = scan.header->restart_interval;
  scan.data.begin();
}

/// Damage that puts the codes out of step often shows only here, as too little data or too much.
/// But devices also leave stray bytes after a scan: a few, or padding.
void check_interval_end(ScanDecoder& scan, bool last) {
  constexpr size_t tolerated_bytes = ScanBytes::least - 2;
  ScanBytes& data = scan.data;
  if (!data.complete) {
    data.position = data.refill(data.position);
  }
  const size_t used = divide_up<size_t>(data.position, 8);
  if (used > data.size) {
    scan.damaged = true;
  } else if (used < data.size) {
    const unsigned padding = (1U << (8 * used - data.position)) - 1;
    const bool few = last && data.size - used <= tolerated_bytes &&
                     (padding == 0 || (data.bytes[used - 1] & padding) == padding);
    for (size_t i = used; i < lesser(data.size, used + tolerated_bytes) && !few; ++i) {
      scan.damaged |= data.bytes[i] != 0 && data.bytes[i] != 0xFF;
    }
  }
}

/// Finds the marker that starts the next interval. A marker that is one or two ahead means that
/// ours is lost, and it waits for its turn while this interval stays empty. One that is just behind
/// is passed over, and any other restart marker is taken for ours, damaged.
void resynchronize(ScanDecoder& scan) {
  Input& input = scan.header->input;
  const unsigned expected = scan.next_restart++;
  for (;;) {
    const unsigned code = input.find_marker();
    const unsigned ahead = (code - expected) % 8;
    const bool restart = marker::is_restart(code);
    scan.damaged |= !restart || ahead != 0;
    if (restart ? ahead == 1 || ahead == 2
                : marker::may_follow_scan(code) || code == Input::no_more) {
      return;
    }
    input.drop_marker();
    if (restart && ahead < 6) {
      return;
    }
  }
}

}  // namespace

TableCounts count_tables(const ScanHeader& scan) {
  return {rank_of(scan.dc_tables, max_tables), rank_of(scan.ac_tables, max_tables)};
}

void begin_scan(ScanDecoder& scan, Header& header, DcLookup* dc, AcTable* ac) {
  const ScanHeader& info = header.scan;
  for (unsigned i = 0; i < max_tables; ++i) {
    if ((info.dc_tables >> i & 1) != 0) {
      dc[rank_of(info.dc_tables, i)].build(header.dc_specs[i].bytes, false);
    }
    if ((info.ac_tables >> i & 1) != 0) {
      ac->after(rank_of(info.ac_tables, i))->build(header.ac_specs[i].bytes, !header.progressive());
    }
  }
  for (size_t i = 0; i < info.member_count; ++i) {
    scan.members[i].dc = dc + rank_of(info.dc_tables, info.members[i].dc_table);
    scan.members[i].ac = ac->after(rank_of(info.ac_tables, info.members[i].ac_table));
  }
  header.phase = Phase::in_scan;
  scan.header = &header;
  scan.data.input = &header.input;
  scan.next_restart = 0;
  scan.damaged = false;
  begin_interval(scan);
}

Symbol read_long_code(ScanDecoder& scan, const LongCodes& codes, Word window) {
  const unsigned found = codes.search(static_cast<unsigned>(window >> (word_bits - longest_code)));
  // No code at all counts as symbol 0, as it does in libjpeg.
  scan.damaged |= found == 0;
  ScanBytes& data = scan.data;
  data.position += found == 0 ? longest_code + 1 : found >> 8;
  if (data.position > data.limit) {
    data.position = data.refill(data.position);
  }
  return Symbol::of(found % 256, 0, codes.sequential);
}

void decode_mcus(ScanDecoder& scan, size_t count) {
  for (size_t first = 0; first < count;) {
    size_t length = count - first;
    if (scan.header->restart_interval != 0) {
      if (scan.mcus_to_restart == 0) {
        check_interval_end(scan, false);
        resynchronize(scan);
        begin_interval(scan);
      }
      length = lesser<size_t>(length, scan.mcus_to_restart);
      scan.mcus_to_restart = static_cast<uint16_t>(scan.mcus_to_restart - length);
    }
    scan.kernel(scan, first, first + length);
    first += length;
  }
}

void end_scan(ScanDecoder& scan, bool whole) {
  if (whole) {
    check_interval_end(scan, true);
  }
  if (scan.damaged || scan.data.overrun(scan.data.position)) {
    scan.header->warn(Status::warning_damaged);
  }
}

}  // namespace fxdct
