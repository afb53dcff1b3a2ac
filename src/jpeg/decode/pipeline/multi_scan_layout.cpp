// The memory that each way of decoding a multi-scan file needs.
#include "jpeg/decode/pipeline/multi_scan.hpp"

namespace fxdct {

size_t cursor_size(const Header& header, ScanRoom room) {
  return sizeof(Cursor) + round_up(room.size(), sizeof(void*)) +
         (header.arithmetic() ? round_up(sizeof(ArithmeticState), sizeof(void*)) : 0);
}

size_t pool_size(const Header& header, const WideLayout& wide) {
  const Survey& survey = header.survey;
  return cursor_size(header, wide.room) *
             (wide.way == Way::cursor_rows ? survey.scans : survey.cursors) +
         survey.dc_tables * pooled_dc_size +
         survey.ac_tables * pooled_ac_size(header.progressive());
}

Kept plan_kept(const Header& header, const Layout& layout, const WideLayout& wide, size_t index) {
  const Frame& frame = header.frame;
  const size_t across = frame.components[index].horizontal;
  const size_t down = frame.components[index].vertical;
  Kept kept{};
  kept.columns = across * frame.mcu_columns;
  if (wide.way == Way::cursor_rows) {
    kept.x = {0, kept.columns};
    kept.y = {0, down};
  } else if (wide.way != Way::cursor_runs && index < layout.plane_count &&
             layout.planes[index].block_size > 1) {
    const bool cropped = wide.way == Way::cropped_store;
    const Span columns = cropped ? wide.mcu_columns : Span{0, frame.mcu_columns};
    const Span rows =
        cropped ? wide.mcu_rows
                : Span{0, lesser<size_t>(wide.mcu_rows.end + guess_reach, frame.mcu_rows)};
    kept.x = {across * columns.begin, across * columns.end};
    kept.y = {down * rows.begin, down * rows.end};
  }
  kept.blocks.row_blocks = kept.x.size();
  return kept;
}

void place_store_tables(const Header& header, Layout& layout, WideLayout& wide, Arena& arena) {
  wide.scans = arena.take(sizeof(MultiScan) + header.frame.component_count * sizeof(History));
  if (wide.way < Way::cursor_rows) {
    const size_t tables = header.arithmetic() ? 0 : max_tables;
    layout.dc_lookups = static_cast<uint32_t>(arena.take(tables * sizeof(DcLookup)));
    layout.ac_lookups = static_cast<uint32_t>(
        arena.take(header.progressive() ? sizeof(AcLookup) : tables * AcTable::size));
  }
}

FXDCT_SET_UP void place_multi_scan(const Header& header, Layout& layout, WideLayout& wide,
                                   Arena& arena) {
  const bool follows = wide.way >= Way::cursor_rows;
  const bool may_guess =
      header.progressive() && header.can(smooths_blocks) && !header.survey.complete;
  place_store_tables(header, layout, wide, arena);
  if (follows) {
    wide.cursors = arena.take(sizeof(Follower) + header.survey.scans * sizeof(FollowedScan) +
                              pool_size(header, wide));
  }
  for (size_t i = 0; i < header.frame.component_count; ++i) {
    const Kept kept = plan_kept(header, layout, wide, i);
    const bool needed = i < layout.plane_count;
    const bool cropped = wide.way == Way::cropped_store && kept.x.size() > 0;
    const size_t rows = size_t{header.frame.components[i].vertical} * header.frame.mcu_rows;
    KeptOffsets& offsets = wide.kept[i];
    offsets = {};
    if (kept.x.size() > 0) {
      offsets.blocks =
          arena.take(kept.x.size() * kept.y.size() + block_granule - 1, bytes_in_block);
    }
    if (cropped && header.progressive()) {
      offsets.masks = arena.take(kept.columns * kept.y.end, 8);
    }
    if (needed && (follows || cropped ? may_guess : kept.x.size() == 0)) {
      offsets.dcs = arena.take(kept.columns * rows, sizeof(int16_t));
    }
  }
}

}  // namespace fxdct
