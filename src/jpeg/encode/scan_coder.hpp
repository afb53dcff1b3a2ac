// The coder for all that the baseline one cannot do: several scans, progression, 12 bits, any
// sampling and any Huffman tables. It reads planes of blocks, which are the caller's or a store
// that the pipeline fills, and pauses when it has used up the rows that are at hand.
#pragma once

#include "jpeg/encode/fit_table.hpp"
#include "jpeg/encode/frame_shape.hpp"

namespace fxdct::encoding {

/// An entry of `ScanCoder::codes` is 256 times a code plus its length, or one of these.
constexpr uint32_t missing_entry = 128;
constexpr uint32_t restart_entry = 64;

struct TableFitter {
  size_t counts[code_count];
  Forest forest;
};

struct ScanCoder {
  FrameShape shape;
  ScanPlan plan;
  SymbolKernel* list;
  TableFitter* fitter;  ///< null unless the tables are fitted
  Symbol* symbols;
  size_t ready;  ///< the symbols of the list that will not change

  const fxdct_scan* script;  ///< from the scan that is under way
  size_t scans_left;
  ScanWalk walk;
  uint32_t rows;       ///< of the scan's MCUs
  uint32_t row_scale;  ///< how many of them make a row of the frame's MCUs
  uint16_t previous_interval;
  uint8_t new_tables;  ///< a bit for each table that the scan's header defines
  uint8_t written_tables;

  uint32_t first_row;  ///< the rows of the frame's MCUs that are at hand
  uint32_t end_row;
  Stage* resume;  ///< when there are more
  Stage* after_rows;
  uint32_t stored_rows;

  uint8_t ids[4];
  uint8_t dc_table[4];  ///< of each component
  uint8_t ac_table[4];
  fxdct_scan own_script[most_own_scans];
  uint32_t codes[code_count];
  uint8_t specs[table_count * longest_code + no_code];

  uint8_t* spec(size_t table) { return specs + table * longest_code + first_code(table); }
};

// scan_coder.cpp
/// Makes the coder in the workspace, for the sequential scans that a frame gets by default.
Status open_scan_coder(Setup& setup);
/// Codes rows `first` to `end` - 1 of the frame's MCUs, which are in `walk.planes`.
void code_block_rows(EncoderState& state, uint32_t first, uint32_t end, Stage* after);
/// Appends `scan` to the coder's own script, once for each component if it cannot be interleaved.
void add_scan(ScanCoder& coder, fxdct_scan scan);

// scan_tables.cpp
Status load_tables(ScanCoder& coder, const fxdct_huffman_tables* tables, bool has_chroma);
/// Fits the `new_tables` to the counts.
void fit_new_tables(ScanCoder& coder);
void write_scan_header(EncoderState& state);

// block_store.cpp
/// With room to align the blocks.
template <class Size>
constexpr Size store_size(Size blocks) {
  return blocks * 64 * sizeof(int16_t) + buffer_alignment;
}
void open_block_store(EncoderState& state, void* memory);

}  // namespace fxdct::encoding
