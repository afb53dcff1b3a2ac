// From marker to marker. Every byte that is looked at is also taken, so a suspending source never
// has to keep any.
#include "libjpeg/common/huffman_tables.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

bool find_start(j_decompress_ptr info) {
  if (!gather(info, 2)) {
    return false;
  }
  const uint8_t* const bytes = decompressor_of(info).segment;
  picture_of(info).gathered = 0;
  if (bytes[0] != 0xFF || bytes[1] != marker::start_of_image) {
    fail(info, JERR_NO_SOI, bytes[0], bytes[1]);
  }
  info->unread_marker = marker::start_of_image;
  return true;
}

/// Only the tables outlast a picture.
void take_start(j_decompress_ptr info) {
  trace(info, 1, JTRC_SOI);
  if (picture_of(info).saw_start) {
    fail(info, JERR_SOI_DUPLICATE);
  }
  picture_of(info).saw_start = true;
  reset_conditioning(info);
  info->restart_interval = 0;
  info->jpeg_color_space = JCS_UNKNOWN;
  info->CCIR601_sampling = info->saw_JFIF_marker = info->saw_Adobe_marker = FALSE;
  info->JFIF_major_version = info->JFIF_minor_version = 1;
  info->density_unit = info->Adobe_transform = 0;
  info->X_density = info->Y_density = 1;
}

bool take_segment(j_decompress_ptr info, int code) {
  switch (code) {
    case marker::start_of_image: take_start(info); return true;
    case JPEG_EOI: trace(info, 1, JTRC_EOI); return true;
    case marker::baseline_frame:
    case marker::extended_frame:
    case marker::progressive_frame:
    case marker::arithmetic_frame:
    case marker::progressive_arithmetic_frame: return read_frame(info);
    case marker::start_of_scan: return read_scan_header(info);
    case marker::quantization_tables: return read_quantization_tables(info);
    case marker::huffman_tables: return read_huffman_tables(info);
    case marker::conditioning: return read_conditioning(info);
    case marker::restart_interval: return read_restart_interval(info);
    default: break;
  }
  if (marker::is_metadata(code) || code == marker::number_of_lines) {
    return read_metadata(info);
  }
  if (!marker::is_restart(code) && code != marker::temporary) {
    const bool is_frame = code >= marker::baseline_frame && code <= marker::last_frame;
    fail(info, is_frame ? JERR_SOF_UNSUPPORTED : JERR_UNKNOWN_MARKER, code);
  }
  trace(info, 1, JTRC_PARMLESS_MARKER, code);
  return true;
}

}  // namespace

bool fill_source(j_decompress_ptr info) {
  // The manual forbids success with no bytes. It counts as a suspension, which cannot hang.
  return info->src->bytes_in_buffer > 0 ||
         (info->src->fill_input_buffer(info) != FALSE && info->src->bytes_in_buffer > 0);
}

bool gather(j_decompress_ptr info, size_t size) {
  Decompressor& own = decompressor_of(info);
  for (size_t& gathered = own.picture.gathered; gathered < size;) {
    if (!fill_source(info)) {
      return false;
    }
    jpeg_source_mgr& source = *info->src;
    const size_t count = lesser(size - gathered, source.bytes_in_buffer);
    memcpy(own.segment + gathered, source.next_input_byte, count);
    source.next_input_byte += count;
    source.bytes_in_buffer -= count;
    gathered += count;
  }
  return true;
}

unsigned segment_word(j_decompress_ptr info, size_t at) {
  const uint8_t* const bytes = decompressor_of(info).segment + at;
  return 256U * bytes[0] + bytes[1];
}

bool find_marker(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  while (fill_source(info)) {
    const int byte = *info->src->next_input_byte++;
    --info->src->bytes_in_buffer;
    const bool follows_full_byte = picture.after_full_byte;
    picture.after_full_byte = byte == 0xFF;
    if (byte == 0xFF) {
      continue;
    }
    if (!follows_full_byte || byte == 0) {
      picture.stray_bytes += follows_full_byte ? 2 : 1;
      continue;
    }
    info->unread_marker = byte;
    if (const unsigned count = picture.stray_bytes; count > 0) {
      picture.stray_bytes = 0;
      warn(info, JWRN_EXTRANEOUS_DATA, count, byte);
    }
    return true;
  }
  return false;
}

int read_markers(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  for (;;) {
    if (info->unread_marker == 0 && !(picture.saw_start ? find_marker(info) : find_start(info))) {
      return JPEG_SUSPENDED;
    }
    const int code = info->unread_marker;
    if (!take_segment(info, code)) {
      return JPEG_SUSPENDED;
    }
    info->unread_marker = 0;
    picture.gathered = 0;
    if (code == marker::start_of_scan || code == JPEG_EOI) {
      return code == JPEG_EOI ? JPEG_REACHED_EOI : JPEG_REACHED_SOS;
    }
  }
}

}  // namespace fxdct::libjpeg
