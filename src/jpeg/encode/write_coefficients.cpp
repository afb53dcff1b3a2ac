// The encoder's calls for a caller's blocks, which go straight to the scan coder.
#include "base/memory.hpp"
#include "block/tables.hpp"
#include "jpeg/encode/scan_coder.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {
namespace {

Status check_component(const fxdct_coefficients& picture, size_t index) {
  const fxdct_component& component = picture.components[index];
  if (component.horizontal_sampling - 1U >= 4 || component.vertical_sampling - 1U >= 4 ||
      component.table >= 4) {
    return Status::error_argument;
  }
  if (!steps_within(component.steps, UINT16_MAX)) {
    return Status::error_table;
  }
  for (const fxdct_component* other = picture.components; other != &component; ++other) {
    if (other->id == component.id) {
      return Status::error_argument;
    }
    for (size_t i = 0; i < 64 && other->table == component.table; ++i) {
      if (other->steps[i] != component.steps[i]) {
        return Status::error_table;
      }
    }
  }
  return Status::ok;
}

/// Names the colour space as libjpeg does: grey and YCbCr by JFIF, and the others by Adobe's
/// segment.
void describe_color_space(const fxdct_coefficients& picture, EncoderState& state) {
  static constexpr uint8_t adobe_100[] = {'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, 0};
  FrameHeader& header = state.header;
  const bool is_ycck = picture.color_space == FXDCT_COLOR_SPACE_YCCK;
  header.has_chroma =
      picture.component_count > 2 && (is_ycck || picture.color_space == FXDCT_COLOR_SPACE_YCBCR);
  if (picture.component_count == 2) {
    state.omit |= FXDCT_OMIT_JFIF;
  } else if (picture.color_space > FXDCT_COLOR_SPACE_YCBCR) {
    header.signature_marker = marker::adobe;
    header.signature_size = sizeof adobe_100;
    copy_bytes(header.signature, adobe_100, sizeof adobe_100);
    header.signature[sizeof adobe_100 - 1] = is_ycck ? 2 : 0;
  }
}

void describe_picture(const fxdct_coefficients& picture, EncoderState& state) {
  FrameHeader& header = state.header;
  state.width = static_cast<uint16_t>(picture.width);
  state.height = static_cast<uint16_t>(picture.height);
  state.component_count = picture.component_count;
  header.precision = picture.precision == 12 ? 12 : 8;
  for (size_t i = 0; i < picture.component_count; ++i) {
    const fxdct_component& component = picture.components[i];
    header.components[i] = {
        component.id,
        static_cast<uint8_t>(16 * component.horizontal_sampling + component.vertical_sampling),
        component.table};
    for (size_t k = 0; k < 64; ++k) {
      header.steps[component.table][k] = component.steps[k];
    }
    if (!steps_within(component.steps, largest_baseline_step)) {
      header.frame_marker = extended_frame;
    }
  }
  describe_color_space(picture, state);
}

Status check_blocks(const EncoderState& state, const fxdct_coefficients* strip, uint32_t rows) {
  const ScanCoder& coder = *state.scan_coder;
  const FrameShape& shape = coder.shape;
  if (rows == 0 || rows > state.rows_left ||
      (rows < state.rows_left && (coder.plan.needs_whole_frame || rows % shape.mcu_height != 0))) {
    return Status::error_rows;
  }
  for (size_t i = 0; i < shape.component_count; ++i) {
    if (strip == nullptr || strip->components[i].blocks == nullptr ||
        reinterpret_cast<uintptr_t>(strip->components[i].blocks) % 4 != 0) {
      return Status::error_argument;
    }
    if (strip->components[i].columns < shape.block_columns(i) ||
        strip->components[i].rows < shape.block_rows(i, rows)) {
      return Status::error_size;
    }
  }
  return Status::ok;
}

void take_blocks(EncoderState& state) {
  const uint32_t mcu_height = state.scan_coder->shape.mcu_height;
  const uint32_t top = uint32_t{state.height} - state.rows_left;
  code_block_rows(state, top / mcu_height, divide_up(top + state.call, mcu_height), nullptr);
}

}  // namespace

Status check_picture(const fxdct_encoder_options* options, const fxdct_coefficients* picture) {
  static constexpr uint8_t counts_by_space[] = {1, 3, 3, 4, 4};
  if (picture == nullptr ||
      (picture->precision != 0 && picture->precision != 8 && picture->precision != 12)) {
    return Status::error_argument;
  }
  if (picture->component_count != 2 &&
      (static_cast<unsigned>(picture->color_space) >= sizeof counts_by_space ||
       picture->component_count != counts_by_space[picture->color_space])) {
    return Status::error_argument;
  }
  if (picture->width - 1 >= largest_side || picture->height - 1 >= largest_side) {
    return Status::error_size;
  }
  Status status = check_file_options(options);
  if (status == Status::ok && (options->compact || options->max_bytes != 0)) {
    return Status::error_argument;  // blocks are written without loss
  }
  for (size_t i = 0; i < picture->component_count && status == Status::ok; ++i) {
    status = check_component(*picture, i);
  }
  return status;
}

extern "C" {

fxdct_status fxdct_detail_encoder_start_coefficients(fxdct_encoder* encoder,
                                                     const fxdct_encoder_options* options,
                                                     const fxdct_coefficients* picture,
                                                     const fxdct_sink* sink, void* workspace,
                                                     size_t size, fxdct_detail_encoder_part* coder,
                                                     fxdct_detail_encoder_part* busy_sink) {
  if (encoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (const Status status = check_picture(options, picture); status != Status::ok) {
    return settle(*encoder, status);
  }
  Setup setup(*options, picture, workspace, size);
  if (const Status status = open_encoder(setup, sink, busy_sink != nullptr); status != Status::ok) {
    return settle(*encoder, status);
  }
  encoder->detail_state = setup.state;
  describe_picture(*picture, *setup.state);
  return settle(*encoder,
                begin_file(setup, {{nullptr, nullptr, coder, nullptr, busy_sink, nullptr}}));
}

fxdct_status fxdct_encoder_write_coefficients(fxdct_encoder* encoder,
                                              const fxdct_coefficients* strip, uint32_t rows) {
  if (const Status status = check_order(encoder, rows); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  EncoderState& state = state_of(*encoder);
  if (state.transform != nullptr) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  if (const Status status = check_blocks(state, strip, rows); status != Status::ok) {
    return settle(*encoder, status);
  }
  BlockPlane* const planes = state.scan_coder->walk.planes;
  if (state.call != 0 && planes[0].blocks != strip->components[0].blocks) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  for (size_t i = 0; i < state.component_count; ++i) {
    planes[i] = {strip->components[i].blocks, strip->components[i].columns};
  }
  return perform(*encoder, rows, take_blocks);
}

fxdct_status fxdct_detail_encoder_complete(fxdct_encoder* encoder,
                                           const fxdct_coefficients* picture, size_t* size) {
  insist([&] { return fxdct_encoder_write_coefficients(encoder, picture, picture->height); });
  return insist([&] { return fxdct_encoder_finish(encoder, size); });
}

}  // extern "C"

}  // namespace fxdct::encoding
