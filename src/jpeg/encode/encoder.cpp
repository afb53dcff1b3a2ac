// The encoder's public calls: their order, and the loop that runs the stages.
#include "fxdct/c/encoder.h"

#include "base/language.hpp"
#include "base/memory.hpp"
#include "jpeg/encode/setup.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {
namespace {

static_assert(sizeof(EncoderState) + buffer_alignment - 1 <= FXDCT_ENCODER_WORKSPACE_SIZE);

void flush_file(EncoderState& state) {
  state.position.stage = nullptr;
  state.scan.output.flush();
}

void end_file(EncoderState& state) {
  state.position.stage = flush_file;
  pad_coded_data(state.scan);
  state.scan.output.put_marker(marker::end_of_image);
}

Status start_with_pixels(Setup& setup, const fxdct_sink* sink,
                         const fxdct_detail_encoder_parts& parts) {
  const fxdct_encoder_options& options = setup.options;
  if (parts.of[FXDCT_DETAIL_READER] == nullptr ||
      (parts.of[FXDCT_DETAIL_FORWARD] == nullptr && !is_deep(options.format)) ||
      (parts.of[FXDCT_DETAIL_ROWS] == nullptr && options.any_rows)) {
    return Status::error_not_linked;
  }
  if (const Status status = open_encoder(setup, sink, parts.of[FXDCT_DETAIL_SINK] != nullptr);
      status != Status::ok) {
    return status;
  }
  describe_pixels(options, *setup.state);
  return begin_file(setup, parts);
}

Status check_strip(const EncoderState& state, const fxdct_pixels* pixels, size_t rows) {
  if (rows == 0 || rows > state.rows_left ||
      (rows < state.rows_left && (rows & state.row_mask) != 0)) {
    return Status::error_rows;
  }
  for (size_t plane = 0; plane < 3; ++plane) {
    const size_t size = state.row_sizes[plane];
    if (size != 0 && (pixels == nullptr || pixels->data[plane] == nullptr ||
                      !stride_holds(pixels->stride[plane], size))) {
      return Status::error_argument;
    }
  }
  return Status::ok;
}

}  // namespace

void run_stages(EncoderState& state) {
  while (state.position.stage != nullptr && state.scan.output.status() == Status::ok) {
    state.position.stage(state);
  }
}

Status open_encoder(Setup& setup, const fxdct_sink* sink, bool may_be_busy) {
  if (sink == nullptr || sink->buffer == nullptr || setup.spare == nullptr ||
      (sink->write != nullptr && sink->capacity == 0)) {
    return Status::error_argument;
  }
  if (sink->offer != nullptr && !may_be_busy) {
    return Status::error_not_linked;
  }
  if (setup.spare_size < FXDCT_ENCODER_WORKSPACE_SIZE) {
    return Status::error_workspace;
  }
  const fxdct_encoder_options& options = setup.options;
  auto isa = static_cast<Isa>(options.isa);
  if (resolve_isa(isa) != Status::ok) {
    return Status::error_isa;
  }
  auto& state = *new (Place{align_workspace(setup.spare)}) EncoderState;
  fill_bytes(reinterpret_cast<uint8_t*>(&state), 0,
             static_cast<size_t>(reinterpret_cast<char*>(state.divisors) -
                                 reinterpret_cast<char*>(&state)));
  setup.state = &state;
  setup.spare = reinterpret_cast<uint8_t*>(&state + 1);
  setup.spare_size -= FXDCT_ENCODER_WORKSPACE_SIZE;

  state.position.stage = write_opening;
  state.drive = run_stages;
  state.isa = static_cast<uint8_t>(isa);
  state.omit = options.omit;
  state.restart_interval = options.restart_interval;
  state.scan.free_bits = word_bits;
  state.scan.output.open(*sink);
  state.header.segments = options.segments;
  state.header.segment_count = options.segment_count;
  state.header.frame_marker = marker::baseline_frame;
  describe_jfif(options, state.header);
  return Status::ok;
}

Status begin_file(Setup& setup, const fxdct_detail_encoder_parts& parts) {
  for (const auto part : parts.of) {
    if (const fxdct_status status = part != nullptr ? part(&setup) : FXDCT_OK; status != FXDCT_OK) {
      return static_cast<Status>(status);
    }
  }
  EncoderState& state = *setup.state;
  if ((state.omit & omit_data) == 0) {
    state.rows_left = state.height;
  }
  state.drive(state);
  return lesser(state.scan.output.status(), Status::ok);
}

Status check_order(const fxdct_encoder* encoder, uint32_t call) {
  if (encoder == nullptr) {
    return Status::error_argument;
  }
  if (encoder->detail_status != FXDCT_OK) {
    return static_cast<Status>(encoder->detail_status);
  }
  const auto* const state = static_cast<const EncoderState*>(encoder->detail_state);
  if (state == nullptr || (state->call != 0 && state->call != call)) {
    return Status::error_call_order;
  }
  return (state->rows_left == 0) == (call == finishing) ? Status::ok : Status::error_rows;
}

fxdct_status perform(fxdct_encoder& encoder, uint32_t call, Stage* stage) {
  EncoderState& state = state_of(encoder);
  if (state.call == 0) {
    state.call = call;
    (state.position.stage == nullptr ? state.position.stage : state.queued) = stage;
  }
  state.drive(state);
  const Status status = state.scan.output.status();
  if (status == Status::sink_busy) {
    return FXDCT_SINK_BUSY;
  }
  state.call = 0;
  state.rows_left = static_cast<uint16_t>(state.rows_left - call);
  return settle(encoder, status);
}

extern "C" {

fxdct_status fxdct_detail_encoder_start(fxdct_encoder* encoder,
                                        const fxdct_encoder_options* options,
                                        const fxdct_sink* sink, void* workspace, size_t size,
                                        const fxdct_detail_encoder_parts* parts) {
  if (encoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  Status status = check_pixel_options(options);
  if (status == Status::ok) {
    Setup setup(*options, nullptr, workspace, size);
    status = start_with_pixels(setup, sink, *parts);
    encoder->detail_state = setup.state;
  }
  return settle(*encoder, status);
}

fxdct_status fxdct_encoder_write(fxdct_encoder* encoder, const fxdct_pixels* pixels,
                                 uint32_t rows) {
  if (const Status status = check_order(encoder, rows); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  EncoderState& state = state_of(*encoder);
  if (state.transform == nullptr) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  if (const Status status = check_strip(state, pixels, rows); status != Status::ok) {
    return settle(*encoder, status);
  }
  if (state.call != 0 && pixels->data[0] != state.pixels.data[0]) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  state.pixels = *pixels;
  return perform(*encoder, rows, state.take_rows);
}

fxdct_status fxdct_encoder_finish(fxdct_encoder* encoder, size_t* size) {
  auto status = static_cast<fxdct_status>(check_order(encoder, finishing));
  if (status == FXDCT_OK) {
    status = perform(*encoder, finishing, end_file);
  }
  if (status == FXDCT_OK) {
    if (size != nullptr) {
      *size = state_of(*encoder).scan.output.size();
    }
    encoder->detail_state = nullptr;
  }
  return status;
}

fxdct_status fxdct_detail_encode(const fxdct_encoder_options* options, const fxdct_pixels* pixels,
                                 const fxdct_sink* sink, void* workspace, size_t workspace_size,
                                 size_t* size, const fxdct_detail_encoder_parts* parts) {
  fxdct_encoder encoder;
  if (fxdct_detail_encoder_start(&encoder, options, sink, workspace, workspace_size, parts) !=
      FXDCT_OK) {
    return encoder.detail_status;
  }
  // Finishing repeats an error of the write, which has no rows to take if the picture is left out.
  insist([&] { return fxdct_encoder_write(&encoder, pixels, options->height); });
  return insist([&] { return fxdct_encoder_finish(&encoder, size); });
}

}  // extern "C"

}  // namespace fxdct::encoding
