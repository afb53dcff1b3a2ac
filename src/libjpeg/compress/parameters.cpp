// The calls that fill in a compressor's parameters.
#include "fxdct/c/block.h"
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/common/huffman_tables.hpp"

namespace fxdct::libjpeg {
namespace {

constexpr int default_quality = 75;

template <class Step>
void set_steps(j_compress_ptr info, int slot, const Step* base, int percent, bool baseline) {
  require_state(info, state::compress_idle);
  if (slot < 0 || slot >= NUM_QUANT_TBLS) {
    fail(info, JERR_DQT_INDEX, slot);
  }
  JQUANT_TBL*& table = info->quant_tbl_ptrs[slot];
  if (table == nullptr) {
    table = jpeg_alloc_quant_table(common(info));
  }
  for (size_t i = 0; i < DCTSIZE2; ++i) {
    const int64_t step = (int64_t{base[i]} * percent + 50) / 100;
    table->quantval[i] = static_cast<UINT16>(clamp<int64_t>(step, 1, baseline ? 255 : 32767));
  }
  table->sent_table = FALSE;
}

int component_count_of(j_compress_ptr info, J_COLOR_SPACE space) {
  if (space < JCS_UNKNOWN || space > JCS_YCCK) {
    fail(info, JERR_BAD_J_COLORSPACE);
  }
  const int count = space == JCS_UNKNOWN ? info->input_components : layout_of(space).components;
  if (count < 1 || count > MAX_COMPONENTS) {
    fail(info, JERR_COMPONENT_COUNT, count, MAX_COMPONENTS);
  }
  return count;
}

int component_id_of(J_COLOR_SPACE space, int index) {
  return space == JCS_RGB       ? "RGB"[index]
         : space == JCS_CMYK    ? "CMYK"[index]
         : space == JCS_UNKNOWN ? index
                                : index + 1;
}

void copy_component(j_decompress_ptr from, j_compress_ptr to, int index) {
  const jpeg_component_info& original = from->comp_info[index];
  jpeg_component_info& copy = to->comp_info[index];
  const int slot = original.quant_tbl_no;
  copy.component_id = original.component_id;
  copy.h_samp_factor = original.h_samp_factor;
  copy.v_samp_factor = original.v_samp_factor;
  copy.quant_tbl_no = slot;
  if (slot < 0 || slot >= NUM_QUANT_TBLS || from->quant_tbl_ptrs[slot] == nullptr) {
    fail(to, JERR_NO_QUANT_TABLE, slot);
  }
  // A file may give a slot new steps between scans, which a compressor cannot repeat.
  if (original.quant_table != nullptr &&
      memcmp(original.quant_table->quantval, from->quant_tbl_ptrs[slot]->quantval,
             sizeof original.quant_table->quantval) != 0) {
    fail(to, JERR_MISMATCHED_QUANT_TABLE, slot);
  }
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_add_quant_table(j_compress_ptr info, int slot, const unsigned* base, int percent,
                          boolean baseline) {
  set_steps(info, slot, base, percent, baseline != FALSE);
}

void jpeg_set_linear_quality(j_compress_ptr info, int percent, boolean baseline) {
  set_steps(info, 0, fxdct_luminance_table, percent, baseline != FALSE);
  set_steps(info, 1, fxdct_chrominance_table, percent, baseline != FALSE);
}

int jpeg_quality_scaling(int quality) {
  quality = clamp(quality, 1, 100);
  return quality < 50 ? 5000 / quality : 200 - 2 * quality;
}

void jpeg_set_quality(j_compress_ptr info, int quality, boolean baseline) {
  jpeg_set_linear_quality(info, jpeg_quality_scaling(quality), baseline);
}

void jpeg_set_defaults(j_compress_ptr info) {
  require_state(info, state::compress_idle);
  if (info->comp_info == nullptr) {
    info->comp_info = allocate<jpeg_component_info>(info, MAX_COMPONENTS, JPOOL_PERMANENT);
  }
  info->data_precision = BITS_IN_JSAMPLE;
  jpeg_set_quality(info, default_quality, TRUE);
  install_standard_tables(common(info), info->dc_huff_tbl_ptrs, info->ac_huff_tbl_ptrs, true);
  reset_conditioning(info);
  info->scan_info = nullptr;
  info->num_scans = 0;
  info->raw_data_in = info->arith_code = info->optimize_coding = info->CCIR601_sampling = FALSE;
  info->smoothing_factor = 0;
  info->dct_method = JDCT_DEFAULT;
  info->restart_interval = 0;
  info->restart_in_rows = 0;
  info->JFIF_major_version = info->JFIF_minor_version = 1;
  info->density_unit = 0;
  info->X_density = info->Y_density = 1;
  jpeg_default_colorspace(info);
}

void jpeg_default_colorspace(j_compress_ptr info) {
  const J_COLOR_SPACE space =
      layout_of(info->in_color_space).is_rgb ? JCS_YCbCr : info->in_color_space;
  if (space < JCS_UNKNOWN || space > JCS_YCCK) {
    fail(info, JERR_BAD_IN_COLORSPACE);
  }
  jpeg_set_colorspace(info, space);
}

void jpeg_set_colorspace(j_compress_ptr info, J_COLOR_SPACE space) {
  require_state(info, state::compress_idle);
  info->jpeg_color_space = space;
  info->num_components = component_count_of(info, space);
  info->write_JFIF_header = space == JCS_GRAYSCALE || space == JCS_YCbCr;
  info->write_Adobe_marker = space == JCS_RGB || space == JCS_CMYK || space == JCS_YCCK;
  const bool has_chroma = space == JCS_YCbCr || space == JCS_YCCK;
  for (int i = 0; i < info->num_components; ++i) {
    jpeg_component_info& component = info->comp_info[i];
    const bool is_chroma = has_chroma && (i == 1 || i == 2);
    component.component_id = component_id_of(space, i);
    component.h_samp_factor = component.v_samp_factor = has_chroma && !is_chroma ? 2 : 1;
    component.quant_tbl_no = component.dc_tbl_no = component.ac_tbl_no = is_chroma ? 1 : 0;
  }
}

void jpeg_suppress_tables(j_compress_ptr info, boolean suppress) {
  const auto mark = [suppress](const auto& tables) {
    for (auto* const table : tables) {
      if (table != nullptr) {
        table->sent_table = suppress;
      }
    }
  };
  mark(info->quant_tbl_ptrs);
  mark(info->dc_huff_tbl_ptrs);
  mark(info->ac_huff_tbl_ptrs);
}

void jpeg_copy_critical_parameters(j_decompress_ptr from, j_compress_ptr to) {
  require_state(to, state::compress_idle);
  to->image_width = from->image_width;
  to->image_height = from->image_height;
  to->input_components = from->num_components;
  to->in_color_space = from->jpeg_color_space;
  jpeg_set_defaults(to);
  jpeg_set_colorspace(to, from->jpeg_color_space);
  to->data_precision = from->data_precision;
  to->CCIR601_sampling = from->CCIR601_sampling;
  for (int slot = 0; slot < NUM_QUANT_TBLS; ++slot) {
    if (const JQUANT_TBL* const original = from->quant_tbl_ptrs[slot]) {
      JQUANT_TBL*& copy = to->quant_tbl_ptrs[slot];
      copy = copy != nullptr ? copy : jpeg_alloc_quant_table(common(to));
      *copy = *original;
      copy->sent_table = FALSE;
    }
  }
  to->num_components = from->num_components;
  if (to->num_components < 1 || to->num_components > MAX_COMPONENTS) {
    fail(to, JERR_COMPONENT_COUNT, to->num_components, MAX_COMPONENTS);
  }
  for (int i = 0; i < to->num_components; ++i) {
    copy_component(from, to, i);
  }
  if (from->saw_JFIF_marker != FALSE) {
    if (from->JFIF_major_version == 1) {
      to->JFIF_minor_version = from->JFIF_minor_version;
    }
    to->density_unit = from->density_unit;
    to->X_density = from->X_density;
    to->Y_density = from->Y_density;
  }
}
