// The calls that move through the file: the header, the scans, and the end.
#include "libjpeg/common/geometry.hpp"
#include "libjpeg/common/memory.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

void begin_picture(j_decompress_ptr info) {
  picture_of(info) = {};
  info->err->reset_error_mgr(common(info));
  info->comp_info = nullptr;
  info->coef_bits = nullptr;
  info->input_scan_number = info->output_scan_number = info->unread_marker = 0;
  info->src->init_source(info);
  info->global_state = state::in_header;
}

int consume_header(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  const int result = picture.saw_end ? JPEG_REACHED_EOI : read_markers(info);
  if (result == JPEG_REACHED_EOI) {
    picture.saw_end = true;
    if (picture.saw_frame) {
      fail(info, JERR_SOF_NO_SOS);
    }
  } else if (result == JPEG_REACHED_SOS) {
    measure_frame(info);
    info->min_DCT_scaled_size = DCTSIZE;
    picture.multi_scan =
        info->progressive_mode != FALSE || info->comps_in_scan < info->num_components;
    choose_defaults(info);
    info->global_state = state::ready;
  }
  return result;
}

int record_scan(j_decompress_ptr info) {
  while (picture_of(info).scan.open) {
    if (!copy_scan_data(info)) {
      return JPEG_SUSPENDED;
    }
  }
  return JPEG_SCAN_COMPLETED;
}

/// Passes over what the decoder has not needed of a single scan. If it has decoded every block,
/// those bytes have no business there.
int drain_scan(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  const bool stray = picture.pass.whole && picture.pass.rows_left == 0;
  while (picture.scan.open) {
    picture.stray_bytes += static_cast<unsigned>(picture.pass.source.size);
    picture.pass.source.size = picture.stream.size = 0;
    if (!copy_scan_data(info)) {
      return JPEG_SUSPENDED;
    }
    picture.pass.source.size = picture.stream.size;
  }
  // The count lacks what the decoder has read ahead.
  const unsigned count = greater(picture.stray_bytes, 1U);
  picture.stray_bytes = 0;
  if (stray) {
    warn(info, JWRN_EXTRANEOUS_DATA, count, info->unread_marker);
  }
  return JPEG_SCAN_COMPLETED;
}

void require_picture(j_decompress_ptr info, int first_state) {
  if (info->global_state < first_state || info->global_state > state::stopping) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
}

}  // namespace

int consume_input(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  if (picture.saw_end) {
    return JPEG_REACHED_EOI;
  }
  if (!picture.recorded && info->output_scanline < info->output_height) {
    return JPEG_SUSPENDED;  // only reading rows moves through this scan
  }
  if (picture.scan.open) {
    return picture.recorded ? record_scan(info) : drain_scan(info);
  }
  const int result = read_markers(info);
  if (result == JPEG_REACHED_SOS) {
    if (!picture.multi_scan) {
      fail(info, JERR_EOI_EXPECTED);
    }
    begin_scan(info);
  } else if (result == JPEG_REACHED_EOI) {
    end_stream(info);
    picture.saw_end = true;
    info->output_scan_number = lesser(info->output_scan_number, info->input_scan_number);
  }
  return result;
}

}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_CreateDecompress(j_decompress_ptr info, int version, size_t size) {
  create_object(common(info), version, size, sizeof *info);
  info->is_decompressor = TRUE;
  auto* const own = allocate<Decompressor>(info, 1, JPOOL_PERMANENT);
  own->segment = static_cast<uint8_t*>(
      info->mem->alloc_large(common(info), JPOOL_PERMANENT, segment_capacity));
  info->master = reinterpret_cast<jpeg_decomp_master*>(own);
  info->global_state = state::decompress_idle;
}

int jpeg_consume_input(j_decompress_ptr info) {
  require_picture(info, state::decompress_idle);
  if (info->global_state == state::decompress_idle) {
    begin_picture(info);
  }
  return info->global_state == state::in_header ? consume_header(info)
         : info->global_state == state::ready   ? JPEG_REACHED_SOS
                                                : consume_input(info);
}

int jpeg_read_header(j_decompress_ptr info, boolean require_image) {
  require_state(info, state::decompress_idle, state::in_header);
  const int result = jpeg_consume_input(info);
  if (result != JPEG_REACHED_EOI) {
    return result == JPEG_REACHED_SOS ? JPEG_HEADER_OK : JPEG_SUSPENDED;
  }
  if (require_image != FALSE) {
    fail(info, JERR_NO_IMAGE);
  }
  jpeg_abort(common(info));
  return JPEG_HEADER_TABLES_ONLY;
}

boolean jpeg_input_complete(j_decompress_ptr info) {
  require_picture(info, state::decompress_idle);
  return picture_of(info).saw_end;
}

boolean jpeg_has_multiple_scans(j_decompress_ptr info) {
  require_picture(info, state::ready);
  return picture_of(info).multi_scan;
}

boolean jpeg_finish_decompress(j_decompress_ptr info) {
  const bool reading =
      info->global_state == state::reading_rows || info->global_state == state::reading_planes;
  if (!reading || info->buffered_image != FALSE) {
    require_state(info, state::between_passes, state::stopping);
  } else if (info->output_scanline < info->output_height) {
    fail(info, JERR_TOO_LITTLE_DATA);
  }
  info->global_state = state::stopping;
  while (!picture_of(info).saw_end) {
    if (consume_input(info) == JPEG_SUSPENDED) {
      return FALSE;
    }
  }
  info->src->term_source(info);
  jpeg_abort(common(info));
  return TRUE;
}
