// What the two feeders of multi-scan files share: the store, and the cursors.
#pragma once

#include "jpeg/decode/entropy/arithmetic.hpp"
#include "jpeg/decode/pipeline/block_smoothing.hpp"
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {

/// Block smoothing looks this many blocks to each side.
constexpr size_t guess_reach = 2;

/// Rows of blocks that a scan writes to.
struct BlockRows {
  int16_t* first;
  size_t row_blocks;
};

/// The coefficients that are kept of one component. Coordinates count blocks.
struct Kept {
  BlockRows blocks;  ///< those in `x` and `y`, if any
  Span x;
  Span y;
  uint8_t* masks;  ///< for every block above `y.end`: 8 bytes with a bit for each value not zero
  int16_t* dcs;    ///< for every block
  size_t columns;  ///< of the whole component
  size_t cleared_rows;  ///< memory is first touched when data reaches it

  [[nodiscard]] int16_t* block(size_t column, size_t row) const {
    return blocks.first + 64 * ((row - y.begin) * blocks.row_blocks + column - x.begin);
  }
};

/// What the scans so far have told of one component.
struct History {
  uint16_t steps[64];   ///< as of its first scan, since a later segment may redefine the table
  int8_t low_bits[64];  ///< by zigzag position; -1 before the first scan with that coefficient
  LowestBits earlier_low_bits;  ///< the same before the component's latest scan
};

/// A `History` for each component follows this in memory.
struct MultiScan {
  Kept kept[max_components];
  size_t count;
  size_t most;
  /// The row of MCUs in which the latest scan ran out of data, or SIZE_MAX.
  size_t last_good_row;
  Point next;    ///< in the scan being gathered, or for cursors in the picture
  uint8_t seen;  ///< a bit for each component that has had a scan
  bool ignored;  ///< this scan is sequential, and brings a component for the second time
  bool scanning;
  bool judged;  ///< the faults of this scan have been noted
  bool staged;  ///< the run holds the blocks at `next`
  bool ready;   ///< the file has been read to its end

  History& history(size_t index) { return reinterpret_cast<History*>(this + 1)[index]; }
};

inline MultiScan& scans_of(DecoderState& state) {
  return *state.at<MultiScan>(state.wide().layout.scans);
}

/// Where a scan starts, and the tables that it had there.
struct FollowedScan {
  uintptr_t start;
  const DcLookup* dc;
  const AcTable* ac;
  uint8_t* cursors;
  ScanHeader header;
  uint8_t conditioning[2][max_tables];
  uint16_t restart_interval;
};

/// A place in a scan. The buffer of its bytes and any `ArithmeticState` follow it in memory.
struct Cursor {
  uintptr_t place;
  Input input;
  ScanBytes data;
  ScanProgress progress;
  uint16_t predictors[max_components];
};

/// The `FollowedScan`s follow this in memory, and then the pool for their cursors and tables.
struct Follower {
  fxdct_source source;
  uint8_t* pool;
  size_t pool_left;
  size_t scan_count;
  size_t guide_row;  ///< the rows of MCUs whose DC values have been read ahead
  bool follows_last_scan;

  FollowedScan* begin() { return reinterpret_cast<FollowedScan*>(this + 1); }
  FollowedScan* end() { return begin() + scan_count; }
};

/// The bytes of a cursor with all that follows it, and of the pool.
size_t cursor_size(const Header& header, ScanRoom room);
size_t pool_size(const Header& header, const WideLayout& wide);

/// The bytes of a look-up with a copy of its table.
constexpr size_t pooled_dc_size =
    round_up(sizeof(DcLookup) + sizeof Header::dc_specs[0], sizeof(void*));
constexpr size_t pooled_ac_size(bool progressive) {
  return round_up((progressive ? sizeof(AcLookup) : AcTable::size) + sizeof Header::ac_specs[0],
                  sizeof(void*));
}

/// Sets the geometry of what `wide.way` keeps of component `index`.
Kept plan_kept(const Header& header, const Layout& layout, const WideLayout& wide, size_t index);

void place_multi_scan(const Header& header, Layout& layout, WideLayout& wide, Arena& arena);
void place_store_tables(const Header& header, Layout& layout, WideLayout& wide, Arena& arena);

void begin_multi_scan(DecoderState& state, size_t max_scans);

/// Takes note of the scan whose header has just been read, or of the end of the file.
Status note_scan(DecoderState& state);
void note_end(DecoderState& state);

/// Whether the output depends on the scan.
bool is_needed(DecoderState& state);

/// The MCUs across and down a scan, and how many rows of them make a row of the frame's MCUs.
struct ScanShape {
  size_t columns;
  size_t rows;
  size_t across;
  size_t down;
};

ScanShape shape_of(const Frame& frame, const ScanHeader& scan);

/// Makes the header's scan write its next MCUs to `rows`, which has an entry for each component.
void aim_scan(DecoderState& state, const BlockRows* rows);

/// The blocks of a run in each component.
BlockRows run_rows(DecoderState& state, size_t index);
void clear_blocks(int16_t* blocks, size_t count);

/// Clears what is kept of a component, down to `rows` rows.
void clear_rows(Kept& kept, size_t rows);

/// Goes on gathering scans into the store. Gives `ok` at the end of the file.
Status gather_scans(DecoderState& state);

}  // namespace fxdct
