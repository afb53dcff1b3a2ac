// Multi-scan files with no store: each stretch of MCUs goes through all its scans before the next.
//
// A stretch is a whole row of MCUs, or a run. A scan of one component goes along rows of blocks, so
// a run may lie in several distant places of it, and the scan then has a cursor for each. The lower
// ones are found by decoding the rows above them ahead of time.
#include "jpeg/decode/pipeline/cursor.hpp"

namespace fxdct {
namespace {

/// Which scans take part.
enum class Band : uint8_t { all, dc };

bool takes_part(const FollowedScan& scan, Band band) {
  return band == Band::all || scan.header.first == 0;
}

bool by_rows(DecoderState& state) { return state.wide().layout.way == Way::cursor_rows; }

BlockRows stretch_rows(DecoderState& state, size_t index) {
  return by_rows(state) ? scans_of(state).kept[index].blocks : run_rows(state, index);
}

/// The rows of its own MCUs that a scan has in row `row` of the frame's.
size_t rows_within(const ScanShape& shape, size_t row) {
  return lesser(shape.down, shape.rows - row * shape.down);
}

void decode_at(DecoderState& state, const FollowedScan& scan, size_t cursor, const BlockRows* rows,
               size_t count) {
  const CursorVisit visit(state, scan, cursor);
  if (!is_exhausted(state.scan)) {
    aim_scan(state, rows);
    decode_mcus(state.scan, count);
  }
}

/// Sets cursor `line` of each scan of one component to the start of that row of blocks. A scan that
/// refines needs the values of those before it, so they go through the row above together.
void find_line(DecoderState& state, size_t index, size_t row, size_t line, Band band) {
  const Frame& frame = state.header().frame;
  BlockRows rows[max_components];
  rows[index] = run_rows(state, index);
  const size_t step = rows[index].row_blocks * frame.components[index].vertical;
  const size_t columns = scans_of(state).kept[index].columns;
  for (size_t column = 0; column < columns; column += step) {
    clear_blocks(rows[index].first, step);
    for (const FollowedScan& scan : follower_of(state)) {
      if (scan.header.member_count > 1 || scan.header.members[0].component != index ||
          !takes_part(scan, band)) {
        continue;
      }
      const ScanShape shape = shape_of(frame, scan.header);
      if (line < rows_within(shape, row) && column < shape.columns) {
        copy_cursor(state, scan, column == 0 ? line - 1 : line, line);
        decode_at(state, scan, line, rows, lesser(step, shape.columns - column));
      }
    }
  }
}

/// Takes one scan through the stretch of `count` MCUs from `first`.
void follow_scan(DecoderState& state, const FollowedScan& scan, Point first, size_t count) {
  const Frame& frame = state.header().frame;
  const ScanShape shape = shape_of(frame, scan.header);
  const size_t lines = rows_within(shape, first.y);
  const size_t start = first.x * shape.across;
  for (size_t line = 0; line < lines; ++line) {
    BlockRows rows[max_components];
    for (size_t i = 0; i < scan.header.member_count; ++i) {
      BlockRows& to = rows[scan.header.members[i].component];
      to = stretch_rows(state, scan.header.members[i].component);
      to.first += 64 * line * to.row_blocks;
    }
    decode_at(state, scan, by_rows(state) ? 0 : line, rows,
              lesser(count * shape.across, shape.columns - start));
  }
  if (!by_rows(state) && first.x + count == frame.mcu_columns) {
    copy_cursor(state, scan, lines - 1, 0);
  }
}

/// Decodes the next stretch, of at most `most` MCUs unless it is a row. Returns its MCUs.
size_t decode_stretch(DecoderState& state, size_t most, Band band) {
  const Frame& frame = state.header().frame;
  Point& next = scans_of(state).next;
  const size_t count = by_rows(state) ? frame.mcu_columns
                                      : lesser<size_t>(lesser<size_t>(most, state.layout.run_mcus),
                                                       size_t{frame.mcu_columns} - next.x);
  for (size_t i = 0; i < frame.component_count; ++i) {
    const size_t lines = frame.components[i].vertical;
    for (size_t line = 1; line < lines && next.x == 0 && !by_rows(state); ++line) {
      find_line(state, i, next.y, line, band);
    }
    const BlockRows rows = stretch_rows(state, i);
    clear_blocks(rows.first, lines * rows.row_blocks);
  }
  for (const FollowedScan& scan : follower_of(state)) {
    if (takes_part(scan, band)) {
      follow_scan(state, scan, next, count);
    }
  }
  next.x = static_cast<uint16_t>(next.x + count);
  if (next.x == frame.mcu_columns) {
    next = {0, static_cast<uint16_t>(next.y + 1)};
  }
  return count;
}

void rewind_scans(DecoderState& state) {
  for (const FollowedScan& scan : follower_of(state)) {
    rewind_scan(state, scan);
  }
  scans_of(state).next = {0, 0};
  state.scan.damaged = false;
}

/// Smoothing needs the DC values around a block, so for an incomplete file they are all read first.
void read_dc_row(DecoderState& state) {
  const Frame& frame = state.header().frame;
  MultiScan& scans = scans_of(state);
  do {
    const Point first = scans.next;
    const size_t count = decode_stretch(state, SIZE_MAX, Band::dc);
    for (size_t i = 0; i < state.layout.plane_count; ++i) {
      const Component& component = frame.components[i];
      const BlockRows rows = stretch_rows(state, i);
      Kept& kept = scans.kept[i];
      kept.cleared_rows = (first.y + size_t{1}) * component.vertical;
      for (size_t y = 0; y < component.vertical; ++y) {
        int16_t* const dcs = kept.dcs + (size_t{first.y} * component.vertical + y) * kept.columns +
                             size_t{first.x} * component.horizontal;
        for (size_t x = 0; x < count * component.horizontal; ++x) {
          dcs[x] = rows.first[64 * (y * rows.row_blocks + x)];
        }
      }
    }
  } while (scans.next.x != 0);
}

/// Finds the scans, and reads ahead what must be, a slice at a time.
Status prepare_following(DecoderState& state) {
  const MultiScan& scans = scans_of(state);
  Follower& follower = follower_of(state);
  if (!scans.ready) {
    if (const Status status = find_next_scan(state); status != Status::ok) {
      return status;
    }
    rewind_scans(state);
  }
  const size_t rows =
      lesser<size_t>(state.wide().layout.mcu_rows.end + guess_reach, state.header().frame.mcu_rows);
  if (scans.kept[0].dcs == nullptr || follower.guide_row == rows) {
    return Status::ok;
  }
  read_dc_row(state);
  if (++follower.guide_row == rows) {
    rewind_scans(state);
  }
  return Status::again;
}

/// Between two rows, sees whether the file's last scan has run out.
void note_last_good_row(DecoderState& state) {
  MultiScan& scans = scans_of(state);
  Follower& follower = follower_of(state);
  if (scans.kept[0].dcs != nullptr && follower.follows_last_scan && scans.next.x == 0 &&
      scans.next.y > 0 && scans.last_good_row == SIZE_MAX) {
    const CursorVisit visit(state, follower.end()[-1], 0);
    scans.last_good_row = is_exhausted(state.scan) ? scans.next.y - size_t{1} : SIZE_MAX;
  }
}

Status feed_by_cursors(DecoderState& state, Point first, size_t count) {
  if (const Status status = prepare_following(state); status != Status::ok) {
    return status;
  }
  const Point& next = scans_of(state).next;
  note_last_good_row(state);
  if (next.y < first.y) {
    do {
      decode_stretch(state, SIZE_MAX, Band::all);
    } while (next.x != 0);
    return Status::again;
  }
  while (!by_rows(state) && next.x < first.x) {
    decode_stretch(state, size_t{first.x} - next.x, Band::all);
  }
  if (next.y == first.y) {
    decode_stretch(state, count, Band::all);
  }
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    const BlockRows rows = stretch_rows(state, i);
    const size_t column = by_rows(state) ? first.x : 0;
    state.wide().fed[i] = {rows.first + 64 * column * state.header().frame.components[i].horizontal,
                           rows.row_blocks};
  }
  return Status::ok;
}

void end_following(DecoderState& state) {
  const Point& next = scans_of(state).next;
  while (next.x != 0) {
    decode_stretch(state, SIZE_MAX, Band::all);
  }
  for (const FollowedScan& scan : follower_of(state)) {
    const CursorVisit visit(state, scan, 0);
    end_scan(state.scan, next.y == state.header().frame.mcu_rows);
  }
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_feeder fxdct_detail_follow_scans{fxdct::begin_following, fxdct::feed_by_cursors,
                                                    fxdct::end_following};
