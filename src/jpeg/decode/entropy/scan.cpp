#include "jpeg/decode/entropy/scan.hpp"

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

FXDCT_NOINLINE void begin_interval(ScanDecoder& scan) {
  for (ScanMember& member : scan.members) {
    member.predictor = 0;
  }
  scan.progress.empty_blocks = 0;
  scan.progress.mcus_to_restart = scan.header->restart_interval;
  scan.progress.fresh = true;
  scan.seeking = false;
  scan.data.begin();
}

/// Damage that puts the codes out of step often shows only here, as too little data or too much.
/// But devices also leave stray bytes after a scan: a few, or padding. False for want of input.
bool check_interval_end(ScanDecoder& scan, bool last) {
  constexpr size_t tolerated_bytes = 8;
  static_assert(room_for_cursors.reserve > tolerated_bytes + 1);
  ScanBytes& data = scan.data;
  if (!data.prepare()) {
    return false;
  }
  const uint8_t* const bytes = data.bytes();
  const size_t used = divide_up<size_t>(data.position, 8);
  if (used > data.size) {
    scan.damaged = true;
  } else if (!scan.header->arithmetic()) {
    const unsigned padding = (1U << (8 * used - data.position)) - 1;
    const bool few = last && data.size - used <= tolerated_bytes &&
                     (padding == 0 || (bytes[used - 1] & padding) == padding);
    for (size_t i = used; i < lesser<size_t>(data.size, used + tolerated_bytes) && !few; ++i) {
      scan.damaged |= bytes[i] != 0 && bytes[i] != 0xFF;
    }
  }
  return true;
}

/// Finds the marker that starts the next interval. A marker that is one or two ahead means that
/// ours is lost, and it waits for its turn while this interval stays empty. One that is just behind
/// is passed over, and any other restart marker is taken for ours, damaged.
bool resynchronize(ScanDecoder& scan) {
  Input& input = *scan.data.input;
  while (const unsigned code = input.find_marker()) {
    const unsigned ahead = (code - scan.progress.next_restart) % 8;
    const bool restart = marker::is_restart(code);
    scan.damaged |= !restart || ahead != 0;
    if (restart ? ahead == 1 || ahead == 2 : may_follow_scan(code)) {
      return true;
    }
    input.drop_marker();
    if (restart && ahead < 6) {
      return true;
    }
  }
  return false;
}

bool restart(ScanDecoder& scan) {
  scan.seeking = scan.seeking || check_interval_end(scan, false);
  if (!scan.seeking || !resynchronize(scan)) {
    return false;
  }
  // As in libjpeg, data that has run out stays so until an interval has some.
  ScanBytes& data = scan.data;
  const bool empty = data.overrun(data.position) && data.input->marker() != 0;
  ++scan.progress.next_restart;
  begin_interval(scan);
  if (empty) {
    data.position = data.refill(1);
  }
  return true;
}

}  // namespace

TableCounts count_tables(const ScanHeader& scan) {
  return {rank_of(scan.dc_tables, max_tables), rank_of(scan.ac_tables, max_tables)};
}

FXDCT_SET_UP void build_tables(const Header& header, DcLookup* dc, AcTable* ac) {
  for (unsigned i = 0; i < max_tables; ++i) {
    if ((header.scan.dc_tables >> i & 1) != 0) {
      dc++->build(header.dc_specs[i].bytes, false);
    }
    if ((header.scan.ac_tables >> i & 1) != 0) {
      ac->build(header.ac_specs[i].bytes, !header.progressive());
      ac = const_cast<AcTable*>(ac->after(1));
    }
  }
}

FXDCT_SET_UP void attach_tables(ScanDecoder& scan, const DcLookup* dc, const AcTable* ac) {
  const ScanHeader& info = scan.header->scan;
  for (size_t i = 0; i < info.member_count; ++i) {
    scan.members[i].dc = dc + rank_of(info.dc_tables, info.members[i].dc_table);
    scan.members[i].ac = ac->after(rank_of(info.ac_tables, info.members[i].ac_table));
  }
}

void begin_scan(ScanDecoder& scan) {
  scan.mcu = scan.slot = scan.coefficient = scan.progress.next_restart = 0;
  begin_interval(scan);
}

Symbol read_long_code(ScanDecoder& scan, const LongCodes& codes, Word window) {
  const LongCode code = codes.search(window);
  if (code.length() == LongCode::missing_length) {
    scan.damaged = true;
  }
  scan.data.position += code.length();
  return code.value();
}

bool decode_mcus(ScanDecoder& scan, size_t count) {
  uint16_t& to_restart = scan.progress.mcus_to_restart;
  while (scan.mcu < count) {
    const size_t first = scan.mcu;
    size_t end = count;
    if (scan.header->restart_interval != 0) {
      if (to_restart == 0 && !restart(scan)) {
        return false;
      }
      end = lesser(end, first + to_restart);
    }
    const bool done = scan.kernel(scan, end);
    to_restart = static_cast<uint16_t>(to_restart - (scan.mcu - first));
    if (!done) {
      return false;
    }
  }
  scan.mcu = 0;
  return true;
}

bool is_exhausted(const ScanDecoder& scan) {
  return scan.data.overrun(scan.data.position) &&
         (scan.header->restart_interval == 0 || may_follow_scan(scan.data.input->marker()));
}

bool end_scan(ScanDecoder& scan, bool whole) {
  if (whole && !check_interval_end(scan, true)) {
    return false;
  }
  if (scan.damaged || scan.data.overrun(scan.data.position)) {
    scan.header->warn(Status::warning_damaged);
  }
  return true;
}

}  // namespace fxdct
