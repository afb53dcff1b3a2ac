// The common way in: rows gather in a strip, which fxdct converts and transforms.
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/compress/compressor.hpp"

namespace fxdct::libjpeg {
namespace {

bool fits_encoder(const JQUANT_TBL& table) {
  bool positive = true;
  for (const UINT16 step : table.quantval) {
    positive &= step != 0;
  }
  return positive && !is_coarse(table);
}

bool has_usual_components(j_compress_ptr info) {
  const bool encoder_names_them = compressor_of(info).whole_frame;
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    const int largest = i == 0 ? 2 : 1;
    if (greater(component.h_samp_factor, component.v_samp_factor) > largest ||
        !fits_encoder(steps_of(info, component.quant_tbl_no)) ||
        (encoder_names_them && component.component_id != i + 1)) {
      return false;
    }
  }
  return info->num_components == 1 ||
         info->comp_info[1].quant_tbl_no == info->comp_info[2].quant_tbl_no;
}

fxdct_sampling sampling_of(j_compress_ptr info) {
  if (info->num_components == 1) {
    return FXDCT_SAMPLING_GRAY;
  }
  if (info->max_h_samp_factor == 2) {
    return info->max_v_samp_factor == 2 ? FXDCT_SAMPLING_420 : FXDCT_SAMPLING_422;
  }
  return info->max_v_samp_factor == 2 ? FXDCT_SAMPLING_440 : FXDCT_SAMPLING_444;
}

void separate(const uint8_t* __restrict from, size_t width, uint8_t* __restrict first,
              uint8_t* __restrict second, uint8_t* __restrict third) {
  for (size_t x = 0; x < width; ++x) {
    first[x] = from[3 * x];
    second[x] = from[3 * x + 1];
    third[x] = from[3 * x + 2];
  }
}

}  // namespace

void check_input_conversion(j_compress_ptr info) {
  const J_COLOR_SPACE from = info->in_color_space;
  const J_COLOR_SPACE to = info->jpeg_color_space;
  if (!has_components(from, info->input_components)) {
    fail(info, JERR_BAD_IN_COLORSPACE);
  }
  if (!has_components(to, info->num_components)) {
    fail(info, JERR_BAD_J_COLORSPACE);
  }
  const bool unchanged = from == to && info->input_components == info->num_components;
  const bool from_rgb =
      layout_of(from).is_rgb && (to == JCS_GRAYSCALE || to == JCS_RGB || to == JCS_YCbCr);
  if (!unchanged && !from_rgb && !(from == JCS_YCbCr && to == JCS_GRAYSCALE) &&
      !(from == JCS_CMYK && to == JCS_YCCK)) {
    fail(info, JERR_CONVERSION_NOTIMPL);
  }
  if (info->CCIR601_sampling != FALSE) {
    fail(info, JERR_CCIR601_NOTIMPL);
  }
}

bool prepare_pixel_strip(j_compress_ptr info) {
  if ((info->jpeg_color_space != JCS_YCbCr && info->jpeg_color_space != JCS_GRAYSCALE) ||
      info->smoothing_factor != 0 || !has_usual_components(info)) {
    return false;
  }
  Compressor& own = compressor_of(info);
  fxdct_encoder_options& options = own.options;
  const bool planar = info->in_color_space == JCS_YCbCr;
  options.width = info->image_width;
  options.height = info->image_height;
  options.format = planar ? FXDCT_FORMAT_I444 : layout_of(info->in_color_space).format;
  options.sampling = sampling_of(info);
  options.luminance_table = steps_of(info, info->comp_info[0].quant_tbl_no).quantval;
  options.chrominance_table =
      steps_of(info, info->comp_info[info->num_components - 1].quant_tbl_no).quantval;
  options.any_rows = own.whole_frame;

  constexpr int cache_line = 64;
  const size_t stride =
      round_up(static_cast<JDIMENSION>(fxdct_row_size(options.format, options.width)), cache_line);
  for (size_t i = 0; i < (planar ? 3 : 1); ++i) {
    own.strip.data[i] = allocate_bytes(info, stride * own.strip_height);
    own.strip.stride[i] = static_cast<ptrdiff_t>(stride);
  }
  return true;
}

void store_pixels(j_compress_ptr info, const JSAMPLE* row, JDIMENSION y) {
  const Compressor& own = compressor_of(info);
  const auto place = [&](size_t plane) {
    return const_cast<uint8_t*>(own.strip.data[plane]) +
           static_cast<ptrdiff_t>(y) * own.strip.stride[plane];
  };
  if (own.options.format == FXDCT_FORMAT_I444) {
    return separate(row, info->image_width, place(0), place(1), place(2));
  }
  // Where alpha comes first, dropping one byte makes it come last.
  const auto offset = static_cast<size_t>(layout_of(info->in_color_space).offset);
  memcpy(place(0), row + offset,
         size_t{info->image_width} * static_cast<size_t>(info->input_components) - offset);
}

}  // namespace fxdct::libjpeg
