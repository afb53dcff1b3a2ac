// Starting an encoder, and what its calls share.
#pragma once

#include "color/formats.hpp"
#include "jpeg/encode/state.hpp"

namespace fxdct::encoding {

/// How `compact` turns a quality into tables.
struct CompactHooks {
  void (*steps)(unsigned quality, size_t component, uint16_t* steps);
  void (*prepare)(EncoderState& state, PrepareKernel* kernel);
  const Codes* (*codes)(unsigned quality);  ///< null where the file has other Huffman tables
};

}  // namespace fxdct::encoding

/// What the parts see while they are fitted in.
struct fxdct_detail_encoder_setup {
  FXDCT_INLINE fxdct_detail_encoder_setup(const fxdct_encoder_options& wanted,
                                          const fxdct_coefficients* blocks, void* workspace,
                                          size_t size)
      : options(wanted),
        picture(blocks),
        spare(static_cast<uint8_t*>(workspace)),
        spare_size(size) {}

  const fxdct_encoder_options& options;
  const fxdct_coefficients* picture;
  fxdct::encoding::EncoderState* state = nullptr;
  uint8_t* spare;  ///< the workspace that is left
  size_t spare_size;
  // What has made the tables, so that a byte budget can make others.
  fxdct::PrepareKernel* prepare;
  const fxdct::encoding::CompactHooks* compact;  ///< set only with that option

  /// The next `size` bytes, or null. They are aligned if all sizes before were.
  void* take(size_t size) {
    if (size > spare_size) {
      return nullptr;
    }
    spare_size -= size;
    spare += size;
    return spare - size;
  }
};

namespace fxdct::encoding {

using Setup = fxdct_detail_encoder_setup;

constexpr size_t largest_side = 65535;

constexpr bool is_deep(fxdct_format format) { return format >= FXDCT_FORMAT_GRAY16; }

inline unsigned quality_of(const fxdct_encoder_options& options) {
  constexpr int default_quality = 75;
  return static_cast<unsigned>(options.quality == 0 ? default_quality : options.quality);
}

/// The caller's steps for a component, or null.
inline const uint16_t* own_table(const fxdct_encoder_options& options, size_t component) {
  return component == 0 ? options.luminance_table : options.chrominance_table;
}

inline bool buffers_rows(const fxdct_encoder_options& options) {
  return options.any_rows || is_bayer(static_cast<Format>(options.format));
}

inline bool has_script(const fxdct_encoder_options& options) {
  return options.progressive || options.scan_count != 0;
}

/// Whether pixels need more than the baseline coder can do.
inline bool needs_scan_coder(const fxdct_encoder_options& options) {
  return has_script(options) || options.huffman_tables != nullptr || is_deep(options.format) ||
         (options.optimize && buffers_rows(options));
}

template <Format format>
FXDCT_INLINE void measure_rows(EncoderState& state) {
  for (int plane = 0; plane < plane_count(format); ++plane) {
    state.row_sizes[plane] = static_cast<uint32_t>(plane_row_size(format, plane, state.width));
  }
}

/// Makes the pipeline turn pixels into blocks with `forward`.
FXDCT_INLINE void use_forward(EncoderState& state, ForwardKernel* forward) {
  state.transform = transform_run;
  state.forward = forward;
  ReadJob& job = state.job;
  job.spare = state.run_bytes();
  job.luma = job.spare + luma_plane_at;
  job.chroma = job.spare + chroma_planes_at;
}

struct Factors {
  uint8_t horizontal;
  uint8_t vertical;
  uint8_t component_count;
};

// encoder_options.cpp
const Factors& factors_of(const fxdct_encoder_options& options);
/// Those that hold for pixels and for blocks.
Status check_file_options(const fxdct_encoder_options* options);
Status check_pixel_options(const fxdct_encoder_options* options);
/// Fills in the size, the components and their tables.
void describe_pixels(const fxdct_encoder_options& options, EncoderState& state);
void describe_jfif(const fxdct_encoder_options& options, FrameHeader& header);

// write_coefficients.cpp
Status check_picture(const fxdct_encoder_options* options, const fxdct_coefficients* picture);

// row_buffer.cpp
size_t row_buffer_size(const fxdct_encoder_options& options);

// encoder.cpp
/// The driver for a sink that is never busy.
void run_stages(EncoderState& state);
/// Makes the state in `setup.spare`, once the options are checked.
Status open_encoder(Setup& setup, const fxdct_sink* sink, bool may_be_busy);
/// Fits in the parts that are not null, and writes the headers.
Status begin_file(Setup& setup, const fxdct_detail_encoder_parts& parts);
/// Why `call` cannot be made or repeated now, or `ok`.
Status check_order(const fxdct_encoder* encoder, uint32_t call);
/// Begins `call` with `stage`, or goes on with it.
fxdct_status perform(fxdct_encoder& encoder, uint32_t call, Stage* stage);

inline EncoderState& state_of(const fxdct_encoder& encoder) {
  return *static_cast<EncoderState*>(encoder.detail_state);
}

/// Makes `status` the answer to every later call, unless it is `ok`.
inline fxdct_status settle(fxdct_encoder& encoder, Status status) {
  return encoder.detail_status = static_cast<fxdct_status>(status);
}

/// Repeats `call` for as long as the sink is busy.
template <class Call>
FXDCT_INLINE fxdct_status insist(Call call) {
  fxdct_status status = FXDCT_OK;
  do {
    status = call();
  } while (status == FXDCT_SINK_BUSY);
  return status;
}

}  // namespace fxdct::encoding
