// The encoder's workspace, and its stages.
#pragma once

#include "block/kernels.hpp"
#include "color/kernels.hpp"
#include "jpeg/encode/entropy.hpp"
#include "profile.hpp"

namespace fxdct {

struct EncoderState {
  ScanEncoder scan;

  ReadKernel* read;
  ForwardKernel* forward;
  DownsampleKernel* downsample;
  EntropyKernel* code;
  const fxdct_detail_optimizer* optimizer;

  std::uint16_t width;
  std::uint16_t height;
  std::uint16_t rows_done;
  std::uint16_t restart_interval;
  std::uint16_t mcus_to_restart;
  std::uint8_t next_restart;
  std::uint8_t horizontal;  ///< the sampling factors of luminance
  std::uint8_t vertical;
  std::uint8_t component_count;
  bool video_range;
  Format format;
  Isa isa;

  Divisors divisors[2];

  // One run. Chroma is downsampled before any coefficient is written.
  alignas(buffer_alignment) std::uint8_t luma[16 * run_width];
  std::uint8_t chroma[2 * 8 * run_width];  ///< two planes, or for 4:4:4 their rows in turn
  union {
    std::uint8_t full_chroma[2 * 16 * run_width];
    std::int16_t coefficients[4 * 8 * run_width];
  };
};

/// The blocks across a run.
constexpr std::size_t run_blocks = run_width / 8;

/// Everything up to the frame header. It also prepares the quantiser, whose tables it writes.
void write_frame_header(EncoderState& state, const fxdct_encoder_options& options,
                        PrepareKernel* prepare);

/// The Huffman tables, the restart interval and the scan header.
void write_scan_header(EncoderState& state, const HuffmanTables& tables);

/// Lays out the MCU, and resets what a scan carries from block to block.
void begin_scan(EncoderState& state);

/// Sends the next rows through the pipeline to `state.code`.
void encode_rows(EncoderState& state, const fxdct_pixels& pixels, std::size_t rows);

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
