// Rows that the layer makes from planes. fxdct has no pixel format for two components, and its crop
// blends across the sides, where libjpeg's takes them for the edges of the picture.
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {

struct Upsampler {
  JSAMPARRAY bands[most_components];  ///< the last two rows of MCUs
  JSAMPARRAY full;                    ///< a row of each component at full resolution
  uint16_t* sums;                     ///< of two rows, with a column to spare on each side
};

namespace {

int across_of(j_decompress_ptr info, const jpeg_component_info& component) {
  return info->max_h_samp_factor / component.h_samp_factor;
}

int down_of(j_decompress_ptr info, const jpeg_component_info& component) {
  return info->max_v_samp_factor / component.v_samp_factor;
}

JDIMENSION band_height_of(j_decompress_ptr info, const jpeg_component_info& component) {
  return static_cast<JDIMENSION>(component.v_samp_factor * decoded_block_size(info));
}

/// Only doubling is ever smooth, and across only in a component of some width.
bool is_blended(j_decompress_ptr info, const jpeg_component_info& component) {
  const int across = across_of(info, component);
  const int down = down_of(info, component);
  const JDIMENSION whole_width = scale_up(picture_of(info).full_width, 1, across);
  return picture_of(info).blends && decoded_block_size(info) > 1 &&
         (across == 2 ? down <= 2 && whole_width > 2 && component.downsampled_width > 1
                      : across == 1 && down == 2);
}

Upsampler& upsampler_of(j_decompress_ptr info) {
  Upsampler*& own = picture_of(info).upsampler;
  if (own == nullptr) {
    const JDIMENSION width = info->image_width + 2;
    own = allocate<Upsampler>(info);
    own->full = allocate_rows(info, width, most_components);
    own->sums = allocate<uint16_t>(info, width);
    for (int i = 0; i < info->num_components; ++i) {
      own->bands[i] = allocate_rows(info, width, 2 * band_height_of(info, info->comp_info[i]));
    }
  }
  return *own;
}

/// Decodes on to the band that has row `y`, or to the last.
bool decode_bands(j_decompress_ptr info, const Upsampler& own, JDIMENSION y) {
  Pass& pass = picture_of(info).pass;
  const auto height = static_cast<JDIMENSION>(info->max_v_samp_factor * decoded_block_size(info));
  for (; pass.bands_done <= y / height && pass.rows_left > 0; ++pass.bands_done) {
    fxdct_planes planes{};
    for (int i = 0; i < info->num_components; ++i) {
      planes.data[i] = own.bands[i][pass.bands_done % 2 * band_height_of(info, info->comp_info[i])];
      planes.stride[i] = own.bands[i][1] - own.bands[i][0];
    }
    if (!decode_into(info, planes, height)) {
      return false;
    }
  }
  return true;
}

/// Doubles a row of sums with weights of 3 and 1.
void widen(uint16_t* __restrict sums, size_t count, int left_bias, int right_bias,
           JSAMPLE* __restrict to) {
  sums[0] = sums[1];
  sums[count + 1] = sums[count];
  for (size_t x = 0; x < count; ++x) {
    to[2 * x] = static_cast<JSAMPLE>((3 * sums[x + 1] + sums[x] + left_bias) >> 4);
    to[2 * x + 1] = static_cast<JSAMPLE>((3 * sums[x + 1] + sums[x + 2] + right_bias) >> 4);
  }
}

const JSAMPLE* upsample(j_decompress_ptr info, const Upsampler& own, int index, JDIMENSION y) {
  const jpeg_component_info& component = info->comp_info[index];
  const int across = across_of(info, component);
  const int down = down_of(info, component);
  const size_t count = scale_up(picture_of(info).pass.width, 1, across);
  const JDIMENSION ring = 2 * band_height_of(info, component);
  const JDIMENSION row = y / static_cast<JDIMENSION>(down);
  const JSAMPLE* const near = own.bands[index][row % ring];
  JSAMPLE* const to = own.full[index];
  if (!is_blended(info, component)) {
    for (size_t x = 0; x < picture_of(info).pass.width && across > 1; ++x) {
      to[x] = near[x / static_cast<size_t>(across)];
    }
    return across > 1 ? to : near;
  }
  const JDIMENSION last = scale_up(picture_of(info).pass.height, 1, down) - 1;
  const JDIMENSION other = down == 1    ? row
                           : y % 2 == 0 ? greater(row, 1U) - 1
                                        : lesser(row + 1, last);
  const JSAMPLE* const far = own.bands[index][other % ring];
  uint16_t* const sums = own.sums;
  for (size_t x = 0; x < count; ++x) {
    sums[x + 1] = static_cast<uint16_t>(3 * near[x] + far[x]);
  }
  if (across == 2) {
    widen(sums, count, down == 2 ? 8 : 4, down == 2 ? 7 : 8, to);
  }
  for (size_t x = 0; x < count && across == 1; ++x) {
    to[x] = static_cast<JSAMPLE>((sums[x + 1] + 1 + y % 2) >> 2);
  }
  return to;
}

/// JFIF's conversion in 16-bit fractions. `flip` is 255 for inks. A row may be its own result.
void convert(const JSAMPLE* const* from, size_t width, int flip, JSAMPARRAY to) {
  constexpr size_t run = 64;
  for (size_t start = 0; start < width; start += run) {
    JSAMPLE colors[3][run];
    const size_t count = lesser(run, width - start);
    for (size_t i = 0, x = start; i < count; ++i, ++x) {
      const int cb = from[1][x] - CENTERJSAMPLE;
      const int cr = from[2][x] - CENTERJSAMPLE;
      const auto add_to_luma = [&](int offset) {
        return static_cast<JSAMPLE>(clamp(from[0][x] + ((offset + 32768) >> 16), 0, 255) ^ flip);
      };
      colors[0][i] = add_to_luma(91881 * cr);
      colors[1][i] = add_to_luma(-22554 * cb - 46802 * cr);
      colors[2][i] = add_to_luma(116130 * cb);
    }
    for (size_t c = 0; c < 3; ++c) {
      memcpy(to[c] + start, colors[c], count);
    }
  }
}

}  // namespace

bool needs_upsampler(j_decompress_ptr info) {
  bool blends_across = false;
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    blends_across |= across_of(info, component) == 2 && picture_of(info).blends;
  }
  const bool has_sides = info->output_width != picture_of(info).full_width && blends_across &&
                         scales_evenly(info) && info->out_color_components >= 3 &&
                         info->out_color_space != JCS_RGB565;
  return info->raw_data_out == FALSE && (info->num_components == 2 || has_sides);
}

bool read_upsampled_row(j_decompress_ptr info, JSAMPROW row) {
  Pass& pass = picture_of(info).pass;
  const Upsampler& own = upsampler_of(info);
  if (!decode_bands(info, own, pass.first_row + 1)) {
    return false;
  }
  const JSAMPLE* channels[most_components] = {};
  for (int i = 0; i < info->num_components; ++i) {
    channels[i] = upsample(info, own, i, pass.first_row);
  }
  ++pass.first_row;
  const J_COLOR_SPACE space = info->jpeg_color_space;
  if (space != info->out_color_space && space != JCS_RGB) {
    convert(channels, pass.width, space == JCS_YCCK ? MAXJSAMPLE : 0, own.full);
    memcpy(static_cast<void*>(channels), static_cast<void*>(own.full), 3 * sizeof *channels);
  }
  const fxdct_format format = layout_of(info->out_color_space).format;
  const bool reversed = format == FXDCT_FORMAT_BGR888 || format == FXDCT_FORMAT_BGRA8888;
  const auto size = static_cast<size_t>(info->out_color_components);
  const size_t width = pass.width;
  for (size_t i = 0; i < size; ++i) {
    const JSAMPLE* const from = channels[reversed && i < 3 ? 2 - i : i];
    for (size_t x = 0; x < width; ++x) {
      row[x * size + i] = from != nullptr ? from[x] : MAXJSAMPLE;
    }
  }
  return true;
}

}  // namespace fxdct::libjpeg
