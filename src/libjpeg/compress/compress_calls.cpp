// The calls that take a compressor through a picture.
#include "libjpeg/common/geometry.hpp"
#include "libjpeg/common/memory.hpp"
#include "libjpeg/compress/compressor.hpp"

namespace fxdct::libjpeg {
namespace {

Compressor& begin_picture(j_compress_ptr info) {
  info->err->reset_error_mgr(common(info));
  info->dest->init_destination(info);
  Compressor& own = *allocate<Compressor>(info);
  info->master = reinterpret_cast<jpeg_comp_master*>(&own);
  measure_frame(info);
  require_few_components(info);
  if (info->arith_code != FALSE) {
    fail(info, JERR_ARITH_NOTIMPL);
  }
  own.strip_height = static_cast<JDIMENSION>(info->max_v_samp_factor * DCTSIZE);
  info->next_scanline = 0;
  return own;
}

/// Returns false if the caller has no rows left to give.
bool begin_rows(j_compress_ptr info) {
  if (info->next_scanline >= info->image_height) {
    warn(info, JWRN_TOO_MUCH_DATA);
    return false;
  }
  report_progress(info, info->next_scanline, info->image_height);
  write_headers(info);
  return true;
}

/// With `whole_frame`, the step that writes the scans waits for jpeg_finish_compress.
bool pass_strip_on(j_compress_ptr info, JDIMENSION rows, bool last) {
  const Compressor& own = compressor_of(info);
  return (own.whole_frame && (last || !own.takes_pixels)) || encode_strip(info, rows, last);
}

/// After a suspension the caller gives the same row again, which the strip already has.
bool take_row(j_compress_ptr info, const JSAMPLE* row) {
  const Compressor& own = compressor_of(info);
  const JDIMENSION y = info->next_scanline % own.strip_height;
  const bool last = info->next_scanline + 1 == info->image_height;
  const bool ends_strip = last || y + 1 == own.strip_height;
  if (!own.strip_waits) {
    (own.takes_pixels ? store_pixels : store_samples)(info, row, y);
    if (ends_strip && !own.takes_pixels) {
      transform_stored_samples(info, y + 1);
    }
  }
  return !ends_strip || pass_strip_on(info, y + 1, last);
}

void adopt_given_blocks(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  for (int i = 0; i < info->num_components; ++i) {
    const VirtualArray& array = array_of(own.given_blocks[i]);
    fxdct_component& to = own.blocks.components[i];
    to.columns = static_cast<uint32_t>(array.row_size / sizeof(JBLOCK));
    to.rows = array.row_count;
    if (array.rows == nullptr || to.columns < info->comp_info[i].width_in_blocks ||
        to.rows < info->comp_info[i].height_in_blocks) {
      fail(info, JERR_BAD_VIRTUAL_ACCESS);
    }
    to.blocks = reinterpret_cast<int16_t*>(array.rows[0]);
  }
}

void write_scans(j_compress_ptr info, int passes_before) {
  const Compressor& own = compressor_of(info);
  set_passes(info, passes_before, passes_before + 1);
  report_progress(info, 0, info->total_iMCU_rows);
  const JDIMENSION rows =
      own.takes_pixels ? (info->image_height - 1) % own.strip_height + 1 : info->image_height;
  if (!encode_strip(info, rows, true)) {
    fail(info, JERR_CANT_SUSPEND);
  }
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_CreateCompress(j_compress_ptr info, int version, size_t size) {
  create_object(common(info), version, size, sizeof *info);
  info->input_gamma = 1;
  info->global_state = state::compress_idle;
}

void jpeg_start_compress(j_compress_ptr info, boolean write_all_tables) {
  require_state(info, state::compress_idle);
  if (write_all_tables != FALSE) {
    jpeg_suppress_tables(info, FALSE);
  }
  if (info->input_components <= 0) {
    fail(info, JERR_EMPTY_IMAGE);
  }
  Compressor& own = begin_picture(info);
  const bool raw = info->raw_data_in != FALSE;
  if (!raw) {
    check_input_conversion(info);
    require_whole_ratios(info);
  }
  plan_scans(info);
  own.takes_pixels = !raw && prepare_pixel_strip(info);
  if (!own.takes_pixels) {
    prepare_block_strip(info);
  }
  info->mem->realize_virt_arrays(common(info));
  start_encoder(info);
  write_opening(info);
  set_passes(info, 0, own.whole_frame ? 2 : 1);
  info->global_state = raw ? state::writing_planes : state::writing_rows;
}

JDIMENSION jpeg_write_scanlines(j_compress_ptr info, JSAMPARRAY rows, JDIMENSION count) {
  require_state(info, state::writing_rows);
  if (!begin_rows(info)) {
    return 0;
  }
  JDIMENSION done = 0;
  while (done < count && info->next_scanline < info->image_height && take_row(info, rows[done])) {
    ++done;
    ++info->next_scanline;
  }
  return done;
}

JDIMENSION jpeg_write_raw_data(j_compress_ptr info, JSAMPIMAGE planes, JDIMENSION count) {
  require_state(info, state::writing_planes);
  if (!begin_rows(info)) {
    return 0;
  }
  const Compressor& own = compressor_of(info);
  if (count < own.strip_height) {
    fail(info, JERR_BUFFER_SIZE);
  }
  if (!own.strip_waits) {
    transform_raw_samples(info, planes);
  }
  const JDIMENSION left = info->image_height - info->next_scanline;
  if (!pass_strip_on(info, lesser(left, own.strip_height), left <= own.strip_height)) {
    return 0;
  }
  info->next_scanline += own.strip_height;
  return own.strip_height;
}

// The caller may fill the arrays until jpeg_finish_compress.
void jpeg_write_coefficients(j_compress_ptr info, jvirt_barray_ptr* arrays) {
  require_state(info, state::compress_idle);
  jpeg_suppress_tables(info, FALSE);
  begin_picture(info).given_blocks = arrays;
  plan_scans(info);
  describe_blocks(info);
  info->mem->realize_virt_arrays(common(info));
  write_opening(info);
  info->global_state = state::writing_blocks;
}

void jpeg_finish_compress(j_compress_ptr info) {
  require_state(info, state::writing_rows, state::writing_planes, state::writing_blocks);
  if (info->global_state == state::writing_blocks) {
    adopt_given_blocks(info);
    start_encoder(info);
    write_headers(info);
    write_scans(info, 0);
  } else if (info->next_scanline < info->image_height) {
    fail(info, JERR_TOO_LITTLE_DATA);
  } else if (compressor_of(info).whole_frame) {
    write_scans(info, 1);
  }
  info->dest->term_destination(info);
  jpeg_abort(common(info));
}
