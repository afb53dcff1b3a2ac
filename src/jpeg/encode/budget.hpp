// A byte budget. The quantisation tables wait for the first write, which shows whether the frame
// can be read more than once.
//
//   A whole frame   Samples of it suggest a level, and a rehearsal gives that level's exact size.
//   Strips          The frame before suggests the level.
//
// With fixed Huffman tables a governor then thins the blocks as they go by, just enough to end
// within the budget. Fitted tables cannot follow that, so such a file is rehearsed until it fits.
//
// A *level* is 256 (quality - 1) plus a fraction of the way to the next quality. A *flat* file has
// no AC values and never changes DC, which makes it the smallest. The *payload* of a file is the
// bytes that it has above the flat one.
#pragma once

#include "jpeg/encode/budget_pace.hpp"
#include "jpeg/encode/rehearsal.hpp"
#include "jpeg/encode/setup.hpp"
#include "jpeg/encode/thinning.hpp"

namespace fxdct::encoding {

constexpr int levels_per_quality = 256;

constexpr unsigned quality_at(int level) {
  return static_cast<unsigned>(greater(level, 0) / levels_per_quality + 1);
}

struct Sampler;

struct Budget {
  uint64_t max_bytes;
  /// The headers, without the fitted tables and their scans'.
  uint64_t header_bytes;
  /// With fitted tables, about the size of the flat file, and otherwise 0.
  uint64_t fitted_flat_size;
  /// The size of the file if all MCUs from `mcu` on were flat. It never exceeds `max_bytes`.
  uint64_t least_size;
  uint64_t span_start_size;  ///< that size when the governor last set the pressure
  fxdct_budget_state* report;

  // What the other parts had fitted in.
  PrepareKernel* prepare;
  const CompactHooks* compact;
  Stage* take_rows;
  Stage* after_frame;
  Stage* transform;
  Stage* consume;
  const fxdct_scan* script;
  size_t scan_count;

  Sampler* sampler;

  int finest;    ///< the level of the caller's quality
  int coarsest;  ///< of the tables; levels below it thin the blocks
  int level;
  uint32_t mcu_columns;
  uint32_t mcu_count;
  uint32_t mcu;          ///< the next one, counted over the frame
  uint32_t span_end;     ///< where the governor next sets the pressure
  unsigned span_share;   ///< what that pressure should leave
  uint32_t thinned_end;  ///< MCUs before it have been thinned, and have not fitted together
  uint8_t write_end;     ///< in the run
  uint8_t refusals;      ///< of the MCU that is next
  bool enforcing;
  bool near_end;  ///< where MCUs are taken one by one

  uint8_t omit;
  uint8_t frame_marker;
  FrameComponent components[3];
  uint8_t own_steps[2][64];  ///< the caller's, or zeros

  Thinning thinning;
  Pace pace;
};

inline uint32_t luma_blocks_in_mcu(const EncoderState& state) {
  return uint32_t{state.horizontal} * state.vertical;
}

// budget.cpp
/// Makes the budget in the workspace and measures the headers.
Status open_budget(Setup& setup);
/// Refuses a budget below `smallest_size`, or makes the first write go to `first_write`.
fxdct_status hold_frame(EncoderState& state, uint64_t smallest_size, Stage* first_write);
/// Undoes what `hold_frame` has changed.
void release_frame(EncoderState& state);
/// Readies the pipeline for the top of the picture, at `level`.
void rewind_frame(EncoderState& state, int level);
/// Does that, and goes on with the frame header and then with `next`.
void begin_frame(EncoderState& state, int level, Stage* next);
/// The bits that are written or pending, with their stuffing. `padded` first fills the last byte.
uint64_t coded_bits(const ScanEncoder& scan, bool padded);
/// The bits of a flat MCU.
uint32_t flat_bits(const EncoderState& state, const Codes* codes);
/// The size of a baseline file that has `bits` before MCU `mcu`, and is flat from there on.
uint64_t flat_ending(const EncoderState& state, uint64_t bits, uint32_t mcu, uint32_t mcu_bits);
uint64_t flat_size(const EncoderState& state, int level);
/// Thins `count` MCUs of the run from `first` on, which is MCU `mcu` of the frame.
void thin_mcus(EncoderState& state, size_t first, size_t count, uint32_t mcu);
ThinningKernel* thinning_kernel(const EncoderState& state);

// optimize.cpp
/// After the first pass: the bits of the tables' symbols, and of the scan without its stuffing.
uint64_t counted_bits(const EncoderState& state);

// budget_levels.cpp
/// Puts a level's steps in the frame header, and prepares the quantiser and the Huffman codes.
void set_level(EncoderState& state, int level);
const Codes* codes_at(const Budget& budget, int level);
/// The payload of a usual photograph of this size, in 256ths of a byte.
uint64_t usual_payload(const EncoderState& state, int level);
/// The level of the tables, up to the finest, that comes nearest to such a payload.
int level_for_usual(const EncoderState& state, uint64_t payload);
/// The level for strips, and the payload to expect of it.
int steer_level(const EncoderState& state, uint64_t& payload);
/// Tells the caller, and the next frame, what the level gives before any thinning.
void report_level(const EncoderState& state, uint64_t payload);

/// What is left of `size` after `used`.
constexpr uint64_t left_of(uint64_t size, uint64_t used) { return size > used ? size - used : 0; }

}  // namespace fxdct::encoding
