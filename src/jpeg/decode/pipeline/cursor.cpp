#include "jpeg/decode/pipeline/cursor.hpp"

#include "base/language.hpp"
#include "base/memory.hpp"
#include "jpeg/decode/pipeline/aligned_memory.hpp"

namespace fxdct {
namespace {

Cursor& cursor_of(DecoderState& state, const FollowedScan& scan, size_t index) {
  return *reinterpret_cast<Cursor*>(scan.cursors +
                                    index * cursor_size(state.header(), state.wide().layout.room));
}

/// The bytes that a buffer has in use, in whole words.
size_t live_size(const ScanBytes& data) {
  return round_up<size_t>(data.size + (data.complete ? data.room.reserve : 0), 4);
}

/// A later segment may redefine a table, so a look-up gets its own copy for the long codes.
uint8_t* adopt_spec(LongCodes& codes, size_t size, uint8_t* to) {
  copy_bytes(to, codes.spec, size);
  codes.spec = to;
  return to + size;
}

/// Returns false if the pool has run out, as it can only if the file has changed since its survey.
bool record_scan(DecoderState& state) {
  const Header& header = state.header();
  const WideLayout& wide = state.wide().layout;
  Follower& follower = follower_of(state);
  const TableCounts tables = count_tables(header.scan);
  const size_t cursors =
      cursor_size(header, wide.room) *
      (wide.way == Way::cursor_rows ? 1 : shape_of(header.frame, header.scan).down);
  const size_t ac_size = pooled_ac_size(header.progressive());
  const size_t size = cursors + tables.dc * pooled_dc_size + tables.ac * ac_size;
  if (follower.scan_count == header.survey.scans || size > follower.pool_left) {
    return false;
  }
  auto* const dc = reinterpret_cast<DcLookup*>(follower.pool + cursors);
  auto* const ac = reinterpret_cast<AcTable*>(dc + tables.dc);
  build_tables(header, dc, ac);
  auto* spec = reinterpret_cast<uint8_t*>(ac) + tables.ac * (ac_size - sizeof header.ac_specs[0]);
  for (size_t i = 0; i < tables.dc; ++i) {
    spec = adopt_spec(dc[i].long_codes, sizeof header.dc_specs[0], spec);
  }
  for (size_t i = 0; i < tables.ac; ++i) {
    spec = adopt_spec(const_cast<AcTable*>(ac->after(i))->singles.long_codes,
                      sizeof header.ac_specs[0], spec);
  }
  FollowedScan& scan = follower.begin()[follower.scan_count++];
  scan = {place_of(header.input.source()), dc, ac, follower.pool, header.scan, {},
          header.restart_interval};
  copy_bytes(scan.conditioning[0], header.conditioning[0], sizeof scan.conditioning);
  follower.pool += size;
  follower.pool_left -= size;
  return true;
}

}  // namespace

void begin_following(DecoderState& state, size_t max_scans) {
  begin_multi_scan(state, max_scans);
  const Header& header = state.header();
  const WideLayout& wide = state.wide().layout;
  Follower& follower = *new (Place{state.at(wide.cursors)}) Follower{};
  follower.source = header.input.source();
  // Each read serves one cursor, which has no use for more than it can hold.
  follower.source.capacity = lesser(follower.source.capacity, wide.room.size());
  follower.pool = reinterpret_cast<uint8_t*>(follower.begin() + header.survey.scans);
  follower.pool_left = pool_size(header, wide);
}

Status find_next_scan(DecoderState& state) {
  Header& header = state.header();
  if (const Status status = note_scan(state); status != Status::ok) {
    return status;
  }
  const bool needed = is_needed(state);
  if (needed && !record_scan(state)) {
    return Status::error_read;
  }
  follower_of(state).follows_last_scan = needed;
  static_cast<void>(read_later_segments(header));
  if (header.phase == Phase::at_scan) {
    return Status::again;
  }
  note_end(state);
  fxdct_source& source = header.input.source();
  header.input.leave();
  seek(source, place_of(source));
  header.input.enter();
  return Status::ok;
}

void rewind_scan(DecoderState& state, const FollowedScan& scan) {
  Follower& follower = follower_of(state);
  Cursor& cursor = *new (Place{scan.cursors}) Cursor{};
  cursor.place = scan.start;
  follower.source.detail_started = 0;
  cursor.input.open(follower.source);
  cursor.data.room = state.wide().layout.room;
  const CursorVisit visit(state, scan, 0);
  begin_scan(state.scan);
}

void copy_cursor(DecoderState& state, const FollowedScan& scan, size_t from, size_t to) {
  if (from != to) {
    copy_words(&cursor_of(state, scan, to), &cursor_of(state, scan, from),
               cursor_size(state.header(), state.wide().layout.room));
  }
}

CursorVisit::CursorVisit(DecoderState& state, const FollowedScan& scan, size_t index)
    : state_(state), cursor_(cursor_of(state, scan, index)) {
  Header& header = state.header();
  header.scan = scan.header;
  header.restart_interval = scan.restart_interval;
  ScanDecoder& decoder = state.scan;
  auto* const bytes = reinterpret_cast<uint8_t*>(&cursor_ + 1);
  if (header.arithmetic()) {
    copy_bytes(header.conditioning[0], scan.conditioning[0], sizeof scan.conditioning);
    decoder.coder = bytes + round_up(cursor_.data.room.size(), sizeof(void*));
  }
  attach_tables(decoder, scan.dc, scan.ac);
  decoder.progress = cursor_.progress;
  for (size_t i = 0; i < scan.header.member_count; ++i) {
    decoder.members[i].predictor = cursor_.predictors[i];
  }
  decoder.data = cursor_.data;
  copy_words(decoder.data.bytes(), bytes, live_size(cursor_.data));
  decoder.data.input = &cursor_.input;
  seek(follower_of(state).source, cursor_.place);
  cursor_.input.enter();
}

CursorVisit::~CursorVisit() {
  ScanDecoder& decoder = state_.scan;
  cursor_.place = place_of(follower_of(state_).source);
  cursor_.progress = decoder.progress;
  for (size_t i = 0; i < state_.header().scan.member_count; ++i) {
    cursor_.predictors[i] = static_cast<uint16_t>(decoder.members[i].predictor);
  }
  cursor_.data = decoder.data;
  copy_words(&cursor_ + 1, decoder.data.bytes(), live_size(decoder.data));
  if (cursor_.input.failed()) {
    state_.header().input.fail();
  }
}

}  // namespace fxdct
