// The encoder's workspace, and its stages.
#pragma once

#include "base/profile.hpp"
#include "block/kernels.hpp"
#include "color/kernels.hpp"
#include "jpeg/encode/entropy.hpp"

namespace fxdct {

/// The blocks across a run.
constexpr size_t run_blocks = run_width / 8;

struct EncoderState {
  ScanEncoder scan;

  ReadKernel* read;
  ForwardKernel* forward;
  DownsampleKernel* downsample;
  EntropyKernel* code;
  const fxdct_detail_optimizer* optimizer;

  uint16_t width;
  uint16_t height;
  uint16_t rows_done;
  uint16_t restart_interval;
  uint16_t mcus_to_restart;
  uint8_t next_restart;
  uint8_t horizontal;  ///< the sampling factors of luminance
  uint8_t vertical;
  uint8_t component_count;
  bool video_range;
  Format format;
  Isa isa;

  Divisors divisors[2];

  /// One run. The coefficients of chroma go after the planes, and then those of luma over chroma's.
  alignas(buffer_alignment) int16_t run[run_plane_size / 2 + 4 * run_blocks * 64];

  uint8_t* plane(size_t index) { return reinterpret_cast<uint8_t*>(run) + index * run_plane_size; }
  int16_t* block(size_t index) { return run + run_plane_size / 2 + 64 * index; }
};

/// Everything up to the frame header. It also prepares the quantiser, whose tables it writes.
void write_frame_header(EncoderState& state, const fxdct_encoder_options& options,
                        PrepareKernel* prepare);

/// The Huffman tables for luminance and chrominance, the restart interval and the scan header.
void write_scan_header(EncoderState& state, const SpecPair* specs, const Codes* codes);

/// Lays out the MCU, and resets what a scan carries from block to block.
void begin_scan(EncoderState& state);

/// Sends the next rows through the pipeline to `state.code`.
void encode_rows(EncoderState& state, const fxdct_pixels& pixels, size_t rows);

/// Pads the entropy-coded data to a byte with ones, and writes a marker.
void end_segment(ScanEncoder& scan, unsigned code);

/// Gathers the statistics of a whole frame, and writes the scan header with tables that fit them.
void begin_optimized_scan(EncoderState& state, const fxdct_pixels& pixels);

}  // namespace fxdct

struct fxdct_detail_reader {
  fxdct::ReadKernel* (*select)(fxdct::Isa isa);
};

struct fxdct_detail_forward {
  fxdct::ForwardKernels (*select)(fxdct::Isa isa);
};

struct fxdct_detail_optimizer {
  void (*begin_scan)(fxdct::EncoderState& state, const fxdct_pixels& pixels);
};
