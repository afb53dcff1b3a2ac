// The encoder's public calls: checks, and the order of the stages.
#include "fxdct/c/encoder.h"

#include "base/language.hpp"
#include "block/tables.hpp"
#include "color/formats.hpp"
#include "jpeg/encode/state.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {
namespace {

static_assert(sizeof(EncoderState) + buffer_alignment - 1 <= FXDCT_ENCODER_WORKSPACE_SIZE);

constexpr size_t largest_side = 65535;
constexpr size_t largest_segment = 65533;

constexpr Codes standard_codes[2] = {make_codes(standard_specs[0]), make_codes(standard_specs[1])};

struct Factors {
  uint8_t horizontal;
  uint8_t vertical;
  uint8_t component_count;
};

const Factors& factors_of(const fxdct_encoder_options& options) {
  static constexpr Factors by_sampling[] = {{2, 2, 3}, {2, 1, 3}, {1, 2, 3}, {1, 1, 3}, {1, 1, 1}};
  return by_sampling[options.format == FXDCT_FORMAT_GRAY8 ? FXDCT_SAMPLING_GRAY : options.sampling];
}

Status check_segments(const fxdct_encoder_options& options) {
  for (size_t i = 0; i < options.segment_count; ++i) {
    if (options.segments == nullptr) {
      return Status::error_argument;
    }
    const fxdct_segment& segment = options.segments[i];
    if (segment.size > largest_segment ||
        !(marker::is_application(segment.marker) || segment.marker == marker::comment)) {
      return Status::error_segment;
    }
    if (segment.data == nullptr && segment.size > 0) {
      return Status::error_argument;
    }
  }
  return Status::ok;
}

Status check_options(const fxdct_encoder_options* options) {
  if (options == nullptr || static_cast<unsigned>(options->format) > FXDCT_FORMAT_I420 ||
      static_cast<unsigned>(options->sampling) > FXDCT_SAMPLING_GRAY ||
      static_cast<unsigned>(options->range) > FXDCT_RANGE_VIDEO ||
      static_cast<unsigned>(options->method) > FXDCT_METHOD_AAN ||
      static_cast<unsigned>(options->density_unit) > FXDCT_DENSITY_PER_CENTIMETER) {
    return Status::error_argument;
  }
  if (options->width - 1 >= largest_side || options->height - 1 >= largest_side) {
    return Status::error_size;
  }
  if (options->quality < 0 || options->quality > 100) {
    return Status::error_quality;
  }
  const auto usable = [](const uint16_t* table) {
    return table == nullptr || steps_within(table, largest_baseline_step);
  };
  if (!usable(options->luminance_table) || !usable(options->chrominance_table)) {
    return Status::error_table;
  }
  return check_segments(*options);
}

Status start(fxdct_encoder& encoder, const fxdct_encoder_options* options, const fxdct_sink* sink,
             void* workspace, size_t size, const fxdct_detail_encoder_parts& parts) {
  if (const Status status = check_options(options); status != Status::ok) {
    return status;
  }
  if (sink == nullptr || sink->buffer == nullptr || workspace == nullptr ||
      (sink->write != nullptr && sink->capacity == 0)) {
    return Status::error_argument;
  }
  if (parts.reader == nullptr || parts.forward == nullptr ||
      (options->optimize && parts.optimizer == nullptr)) {
    return Status::error_not_linked;
  }
  if (size < fxdct_encoder_workspace_size(options)) {
    return Status::error_workspace;
  }
  auto isa = static_cast<Isa>(options->isa);
  if (resolve_isa(isa) != Status::ok) {
    return Status::error_isa;
  }

  auto& state = *new (Place{align_workspace(workspace)}) EncoderState;
  encoder.detail_state = &state;
  const Factors& factors = factors_of(*options);
  state.horizontal = factors.horizontal;
  state.vertical = factors.vertical;
  state.component_count = factors.component_count;
  state.width = static_cast<uint16_t>(options->width);
  state.height = static_cast<uint16_t>(options->height);
  state.rows_done = 0;
  state.restart_interval = options->restart_interval;
  state.video_range = options->range == FXDCT_RANGE_VIDEO;
  state.format = static_cast<Format>(options->format);
  state.isa = isa;

  const ForwardKernels kernels = parts.forward->select(isa);
  state.forward = kernels.forward;
  state.read = parts.reader->select(isa);
  state.downsample =
      select_kernel(isa, [](auto tag) { return &ResampleKernels<tag()>::downsample; });
  state.optimizer = parts.optimizer;

  state.scan.output.open(*sink);
  begin_scan(state);
  write_frame_header(state, *options, kernels.prepare);
  if (state.optimizer == nullptr) {
    write_scan_header(state, standard_specs, standard_codes);
  }
  return state.scan.output.status();
}

Status write(EncoderState& state, const fxdct_pixels* pixels, size_t rows) {
  const size_t rows_left = size_t{state.height} - state.rows_done;
  const bool whole_mcus = (rows & (8U * state.vertical - 1)) == 0 && state.optimizer == nullptr;
  if (rows == 0 || rows > rows_left || (rows < rows_left && !whole_mcus)) {
    return Status::error_rows;
  }
  for (int plane = 0; plane < plane_count(state.format); ++plane) {
    if (pixels == nullptr || pixels->data[plane] == nullptr ||
        !stride_holds(pixels->stride[plane], plane_row_size(state.format, plane, state.width))) {
      return Status::error_argument;
    }
  }
  if (state.optimizer != nullptr) {
    state.optimizer->begin_scan(state, *pixels);
  }
  encode_rows(state, *pixels, rows);
  state.rows_done = static_cast<uint16_t>(state.rows_done + rows);
  return state.scan.output.status();
}

Status finish(EncoderState& state, size_t* size) {
  if (state.rows_done != state.height) {
    return Status::error_rows;
  }
  Output& output = state.scan.output;
  end_segment(state.scan, marker::end_of_image);
  output.flush();
  if (size != nullptr && output.status() == Status::ok) {
    *size = output.size();
  }
  return output.status();
}

/// Runs a step of an encoder that has been started and has not failed, and keeps its status.
template <class Step>
fxdct_status run_step(fxdct_encoder* encoder, Step step) {
  if (encoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (encoder->detail_status == FXDCT_OK) {
    auto* const state = static_cast<EncoderState*>(encoder->detail_state);
    encoder->detail_status =
        static_cast<fxdct_status>(state == nullptr ? Status::error_call_order : step(*state));
  }
  return encoder->detail_status;
}

}  // namespace
}  // namespace fxdct

using namespace fxdct;

fxdct_status fxdct_detail_encoder_start(fxdct_encoder* encoder,
                                        const fxdct_encoder_options* options,
                                        const fxdct_sink* sink, void* workspace, size_t size,
                                        const fxdct_detail_encoder_parts* parts) {
  if (encoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  encoder->detail_status =
      static_cast<fxdct_status>(start(*encoder, options, sink, workspace, size, *parts));
  return encoder->detail_status;
}

fxdct_status fxdct_encoder_write(fxdct_encoder* encoder, const fxdct_pixels* pixels,
                                 uint32_t rows) {
  return run_step(encoder, [&](EncoderState& state) { return write(state, pixels, rows); });
}

fxdct_status fxdct_encoder_finish(fxdct_encoder* encoder, size_t* size) {
  return run_step(encoder, [&](EncoderState& state) {
    encoder->detail_state = nullptr;
    return finish(state, size);
  });
}

fxdct_status fxdct_detail_encode(const fxdct_encoder_options* options, const fxdct_pixels* pixels,
                                 const fxdct_sink* sink, void* workspace, size_t workspace_size,
                                 size_t* size, const fxdct_detail_encoder_parts* parts) {
  fxdct_encoder encoder;
  fxdct_status status =
      fxdct_detail_encoder_start(&encoder, options, sink, workspace, workspace_size, parts);
  if (status == FXDCT_OK) {
    status = fxdct_encoder_write(&encoder, pixels, options->height);
  }
  return status == FXDCT_OK ? fxdct_encoder_finish(&encoder, size) : status;
}

size_t fxdct_encoder_max_size(const fxdct_encoder_options* options) {
  if (check_options(options) != Status::ok) {
    return 0;
  }
  // The longest code and value for each coefficient, with a zero stuffed after every byte.
  constexpr uint64_t block_bytes = uint64_t{2} * divide_up(16 + 11 + 63 * (16 + 10), 8);
  constexpr uint64_t restart_bytes = 2;
  constexpr uint64_t header_bytes = 640;
  const Factors& factors = factors_of(*options);
  const uint64_t mcus = uint64_t{divide_up<uint32_t>(options->width, 8U * factors.horizontal)} *
                        divide_up<uint32_t>(options->height, 8U * factors.vertical);
  const uint64_t blocks =
      uint64_t{factors.horizontal} * factors.vertical + factors.component_count - 1;
  uint64_t size = header_bytes + mcus * (blocks * block_bytes + restart_bytes);
  for (size_t i = 0; i < options->segment_count; ++i) {
    size += 4 + options->segments[i].size;
  }
  return size <= SIZE_MAX ? static_cast<size_t>(size) : 0;
}
