// Running fxdct's decoder on the stream.
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/common/memory.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

/// libjpeg sets no limit, and leaves that to a progress hook.
constexpr uint32_t any_number_of_scans = UINT32_MAX;

#if defined(C_ARITH_CODING_SUPPORTED) || defined(D_ARITH_CODING_SUPPORTED)
constexpr J_MESSAGE_CODE bad_arithmetic_code = JWRN_ARITH_BAD_CODE;
#else
constexpr J_MESSAGE_CODE bad_arithmetic_code = JWRN_HUFF_BAD_CODE;
#endif

/// The layer has checked the stream's segments, so any refusal is of a combination of features.
void check(j_decompress_ptr info, fxdct_status status) {
  if (status < FXDCT_OK) {
    fail(info, JERR_NOTIMPL);
  }
}

bool all_components_came(j_decompress_ptr info) {
  bool all = true;
  for (int i = 0; i < info->num_components; ++i) {
    all &= info->comp_info[i].quant_table != nullptr;
  }
  return all;
}

/// Takes the decoder's last word. It does not say which way the data was damaged.
void report_damage(j_decompress_ptr info, fxdct_status status) {
  Picture& picture = picture_of(info);
  check(info, status);
  if (status == FXDCT_WARNING_DAMAGED && !picture.damage_reported && all_components_came(info)) {
    picture.damage_reported = true;
    warn(info, info->arith_code != FALSE ? bad_arithmetic_code : JWRN_HIT_MARKER);
  }
}

void open_decoder(j_decompress_ptr info) {
  Decompressor& own = decompressor_of(info);
  Picture& picture = own.picture;
  fxdct_source& source = picture.pass.source = {};
  source.data = picture.stream.bytes;
  source.size = picture.recorded ? picture.stream.whole_size : picture.stream.size;
  source.open_ended = !picture.recorded;
  const auto open = picture.smooths_blocks ? fxdct_decoder_open : open_unsmoothed;
  check(info, open(&own.decoder, &source, FXDCT_OPEN_ANY_COMPONENTS));
  check(info, fxdct_decoder_parse_header(&own.decoder, nullptr));
}

void reserve_workspace(j_decompress_ptr info, size_t size) {
  Picture& picture = picture_of(info);
  if (size > picture.workspace_size) {
    // Each later pass has more scans to follow, so the memory grows by more than it must.
    size = greater(size, lesser(2 * picture.workspace_size, size + (size_t{1} << 24)));
    picture.workspace = allocate_bytes(info, size);
    picture.workspace_size = size;
  }
}

/// The fastest way gains nothing from a source that gives a few kilobytes at a time.
size_t choose_workspace_size(j_decompress_ptr info, const fxdct_decoder_plan& plan) {
  constexpr size_t ample_input = 16384;
  const bool ample = picture_of(info).recorded || info->src->bytes_in_buffer >= ample_input;
  const size_t size = ample ? plan.fastest_workspace_size : plan.workspace_size;
  return size <= static_cast<size_t>(info->mem->max_alloc_chunk) ? size : plan.least_workspace_size;
}

fxdct_format decoded_format(j_decompress_ptr info) {
  const J_COLOR_SPACE space = info->out_color_space;
  if (info->raw_data_out != FALSE || picture_of(info).pass.upsampled) {
    return FXDCT_FORMAT_PLANES;
  }
  if (space == JCS_RGB565 && !is_resized(info)) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? FXDCT_FORMAT_RGB565_BE : FXDCT_FORMAT_RGB565_LE;
  }
  if (layout_of(space).is_rgb) {
    return layout_of(space).format;
  }
  return info->out_color_components == 1   ? FXDCT_FORMAT_GRAY8
         : info->out_color_components == 3 ? FXDCT_FORMAT_RGB888
                                           : FXDCT_FORMAT_CMYK8888;
}

fxdct_color_space stored_color_space(j_decompress_ptr info) {
  const J_COLOR_SPACE space = info->jpeg_color_space;
  const bool converted = info->raw_data_out == FALSE && space != info->out_color_space;
  return converted && space == JCS_YCbCr  ? FXDCT_COLOR_SPACE_YCBCR
         : converted && space == JCS_YCCK ? FXDCT_COLOR_SPACE_YCCK
                                          : unconverted_space(info->num_components);
}

void choose_options(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  fxdct_decoder_options& options = picture.pass.options = {};
  picture.pass.upsampled = needs_upsampler(info);
  options.format = decoded_format(info);
  options.upsampling = picture.blends ? FXDCT_UPSAMPLING_SMOOTH : FXDCT_UPSAMPLING_NEAREST;
  options.scale = static_cast<uint32_t>(DCTSIZE / decoded_block_size(info));
  options.max_scans = any_number_of_scans;
  options.any_rows = true;
  if (info->out_color_space == JCS_RGB565 && info->dither_mode != JDITHER_NONE &&
      info->raw_data_out == FALSE && !is_resized(info)) {
    options.dither = FXDCT_DITHER_ORDERED;
  }
  const JDIMENSION top = picture.pass.upsampled ? 0 : picture.pass.first_row;
  picture.pass.whole = is_resized(info) || info->output_width == picture.full_width;
  if (!picture.pass.whole || top > 0) {
    options.crop = {picture.crop_x, top, info->output_width, info->output_height - top};
  }
}

/// An output pass of a recorded file waits for the whole of the scan that it is to show.
bool await_scans(j_decompress_ptr info) {
  const Picture& picture = picture_of(info);
  while (picture.recorded && !picture.saw_end &&
         picture.stream.whole_scans < info->output_scan_number) {
    if (consume_input(info) == JPEG_SUSPENDED) {
      return false;
    }
  }
  return true;
}

bool start_pass(j_decompress_ptr info) {
  if (!await_scans(info)) {
    return false;
  }
  Decompressor& own = decompressor_of(info);
  Picture& picture = own.picture;
  Pass& pass = picture.pass;
  open_decoder(info);
  if (info->num_components != 2) {
    check(info, fxdct_decoder_set_color_space(&own.decoder, stored_color_space(info)));
  }
  choose_options(info);
  fxdct_decoder_plan plan;
  check(info, fxdct_decoder_make_plan(&own.decoder, &pass.options, &plan));
  reserve_workspace(info, choose_workspace_size(info, plan));
  check(info, fxdct_decoder_start(&own.decoder, &pass.options, picture.workspace,
                                  picture.workspace_size));
  pass.width = plan.width;
  pass.rows_left = pass.height = plan.height;
  pass.started = true;
  return true;
}

/// Gives the decoder, which has used up the stream, the next piece of a single scan.
bool refill_stream(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  picture.stream.size = 0;
  if (!picture.scan.open) {
    picture.pass.source.open_ended = false;
  } else if (!copy_scan_data(info)) {
    return false;
  }
  picture.pass.source.data = picture.stream.bytes;
  picture.pass.source.size = picture.stream.size;
  return true;
}

fxdct_status step(j_decompress_ptr info, const fxdct_planes& to, uint32_t rows) {
  fxdct_rectangle area;
  fxdct_status status = FXDCT_AGAIN;
  while (status == FXDCT_AGAIN) {
    status = fxdct_decoder_read_rows(&decompressor_of(info).decoder, &to, rows, &area);
  }
  return status;
}

/// Memory for a row of MCUs in each component.
fxdct_planes own_planes(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  fxdct_planes planes{};
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    const JDIMENSION width = round_up(component.width_in_blocks, component.h_samp_factor) * DCTSIZE;
    const auto height = static_cast<JDIMENSION>(component.v_samp_factor * DCTSIZE);
    JSAMPARRAY& rows = picture.planes[i];
    if (rows == nullptr) {
      rows = allocate_rows(info, width, height);
      for (size_t y = 0; y < height; ++y) {
        memset(rows[y], CENTERJSAMPLE, width);
      }
    }
    planes.data[i] = rows[0];
    planes.stride[i] = rows[1] - rows[0];
  }
  return planes;
}

void request_blocks(j_decompress_ptr info) {
  auto* const arrays = allocate<jvirt_barray_ptr>(info, MAX_COMPONENTS);
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    arrays[i] = info->mem->request_virt_barray(
        common(info), JPOOL_IMAGE, TRUE,
        round_up(component.width_in_blocks, component.h_samp_factor),
        round_up(component.height_in_blocks, component.v_samp_factor),
        static_cast<JDIMENSION>(component.v_samp_factor));
  }
  info->mem->realize_virt_arrays(common(info));
  picture_of(info).blocks = arrays;
}

}  // namespace

void reset_pass(j_decompress_ptr info) { picture_of(info).pass = {}; }

// Damage is reported with the last row, since a program need not call jpeg_finish_decompress.
bool decode_into(j_decompress_ptr info, const fxdct_planes& to, uint32_t rows) {
  Picture& picture = picture_of(info);
  fxdct_status status = FXDCT_OK;
  while ((status = step(info, to, rows)) == FXDCT_NEED_INPUT) {
    if (!refill_stream(info)) {
      return false;
    }
  }
  check(info, status);
  picture.pass.rows_left -= lesser(rows, picture.pass.rows_left);
  if (picture.pass.rows_left == 0 && (picture.recorded || !picture.scan.open)) {
    report_damage(info, step(info, to, rows));
  }
  return true;
}

bool decode_row(j_decompress_ptr info, JSAMPROW row) {
  if (!picture_of(info).pass.started && !start_pass(info)) {
    return false;
  }
  return picture_of(info).pass.upsampled ? read_upsampled_row(info, row)
                                         : decode_into(info, {{row}, {}}, 1);
}

// The caller's rows may lie anywhere, and end with the last block that touches the picture.
bool decode_raw_rows(j_decompress_ptr info, JSAMPIMAGE planes) {
  if (!picture_of(info).pass.started && !start_pass(info)) {
    return false;
  }
  const auto block_size = static_cast<size_t>(info->min_DCT_scaled_size);
  const auto mcu_height =
      static_cast<uint32_t>(info->max_v_samp_factor * info->min_DCT_scaled_size);
  if (!decode_into(info, own_planes(info), mcu_height)) {
    return false;
  }
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    const auto factor = static_cast<size_t>(component.v_samp_factor);
    const size_t block_rows =
        lesser(factor, component.height_in_blocks - info->output_scanline / mcu_height * factor);
    for (size_t y = 0; y < block_rows * block_size && component.component_needed != FALSE; ++y) {
      memcpy(planes[i][y], picture_of(info).planes[i][y], component.width_in_blocks * block_size);
    }
  }
  return true;
}

void decode_blocks(j_decompress_ptr info) {
  Decompressor& own = decompressor_of(info);
  Picture& picture = own.picture;
  if (picture.blocks == nullptr) {
    request_blocks(info);
  }
  if (picture.stream.whole_scans == 0) {
    return;
  }
  reset_pass(info);
  open_decoder(info);
  fxdct_coefficients coefficients;
  check(info, fxdct_decoder_describe_coefficients(&own.decoder, &coefficients));
  for (int i = 0; i < info->num_components; ++i) {
    const VirtualArray& array = array_of(picture.blocks[i]);
    coefficients.components[i].blocks = reinterpret_cast<int16_t*>(array.rows[0]);
    coefficients.components[i].columns = static_cast<uint32_t>(array.row_size / sizeof(JBLOCK));
  }
  reserve_workspace(info, FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE);
  const auto steps = info->total_iMCU_rows * static_cast<JDIMENSION>(picture.stream.whole_scans);
  fxdct_status status = FXDCT_AGAIN;
  for (JDIMENSION done = 0; status == FXDCT_AGAIN; ++done) {
    report_progress(info, done, greater(steps, done + 1));
    status = fxdct_decoder_read_coefficients(&own.decoder, &coefficients, any_number_of_scans,
                                             picture.workspace, picture.workspace_size);
  }
  report_damage(info, status);
}

}  // namespace fxdct::libjpeg
