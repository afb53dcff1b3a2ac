// What the output is to be: the defaults, the sizes, and whether the layer can give it.
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/common/geometry.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

/// JFIF decides, then Adobe's segment, then the components' ids.
J_COLOR_SPACE guess_three_components(j_decompress_ptr info) {
  if (info->saw_JFIF_marker != FALSE) {
    return JCS_YCbCr;
  }
  if (info->saw_Adobe_marker != FALSE) {
    if (info->Adobe_transform > 1) {
      warn(info, JWRN_ADOBE_XFORM, info->Adobe_transform);
    }
    return info->Adobe_transform == 0 ? JCS_RGB : JCS_YCbCr;
  }
  const jpeg_component_info* const c = info->comp_info;
  const auto has_ids = [c](int first, int second, int third) {
    return c[0].component_id == first && c[1].component_id == second && c[2].component_id == third;
  };
  if (has_ids('R', 'G', 'B')) {
    return JCS_RGB;
  }
  if (!has_ids(1, 2, 3)) {
    trace(info, 1, JTRC_UNKNOWN_IDS, c[0].component_id, c[1].component_id, c[2].component_id);
  }
  return JCS_YCbCr;
}

J_COLOR_SPACE guess_four_components(j_decompress_ptr info) {
  if (info->saw_Adobe_marker == FALSE || info->Adobe_transform == 0) {
    return JCS_CMYK;
  }
  if (info->Adobe_transform != 2) {
    warn(info, JWRN_ADOBE_XFORM, info->Adobe_transform);
  }
  return JCS_YCCK;
}

/// The scale is the next multiple of 1/8, up to 2.
int scaled_block_size(j_decompress_ptr info) {
  int size = 1;
  while (size < 2 * DCTSIZE &&
         uint64_t{info->scale_num} * DCTSIZE > uint64_t{info->scale_denom} * unsigned(size)) {
    ++size;
  }
  return size;
}

/// A subsampled component gets a larger transform in place of upsampling, while that is whole.
void measure_component(j_decompress_ptr info, jpeg_component_info& component) {
  const int least = info->min_DCT_scaled_size;
  int size = least;
  while (size < DCTSIZE &&
         info->max_h_samp_factor * least % (component.h_samp_factor * size * 2) == 0 &&
         info->max_v_samp_factor * least % (component.v_samp_factor * size * 2) == 0) {
    size *= 2;
  }
  component.DCT_scaled_size = size;
  component.downsampled_width = scale_up(info->image_width, component.h_samp_factor * size,
                                         info->max_h_samp_factor * DCTSIZE);
  component.downsampled_height = scale_up(info->image_height, component.v_samp_factor * size,
                                          info->max_v_samp_factor * DCTSIZE);
}

bool is_rgb_output(J_COLOR_SPACE space) { return layout_of(space).is_rgb || space == JCS_RGB565; }

bool can_convert(J_COLOR_SPACE from, J_COLOR_SPACE to) {
  if (to == JCS_GRAYSCALE || is_rgb_output(to)) {
    return from == JCS_GRAYSCALE || from == JCS_YCbCr || from == JCS_RGB;
  }
  return from == to || (from == JCS_YCCK && to == JCS_CMYK);
}

void check_conversion(j_decompress_ptr info) {
  if (!has_components(info->jpeg_color_space, info->num_components)) {
    fail(info, JERR_BAD_J_COLORSPACE);
  }
  if (!can_convert(info->jpeg_color_space, info->out_color_space)) {
    fail(info, JERR_CONVERSION_NOTIMPL);
  }
  if (info->CCIR601_sampling != FALSE) {
    fail(info, JERR_CCIR601_NOTIMPL);
  }
}

}  // namespace

void choose_defaults(j_decompress_ptr info) {
  const int count = info->num_components;
  info->jpeg_color_space = count == 1   ? JCS_GRAYSCALE
                           : count == 3 ? guess_three_components(info)
                           : count == 4 ? guess_four_components(info)
                                        : JCS_UNKNOWN;
  info->out_color_space = count == 3 ? JCS_RGB : count == 4 ? JCS_CMYK : info->jpeg_color_space;
  info->scale_num = info->scale_denom = 1;
  info->output_gamma = 1;
  info->buffered_image = info->raw_data_out = info->quantize_colors = FALSE;
  info->dct_method = JDCT_DEFAULT;
  info->do_fancy_upsampling = info->do_block_smoothing = info->two_pass_quantize = TRUE;
  info->dither_mode = JDITHER_FS;
  info->desired_number_of_colors = MAXJSAMPLE + 1;
  info->colormap = nullptr;
  info->enable_1pass_quant = info->enable_external_quant = info->enable_2pass_quant = FALSE;
}

void measure_output(j_decompress_ptr info) {
  info->min_DCT_scaled_size = scaled_block_size(info);
  info->output_width = scale_up(info->image_width, info->min_DCT_scaled_size, DCTSIZE);
  info->output_height = scale_up(info->image_height, info->min_DCT_scaled_size, DCTSIZE);
  for (int i = 0; i < info->num_components; ++i) {
    measure_component(info, info->comp_info[i]);
  }
  const J_COLOR_SPACE space = info->out_color_space;
  const int components = space == JCS_RGB565 ? 3 : layout_of(space).components;
  info->out_color_components = components != 0 ? components : info->num_components;
  info->output_components = info->quantize_colors != FALSE ? 1 : info->out_color_components;
  info->rec_outbuf_height = 1;
}

bool scales_evenly(j_decompress_ptr info) {
  bool even = true;
  for (int i = 0; i < info->num_components; ++i) {
    even &= info->comp_info[i].DCT_scaled_size == decoded_block_size(info);
  }
  return even;
}

void check_output(j_decompress_ptr info) {
  const bool quantized = info->quantize_colors != FALSE;
  if (info->raw_data_out == FALSE) {
    check_conversion(info);
  } else if (quantized || !scales_evenly(info)) {
    fail(info, JERR_NOTIMPL);
  }
  if ((quantized && info->out_color_space == JCS_RGB565) ||
      (info->num_components == 2 && !is_resized(info) && !scales_evenly(info))) {
    fail(info, JERR_NOTIMPL);
  }
  require_whole_ratios(info);
}

}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_calc_output_dimensions(j_decompress_ptr info) {
  require_state(info, state::ready);
  measure_output(info);
}
