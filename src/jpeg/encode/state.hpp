// The encoder is a state machine. A call queues a stage, and a driver runs stages, each of which
// does a bounded step and names the next, until none is left:
//
//   start   opening -> segments -> frame -> `after_frame`
//   write   `take_rows` -> (`transform` a run -> `consume` it)... -> `after_strip`
//   finish  end marker -> flush
//
// The names in quotes are hooks that the parts fill in. A step that finds the sink busy is undone
// and later repeated, so a stage that writes changes nothing but `EncoderState::position` and the
// `ScanCarry`, or else only what it would set to the same values again.
#pragma once

#include "base/profile.hpp"
#include "block/kernels.hpp"
#include "color/kernels.hpp"
#include "jpeg/encode/direct_kernels.hpp"
#include "jpeg/encode/entropy.hpp"

namespace fxdct::encoding {

/// The blocks across a run.
constexpr size_t run_blocks = run_width / 8;

/// The first block of a chroma component, after the two rows of blocks that luma may have.
constexpr size_t first_block(size_t component) { return (component + 1) * run_blocks; }

/// The samples of a run lie among its blocks, and the components are transformed in turn. Luma's
/// blocks first serve the reader, and Cb's replace the samples of luma. Where Cr has only two
/// blocks they replace the samples of chroma, since a block is read before it is written.
constexpr size_t luma_plane_at = 128 * first_block(1);
constexpr size_t chroma_planes_at = 128 * first_block(run_blocks == 2 ? 2 : 3);
static_assert(read_spare_size <= luma_plane_at);

/// The bits of `omit` that have no public name of their own.
constexpr unsigned omit_frame = FXDCT_OMIT_HEADERS & FXDCT_OMIT_PICTURE & ~FXDCT_OMIT_JFIF;
constexpr unsigned omit_opening = FXDCT_OMIT_HEADERS & ~FXDCT_OMIT_PICTURE & ~FXDCT_OMIT_TABLES;
constexpr unsigned omit_data = FXDCT_OMIT_PICTURE & ~FXDCT_OMIT_HEADERS;

/// The frame of a sequential file that is not baseline.
constexpr uint8_t extended_frame = 0xC1;

struct Budget;
struct EncoderState;
struct Optimizer;
struct RowBuffer;
struct ScanCoder;
using Stage = void(EncoderState& state);

struct Position {
  Stage* stage;
  size_t item;    ///< the segment, the MCU of the run, or the symbol of the list
  size_t offset;  ///< in the segment
  uint16_t mcus_to_restart;
  uint8_t next_restart;
};

/// A component as the frame header lists it.
struct FrameComponent {
  uint8_t id;
  uint8_t factors;  ///< 16 times the horizontal one, plus the vertical one
  uint8_t table;
};

/// What the segments before the first scan need, which a busy sink may delay.
struct FrameHeader {
  const fxdct_segment* segments;
  size_t segment_count;
  uint8_t frame_marker;
  uint8_t precision;
  bool has_chroma;           ///< in components 1 and 2
  uint8_t signature_marker;  ///< JFIF's or Adobe's
  uint8_t signature_size;
  uint8_t signature[14];
  FrameComponent components[4];
  uint16_t steps[4][64];
};

struct EncoderState {
  Position position;

  uint8_t horizontal;  ///< the largest sampling factors
  uint8_t vertical;
  uint8_t component_count;
  uint8_t omit;
  uint8_t isa;
  bool short_steps;  ///< the sink is often busy, so little work should be at stake
  uint8_t run_mcus;
  bool has_direct;
  uint16_t width;
  uint16_t height;
  uint16_t rows_left;
  uint16_t row_mask;  ///< the bits that are zero in the height of every strip but the last
  uint16_t strip_rows;
  uint16_t restart_interval;
  uint32_t call;  ///< the rows of the write that is under way, `finishing`, or 0

  ReadJob job;  ///< the run that is in the pipeline

  void (*drive)(EncoderState& state);
  Stage* queued;  ///< follows the headers
  Stage* after_frame;
  Stage* take_rows;
  Stage* transform;  ///< null where the caller gives blocks
  Stage* consume;
  Stage* after_strip;

  ReadKernel* read;
  ForwardKernel* forward;
  EntropyKernel* code;

  ScanEncoder scan;
  fxdct_pixels pixels;    ///< of the write that is under way
  uint32_t row_sizes[3];  ///< in each plane, and 0 for one that the format lacks

  RowBuffer* row_buffer;
  union {
    ScanCoder* scan_coder;
    Optimizer* optimizer;
  };

  const Divisors* divisors_of[3];  ///< each component
  union {
    Divisors divisors[2];
    uint16_t deep_steps[2][64];  ///< for 12 bits
  };

  union {
    alignas(buffer_alignment) int16_t run[(chroma_planes_at + 2 * chroma_plane_size) / 2];
    FrameHeader header;  ///< until the first run
  };

  union {
    Budget* budget;  ///< set only with `max_bytes`
    DirectKernel* direct;
  };

  uint8_t* run_bytes() { return reinterpret_cast<uint8_t*>(run); }
  int16_t* block(size_t index) { return run + 64 * index; }
  [[nodiscard]] size_t mcu_height() const { return size_t{8} * vertical; }
  [[nodiscard]] size_t table_pairs() const { return (component_count + 1U) / 2; }
};

/// Whether the run in the pipeline is left as samples, for `direct` to transform and code. Only a
/// baseline scan sets `code`, and it has `counts` in the first pass of `optimize`.
FXDCT_INLINE bool is_direct(const EncoderState& state) {
  return may_code_directly && state.has_direct && state.code != nullptr &&
         state.scan.counts == nullptr && !state.short_steps &&
         (state.job.width + 7) / 8 == size_t{state.run_mcus} * state.horizontal &&
         (state.job.rows + 7) / 8 == state.vertical;
}

constexpr uint32_t finishing = UINT32_MAX;

// write_headers.cpp
void write_opening(EncoderState& state);
void write_frame(EncoderState& state);
void begin_segment(Output& output, unsigned code, size_t size);
/// `name` is 16 for an AC table, plus its slot.
void write_huffman_table(Output& output, unsigned name, const uint8_t* spec);
void write_restart_interval(Output& output, size_t interval);
/// Pads the entropy-coded data to a byte with ones.
void pad_coded_data(ScanEncoder& scan);
void write_restart(EncoderState& state);
/// Goes on with the call that has waited for the headers, if any.
inline void await_call(EncoderState& state) { state.position.stage = state.queued; }

// encoder_pipeline.cpp
/// Sends `rows` rows through the pipeline, and then goes on with `after`.
void begin_strip(EncoderState& state, const fxdct_pixels& pixels, size_t rows, Stage* after);
/// Does that for the rows of the call.
void take_strip(EncoderState& state);
void transform_run(EncoderState& state);
void next_run(EncoderState& state);

// baseline_scan.cpp
extern const Codes standard_codes[2];
/// Makes the pipeline end in the coder of one scan.
void begin_baseline_scan(EncoderState& state);
void write_baseline_header(EncoderState& state);

// optimize.cpp
/// Readies the optimiser for another frame.
void clear_counts(EncoderState& state);
/// Writes the fitted tables, and then the frame's scan.
void begin_fitted_scan(EncoderState& state);

}  // namespace fxdct::encoding
