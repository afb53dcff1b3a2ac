#include "jpeg/decode/scan.hpp"

namespace fxdct {
namespace {

/// The first member that uses the same table as member `i`.
std::size_t first_user(const ScanHeader& scan, std::size_t i,
                       std::uint8_t ScanHeader::Member::*table) {
  std::size_t first = 0;
  while (scan.members[first].*table != scan.members[i].*table) {
    ++first;
  }
  return first;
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
  constexpr std::size_t tolerated_bytes = ScanBytes::least - 2;
  ScanBytes& data = scan.data;
  if (!data.complete) {
    data.position = data.refill(data.position);
  }
  const std::size_t used = divide_up<std::size_t>(data.position, 8);
  if (used > data.size) {
    scan.damaged = true;
  } else if (used < data.size) {
    const unsigned padding = (1U << (8 * used - data.position)) - 1;
    const bool few = last && data.size - used <= tolerated_bytes &&
                     (padding == 0 || (data.bytes[used - 1] & padding) == padding);
    for (std::size_t i = used; i < lesser(data.size, used + tolerated_bytes) && !few; ++i) {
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
  TableCounts counts{0, 0};
  for (std::size_t i = 0; i < scan.member_count; ++i) {
    counts.dc += first_user(scan, i, &ScanHeader::Member::dc_table) == i ? 1U : 0U;
    counts.ac += first_user(scan, i, &ScanHeader::Member::ac_table) == i ? 1U : 0U;
  }
  return counts;
}

void begin_scan(ScanDecoder& scan, Header& header, DcLookup* dc, AcTable* ac) {
  const ScanHeader& info = header.scan;
  for (std::size_t i = 0; i < info.member_count; ++i) {
    const std::size_t dc_user = first_user(info, i, &ScanHeader::Member::dc_table);
    const std::size_t ac_user = first_user(info, i, &ScanHeader::Member::ac_table);
    scan.members[i].dc = dc_user == i ? dc : scan.members[dc_user].dc;
    scan.members[i].ac = ac_user == i ? ac : scan.members[ac_user].ac;
    if (dc_user == i && info.first == 0 && !info.refines) {
      (dc++)->build(header.dc_specs[info.members[i].dc_table].bytes, false);
    }
    if (ac_user == i && info.last > 0) {
      ac = ac->build(header.ac_specs[info.members[i].ac_table].bytes, !header.progressive());
    }
  }
  header.phase = Phase::in_scan;
  scan.header = &header;
  scan.data.input = &header.input;
  scan.next_restart = 0;
  scan.damaged = false;
  begin_interval(scan);
}

void decode_mcus(ScanDecoder& scan, std::size_t count) {
  for (std::size_t first = 0; first < count;) {
    std::size_t length = count - first;
    if (scan.header->restart_interval != 0) {
      if (scan.mcus_to_restart == 0) {
        check_interval_end(scan, false);
        resynchronize(scan);
        begin_interval(scan);
      }
      length = lesser<std::size_t>(length, scan.mcus_to_restart);
      scan.mcus_to_restart = static_cast<std::uint16_t>(scan.mcus_to_restart - length);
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
