// The sizes of a frame and of a scan. Both kinds of object show them in fields of the same names.
#pragma once

#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

template <class Info>
void check_frame(Info* info) {
  if (info->image_width == 0 || info->image_height == 0 || info->num_components <= 0) {
    fail(info, JERR_EMPTY_IMAGE);
  }
  if (greater(info->image_width, info->image_height) > JPEG_MAX_DIMENSION) {
    fail(info, JERR_IMAGE_TOO_BIG, JPEG_MAX_DIMENSION);
  }
  if (info->data_precision != BITS_IN_JSAMPLE) {
    fail(info, JERR_BAD_PRECISION, info->data_precision);
  }
  if (info->num_components > MAX_COMPONENTS) {
    fail(info, JERR_COMPONENT_COUNT, info->num_components, MAX_COMPONENTS);
  }
}

template <class Info>
void measure_frame(Info* info) {
  check_frame(info);
  int& across = info->max_h_samp_factor = 1;
  int& down = info->max_v_samp_factor = 1;
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    if (lesser(component.h_samp_factor, component.v_samp_factor) < 1 ||
        greater(component.h_samp_factor, component.v_samp_factor) > MAX_SAMP_FACTOR) {
      fail(info, JERR_BAD_SAMPLING);
    }
    across = greater(across, component.h_samp_factor);
    down = greater(down, component.v_samp_factor);
  }
  for (int i = 0; i < info->num_components; ++i) {
    jpeg_component_info& component = info->comp_info[i];
    component.component_index = i;
    component.DCT_scaled_size = DCTSIZE;
    component.downsampled_width = scale_up(info->image_width, component.h_samp_factor, across);
    component.downsampled_height = scale_up(info->image_height, component.v_samp_factor, down);
    component.width_in_blocks = scale_up(component.downsampled_width, 1, DCTSIZE);
    component.height_in_blocks = scale_up(component.downsampled_height, 1, DCTSIZE);
    component.component_needed = TRUE;
  }
  info->total_iMCU_rows = scale_up(info->image_height, 1, down * DCTSIZE);
}

/// For the components in `cur_comp_info`. Alone in a scan, each block is an MCU.
template <class Info>
void measure_scan(Info* info) {
  const bool alone = info->comps_in_scan == 1;
  const jpeg_component_info& first = *info->cur_comp_info[0];
  info->MCUs_per_row = alone ? first.width_in_blocks
                             : scale_up(info->image_width, 1, info->max_h_samp_factor * DCTSIZE);
  info->MCU_rows_in_scan = alone ? first.height_in_blocks : info->total_iMCU_rows;
  info->blocks_in_MCU = 0;
  for (int i = 0; i < info->comps_in_scan; ++i) {
    jpeg_component_info& member = *info->cur_comp_info[i];
    member.MCU_width = alone ? 1 : member.h_samp_factor;
    member.MCU_height = alone ? 1 : member.v_samp_factor;
    member.MCU_blocks = member.MCU_width * member.MCU_height;
    member.MCU_sample_width = member.MCU_width * member.DCT_scaled_size;
    member.last_col_width = static_cast<int>(member.width_in_blocks - 1) % member.MCU_width + 1;
    member.last_row_height =
        static_cast<int>(member.height_in_blocks - 1) % member.v_samp_factor + 1;
    if (info->blocks_in_MCU + member.MCU_blocks > C_MAX_BLOCKS_IN_MCU) {
      fail(info, JERR_BAD_MCU_SIZE);
    }
    for (int block = 0; block < member.MCU_blocks; ++block) {
      info->MCU_membership[info->blocks_in_MCU++] = i;
    }
  }
}

template <class Info>
void require_few_components(Info* info) {
  if (info->num_components > most_components) {
    fail(info, JERR_COMPONENT_COUNT, info->num_components, most_components);
  }
}

template <class Info>
void require_whole_ratios(Info* info) {
  for (int i = 0; i < info->num_components; ++i) {
    if (info->max_h_samp_factor % info->comp_info[i].h_samp_factor != 0 ||
        info->max_v_samp_factor % info->comp_info[i].v_samp_factor != 0) {
      fail(info, JERR_FRACT_SAMPLE_NOTIMPL);
    }
  }
}

/// Whether a progressive scan's band and bits make sense by themselves (ITU-T T.81, G.1.1.1).
inline bool is_valid_band(int members, int first, int last, int high_bit, int low_bit) {
  const bool band =
      first == 0 ? last == 0 : first > 0 && first <= last && last < DCTSIZE2 && members == 1;
  return band && low_bit >= 0 && low_bit <= 13 && (high_bit == 0 || high_bit == low_bit + 1);
}

}  // namespace fxdct::libjpeg
