// The calls that give pixels, planes and blocks.
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

void begin_input(j_decompress_ptr info, bool recorded) {
  picture_of(info).recorded = recorded;
  info->mem->realize_virt_arrays(common(info));
  begin_stream(info);
  begin_scan(info);
}

void begin_output(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  measure_output(info);
  check_output(info);
  picture.blends = info->do_fancy_upsampling != FALSE;
  picture.full_width = info->output_width;
  picture.spare_row = allocate_bytes(info, size_t{info->output_width} * most_components);
  info->output_scanline = 0;
  begin_input(info, picture.multi_scan || info->buffered_image != FALSE);
}

/// The progress hook sees every scan, so that it can refuse a file with too many.
bool record_file(j_decompress_ptr info, int passes) {
  constexpr int usual_scans = 10;
  set_passes(info, 0, passes);
  while (!picture_of(info).saw_end) {
    const int scans = info->input_scan_number;
    report_progress(info, static_cast<JDIMENSION>(scans - 1),
                    static_cast<JDIMENSION>(greater(scans, usual_scans)));
    if (consume_input(info) == JPEG_SUSPENDED) {
      return false;
    }
  }
  return true;
}

int passes_of_output(j_decompress_ptr info) {
  const bool fits_colors = info->quantize_colors != FALSE && info->two_pass_quantize != FALSE &&
                           info->colormap == nullptr && info->out_color_components == 3;
  return fits_colors ? 2 : 1;
}

boolean begin_pass(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  const int passes = picture.passes_done + passes_of_output(info);
  const int later_passes = info->buffered_image != FALSE && !picture.saw_end ? 1 : 0;
  if (info->global_state != state::choosing_colors) {
    picture.smooths_blocks = info->do_block_smoothing != FALSE;
    reset_pass(info);
    reset_resizer(info);
    info->output_scanline = info->output_iMCU_row = 0;
    info->global_state = state::choosing_colors;
    set_passes(info, picture.passes_done, passes + later_passes);
  }
  if (info->quantize_colors != FALSE && !prepare_quantizer(info)) {
    return FALSE;
  }
  set_passes(info, passes - 1, passes + later_passes);
  picture.passes_done = passes;
  info->global_state = info->raw_data_out != FALSE ? state::reading_planes : state::reading_rows;
  return TRUE;
}

/// Returns false if there are no rows left.
bool begin_rows(j_decompress_ptr info) {
  if (info->output_scanline >= info->output_height) {
    warn(info, JWRN_TOO_MUCH_DATA);
    return false;
  }
  report_progress(info, info->output_scanline, info->output_height);
  return true;
}

JDIMENSION mcu_height_of(j_decompress_ptr info) {
  return static_cast<JDIMENSION>(info->max_v_samp_factor * info->min_DCT_scaled_size);
}

void advance(j_decompress_ptr info, JDIMENSION rows) {
  info->output_scanline += rows;
  info->output_iMCU_row = (info->output_scanline + mcu_height_of(info) - 1) / mcu_height_of(info);
  if (!picture_of(info).recorded) {
    info->input_iMCU_row = info->output_iMCU_row;
  }
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

boolean jpeg_start_decompress(j_decompress_ptr info) {
  require_state(info, state::ready, state::preloading, state::choosing_colors);
  Picture& picture = picture_of(info);
  if (info->global_state == state::ready) {
    begin_output(info);
    if (info->buffered_image != FALSE) {
      info->global_state = state::between_passes;
      return TRUE;
    }
    info->global_state = state::preloading;
  }
  if (info->global_state == state::preloading) {
    picture.passes_done = picture.recorded ? 1 : 0;
    if (picture.recorded && !record_file(info, 1 + passes_of_output(info))) {
      return FALSE;
    }
    info->output_scan_number = info->input_scan_number;
  }
  return begin_pass(info);
}

JDIMENSION jpeg_read_scanlines(j_decompress_ptr info, JSAMPARRAY rows, JDIMENSION count) {
  require_state(info, state::reading_rows);
  if (!begin_rows(info)) {
    return 0;
  }
  const bool quantized = picture_of(info).quantizer != nullptr;
  JDIMENSION done = 0;
  while (done < count && info->output_scanline < info->output_height &&
         (quantized ? read_quantized_row(info, rows[done])
                    : read_color_row(info, info->output_scanline, rows[done]))) {
    advance(info, 1);
    ++done;
  }
  return done;
}

JDIMENSION jpeg_read_raw_data(j_decompress_ptr info, JSAMPIMAGE planes, JDIMENSION count) {
  require_state(info, state::reading_planes);
  if (!begin_rows(info)) {
    return 0;
  }
  if (count < mcu_height_of(info)) {
    fail(info, JERR_BUFFER_SIZE);
  }
  if (!decode_raw_rows(info, planes)) {
    return 0;
  }
  advance(info, mcu_height_of(info));
  return mcu_height_of(info);
}

JDIMENSION jpeg_skip_scanlines(j_decompress_ptr info, JDIMENSION count) {
  require_state(info, state::reading_rows);
  Picture& picture = picture_of(info);
  const JDIMENSION left = info->output_height - info->output_scanline;
  if (count >= left) {
    // As with libjpeg, the rest of the input stays unread.
    picture.saw_end |= info->buffered_image == FALSE;
    advance(info, left);
    return left;
  }
  // The resizer drops the rows that it does not need, and a decoder that has not begun can crop.
  if (!is_resized(info) && !has_stored_rows(info)) {
    picture.pass.first_row += picture.pass.started ? 0 : count;
    for (JDIMENSION i = 0; i < count && picture.pass.started; ++i) {
      if (!decode_row(info, picture.spare_row)) {
        fail(info, JERR_CANT_SUSPEND);
      }
    }
  }
  advance(info, count);
  return count;
}

void jpeg_crop_scanline(j_decompress_ptr info, JDIMENSION* x, JDIMENSION* width) {
  require_state(info, state::reading_rows, state::between_passes);
  Picture& picture = picture_of(info);
  if (info->output_scanline != 0) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
  if (x == nullptr || width == nullptr) {
    fail(info, JERR_BAD_CROP_SPEC);
  }
  if (*width == 0 || uint64_t{*x} + *width > picture.full_width) {
    fail(info, JERR_WIDTH_OVERFLOW);
  }
  if (*width == info->output_width && *x == picture.crop_x) {
    return;
  }
  // A read that suspended has begun to decode whole rows.
  if (picture.pass.started && !has_stored_rows(info) && !is_resized(info)) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
  const int factor = info->num_components == 1 ? 1 : info->max_h_samp_factor;
  const JDIMENSION excess = *x % static_cast<JDIMENSION>(factor * info->min_DCT_scaled_size);
  picture.crop_x = *x -= excess;
  info->output_width = *width += excess;
  for (int i = 0; i < info->num_components; ++i) {
    jpeg_component_info& component = info->comp_info[i];
    component.downsampled_width =
        scale_up(*width, component.h_samp_factor, info->max_h_samp_factor);
  }
}

boolean jpeg_start_output(j_decompress_ptr info, int scan) {
  require_state(info, state::between_passes, state::choosing_colors);
  info->output_scan_number =
      clamp(scan, 1, picture_of(info).saw_end ? info->input_scan_number : INT32_MAX);
  return begin_pass(info);
}

boolean jpeg_finish_output(j_decompress_ptr info) {
  require_state(info, state::reading_rows, state::reading_planes, state::ending_pass);
  if (info->buffered_image == FALSE) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
  info->global_state = state::ending_pass;
  while (info->input_scan_number <= info->output_scan_number && !picture_of(info).saw_end) {
    if (consume_input(info) == JPEG_SUSPENDED) {
      return FALSE;
    }
  }
  info->global_state = state::between_passes;
  return TRUE;
}

void jpeg_new_colormap(j_decompress_ptr info) {
  require_state(info, state::between_passes);
  if (info->quantize_colors == FALSE || info->colormap == nullptr ||
      info->out_color_components != 3) {
    fail(info, JERR_MODE_CHANGE);
  }
  forget_colormap(info);
}

jvirt_barray_ptr* jpeg_read_coefficients(j_decompress_ptr info) {
  require_state(info, state::ready, state::reading_blocks, state::stopping, state::between_passes);
  Picture& picture = picture_of(info);
  if (info->global_state == state::ready) {
    info->buffered_image = TRUE;
    info->raw_data_out = FALSE;
    begin_input(info, true);
    info->global_state = state::reading_blocks;
  }
  if (info->buffered_image == FALSE) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
  if (info->global_state == state::reading_blocks) {
    if (!record_file(info, 2)) {
      return nullptr;
    }
    set_passes(info, 1, 2);
    info->global_state = state::stopping;
  }
  if (picture.blocks == nullptr || info->global_state == state::between_passes) {
    decode_blocks(info);
  }
  return picture.blocks;
}
