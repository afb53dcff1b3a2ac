// APPn and COM segments: hooks, saved copies, and the two that name a colour space.
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

MetadataRule& rule_of(j_decompress_ptr info, int code) {
  if (!marker::is_metadata(code)) {
    fail(info, JERR_UNKNOWN_MARKER, code);
  }
  return decompressor_of(info).rules[code == JPEG_COM ? 16 : code - JPEG_APP0];
}

constexpr unsigned jfif_size = 14;
constexpr unsigned adobe_size = 12;

/// The bytes that the layer itself looks at.
unsigned examined_size(int code) {
  return code == JPEG_APP0 ? jfif_size : code == marker::adobe ? adobe_size : 0;
}

void examine_jfif(j_decompress_ptr info, const uint8_t* bytes, unsigned size) {
  info->saw_JFIF_marker = TRUE;
  info->JFIF_major_version = bytes[5];
  info->JFIF_minor_version = bytes[6];
  info->density_unit = bytes[7];
  info->X_density = static_cast<UINT16>(segment_word(info, 2 + 8));
  info->Y_density = static_cast<UINT16>(segment_word(info, 2 + 10));
  if (bytes[5] != 1) {
    warn(info, JWRN_JFIF_MAJOR, bytes[5], bytes[6]);
  }
  trace(info, 1, JTRC_JFIF, bytes[5], bytes[6], info->X_density, info->Y_density, bytes[7]);
  if (bytes[12] != 0 || bytes[13] != 0) {
    trace(info, 1, JTRC_JFIF_THUMBNAIL, bytes[12], bytes[13]);
  }
  if (size - jfif_size != 3U * bytes[12] * bytes[13]) {
    trace(info, 1, JTRC_JFIF_BADTHUMBNAILSIZE, size - jfif_size);
  }
}

void examine_extension(j_decompress_ptr info, int kind, unsigned size) {
  switch (kind) {
    case 0x10: return trace(info, 1, JTRC_THUMB_JPEG, size);
    case 0x11: return trace(info, 1, JTRC_THUMB_PALETTE, size);
    case 0x13: return trace(info, 1, JTRC_THUMB_RGB, size);
    default: return trace(info, 1, JTRC_JFIF_EXTENSION, kind, size);
  }
}

void examine(j_decompress_ptr info, int code, const uint8_t* bytes, unsigned size) {
  const auto is = [&](int wanted, const char* name, unsigned least_size) {
    return code == wanted && size >= least_size && memcmp(bytes, name, 5) == 0;
  };
  if (is(JPEG_APP0, "JFIF", jfif_size)) {
    examine_jfif(info, bytes, size);
  } else if (is(JPEG_APP0, "JFXX", 6)) {
    examine_extension(info, bytes[5], size);
  } else if (is(marker::adobe, "Adobe", adobe_size)) {
    info->saw_Adobe_marker = TRUE;
    info->Adobe_transform = bytes[11];
    trace(info, 1, JTRC_ADOBE, segment_word(info, 2 + 5), segment_word(info, 2 + 7),
          segment_word(info, 2 + 9), bytes[11]);
  } else if (code == JPEG_APP0 || code == marker::adobe) {
    trace(info, 1, code == JPEG_APP0 ? JTRC_APP0 : JTRC_APP14, size);
  } else {
    trace(info, 1, JTRC_MISC_MARKER, code, size);
  }
}

void save(j_decompress_ptr info, int code, const uint8_t* bytes, unsigned kept, unsigned size) {
  auto* const saved = reinterpret_cast<jpeg_marker_struct*>(
      allocate_bytes(info, sizeof(jpeg_marker_struct) + kept));
  *saved = {nullptr, static_cast<UINT8>(code), size, kept, reinterpret_cast<JOCTET*>(saved + 1)};
  memcpy(saved->data, bytes, kept);
  jpeg_saved_marker_ptr& last = picture_of(info).last_saved;
  (info->marker_list == nullptr || last == nullptr ? info->marker_list : last->next) = saved;
  last = saved;
}

}  // namespace

bool read_metadata(j_decompress_ptr info) {
  const int code = info->unread_marker;
  const MetadataRule rule = marker::is_metadata(code) ? rule_of(info, code) : MetadataRule{};
  if (rule.hook != nullptr) {
    return rule.hook(info) != FALSE;
  }
  if (!gather(info, 2)) {
    return false;
  }
  const unsigned length = segment_word(info, 0);
  const unsigned size = greater(length, 2U) - 2;
  const unsigned kept = lesser(size, greater(rule.saved_size, examined_size(code)));
  if (!gather(info, 2 + size_t{kept})) {
    return false;
  }
  const uint8_t* const bytes = decompressor_of(info).segment + 2;
  if (rule.saved_size > 0 && length >= 2) {
    save(info, code, bytes, kept, size);
  }
  examine(info, code, bytes, size);
  // A rule that has changed during a suspension may have left more gathered than it now keeps.
  if (const size_t taken = picture_of(info).gathered - 2; size > taken) {
    info->src->skip_input_data(info, static_cast<long>(size - taken));
  }
  return true;
}

}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_save_markers(j_decompress_ptr info, int code, unsigned length_limit) {
  rule_of(info, code) = {nullptr, length_limit};
}

void jpeg_set_marker_processor(j_decompress_ptr info, int code, jpeg_marker_parser_method hook) {
  rule_of(info, code) = {hook, 0};
}
