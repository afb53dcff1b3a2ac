// Multi-scan files by way of a store: all scans are gathered before any pixel is made.
//
// The store keeps only what the output needs. A scan that touches other blocks too goes through the
// run, which is filled from the store beforehand and emptied into it afterwards.
#include "jpeg/decode/pipeline/aligned_memory.hpp"
#include "jpeg/decode/pipeline/multi_scan.hpp"

namespace fxdct {
namespace {

bool keeps_block(const Kept& kept, size_t column, size_t row) {
  return kept.x.holds(column) && kept.y.holds(row);
}

uint8_t* mask_of(const Kept& kept, size_t column, size_t row) {
  return kept.masks != nullptr && row < kept.y.end ? kept.masks + 8 * (row * kept.columns + column)
                                                   : nullptr;
}

/// To read a scan that refines them, it is enough to know which values are not zero.
void stage_block(const Kept& kept, size_t column, size_t row, bool ac, int16_t* block) {
  if (keeps_block(kept, column, row)) {
    copy_words(block, kept.block(column, row), bytes_in_block);
    return;
  }
  if (const uint8_t* const mask = mask_of(kept, column, row); ac && mask != nullptr) {
    for (size_t i = 0; i < 64; ++i) {
      block[i] = static_cast<int16_t>(mask[i / 8] >> i % 8 & 1);
    }
  }
  block[0] = kept.dcs != nullptr ? kept.dcs[row * kept.columns + column] : int16_t{0};
}

void keep_block(const Kept& kept, size_t column, size_t row, bool ac, const int16_t* block) {
  if (keeps_block(kept, column, row)) {
    copy_words(kept.block(column, row), block, bytes_in_block);
  } else if (uint8_t* const mask = mask_of(kept, column, row); ac && mask != nullptr) {
    for (size_t i = 0; i < 64; ++i) {
      mask[i / 8] = static_cast<uint8_t>(mask[i / 8] | (block[i] != 0 ? 1U : 0U) << i % 8);
    }
  }
  if (kept.dcs != nullptr) {
    kept.dcs[row * kept.columns + column] = block[0];
  }
}

/// The blocks that an MCU of the scan has in a component, across and down.
Point blocks_in_mcu(const Header& header, size_t index) {
  const Component& component = header.frame.components[index];
  return header.scan.member_count == 1 ? Point{1, 1}
                                       : Point{component.horizontal, component.vertical};
}

/// Calls `move` for each block of the scan's next `count` MCUs, with its place in the run.
template <class Move>
void move_run(DecoderState& state, size_t count, Move move) {
  const Header& header = state.header();
  const MultiScan& scans = scans_of(state);
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    const Point size = blocks_in_mcu(header, index);
    const BlockRows run = run_rows(state, index);
    for (size_t y = 0; y < size.y; ++y) {
      for (size_t x = 0; x < count * size.x; ++x) {
        move(scans.kept[index], size_t{scans.next.x} * size.x + x,
             size_t{scans.next.y} * size.y + y, header.scan.first > 0,
             run.first + 64 * (y * run.row_blocks + x));
      }
    }
  }
}

/// Goes on with the scan's next row of MCUs. Returns false for want of input.
bool gather_row(DecoderState& state, const ScanShape& shape) {
  const Header& header = state.header();
  MultiScan& scans = scans_of(state);
  BlockRows rows[max_components];
  bool direct = true;
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    Kept& kept = scans.kept[index];
    const size_t down = blocks_in_mcu(header, index).y;
    const size_t top = scans.next.y * down;
    clear_rows(kept, top + down);
    direct &= kept.x.size() == kept.columns && kept.y.holds(top) && kept.dcs == nullptr;
    rows[index] = {direct ? kept.block(0, top) : nullptr, kept.blocks.row_blocks};
  }
  if (direct) {
    aim_scan(state, rows);
    return decode_mcus(state.scan, shape.columns);
  }
  for (size_t i = 0; i < header.frame.component_count; ++i) {
    rows[i] = run_rows(state, i);
  }
  aim_scan(state, rows);
  while (scans.next.x < shape.columns) {
    const size_t count = lesser(shape.columns - scans.next.x, state.layout.run_mcus * shape.across);
    if (!scans.staged) {
      move_run(state, count, stage_block);
    }
    scans.staged = !decode_mcus(state.scan, count);
    if (scans.staged) {
      return false;
    }
    move_run(state, count, keep_block);
    scans.next.x = static_cast<uint16_t>(scans.next.x + count);
  }
  scans.next.x = 0;
  return true;
}

void open_gathered_scan(DecoderState& state) {
  MultiScan& scans = scans_of(state);
  scans.next = {0, 0};
  scans.scanning = is_needed(state);
  if (scans.scanning) {
    auto* const dc = state.at<DcLookup>(state.layout.dc_lookups);
    auto* const ac = state.at<AcTable>(state.layout.ac_lookups);
    build_tables(state.header(), dc, ac);
    attach_tables(state.scan, dc, ac);
    begin_scan(state.scan);
    state.scan.damaged = false;
  }
}

/// Takes a scan one row further. Below the crop it goes on only for the DC values that smoothing
/// looks at, and faults there are no faults of the output.
bool advance_scan(DecoderState& state) {
  const Header& header = state.header();
  MultiScan& scans = scans_of(state);
  const ScanShape shape = shape_of(header.frame, header.scan);
  const size_t wanted_mcu_rows = state.wide().layout.mcu_rows.end;
  const size_t wanted = lesser(wanted_mcu_rows * shape.down, shape.rows);
  const size_t more = header.scan.last == 0 ? guess_reach : 0;
  const size_t last = lesser((wanted_mcu_rows + more) * shape.down, shape.rows);
  const size_t row = scans.next.y;
  const bool exhausted = is_exhausted(state.scan);
  if (exhausted && row > 0) {
    scans.last_good_row = (row - 1) / shape.down;
  }
  if ((row == wanted || (exhausted && row < wanted)) && !scans.judged) {
    if (!end_scan(state.scan, wanted == shape.rows)) {
      return false;
    }
    scans.judged = true;
  }
  if (row == last || exhausted) {
    scans.scanning = scans.judged = false;
    return true;
  }
  if (!gather_row(state, shape)) {
    return false;
  }
  ++scans.next.y;
  return true;
}

Status feed_from_store(DecoderState& state, Point first, size_t count) {
  const MultiScan& scans = scans_of(state);
  if (const Status status = gather_scans(state); status != Status::ok) {
    return status;
  }
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    const Component& component = state.header().frame.components[i];
    const Kept& kept = scans.kept[i];
    const size_t left = size_t{first.x} * component.horizontal;
    const size_t top = size_t{first.y} * component.vertical;
    if (kept.x.size() > 0 && top + component.vertical <= kept.cleared_rows) {
      state.wide().fed[i] = {kept.block(left, top), kept.blocks.row_blocks};
      continue;
    }
    const BlockRows run = run_rows(state, i);
    state.wide().fed[i] = {run.first, run.row_blocks};
    for (size_t y = 0; y < component.vertical; ++y) {
      for (size_t x = 0; x < count * component.horizontal; ++x) {
        int16_t* const block = run.first + 64 * (y * run.row_blocks + x);
        if (top + y < kept.cleared_rows) {
          stage_block(kept, left + x, top + y, false, block);
        } else {
          clear_blocks(block, 1);
        }
      }
    }
  }
  return Status::ok;
}

}  // namespace

Status gather_scans(DecoderState& state) {
  Header& header = state.header();
  const MultiScan& scans = scans_of(state);
  if (scans.ready) {
    return Status::ok;
  }
  if (header.phase == Phase::at_scan) {
    if (const Status status = note_scan(state); status != Status::ok) {
      return status;
    }
    open_gathered_scan(state);
  }
  if (scans.scanning) {
    return advance_scan(state) ? Status::again : Status::need_input;
  }
  const Status status = read_later_segments(header);
  if (status != Status::ok || header.phase == Phase::at_scan) {
    return status != Status::ok ? status : Status::again;
  }
  note_end(state);
  return Status::ok;
}

}  // namespace fxdct

const fxdct_detail_feeder fxdct_detail_gather_scans{fxdct::begin_multi_scan, fxdct::feed_from_store,
                                                    [](fxdct::DecoderState& /*state*/) {}};
