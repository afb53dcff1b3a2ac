// An ICC profile travels in numbered APP2 segments (ICC.1, annex B.4).
#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {
namespace {

constexpr int profile_marker = JPEG_APP0 + 2;
constexpr char signature[] = "ICC_PROFILE";
/// The signature, the piece's number from 1, and the number of pieces.
constexpr unsigned prefix_size = sizeof signature + 2;
constexpr unsigned largest_piece = largest_segment - prefix_size;
constexpr unsigned most_pieces = 255;

bool is_piece(const jpeg_marker_struct& saved) {
  return saved.marker == profile_marker && saved.data_length >= prefix_size &&
         memcmp(saved.data, signature, sizeof signature) == 0;
}

struct Pieces {
  const jpeg_marker_struct* by_number[most_pieces + 1];
  unsigned count;
  unsigned size;
};

/// Returns false unless the pieces make one whole profile. With no piece, `count` stays 0.
bool sort_pieces(const jpeg_marker_struct* saved, Pieces& pieces) {
  unsigned found = 0;
  for (; saved != nullptr; saved = saved->next) {
    if (!is_piece(*saved)) {
      continue;
    }
    const unsigned number = saved->data[prefix_size - 2];
    const unsigned count = saved->data[prefix_size - 1];
    if ((found > 0 && count != pieces.count) || number == 0 || number > count ||
        pieces.by_number[number] != nullptr) {
      return false;
    }
    pieces.by_number[number] = saved;
    pieces.count = count;
    pieces.size += saved->data_length - prefix_size;
    ++found;
  }
  return found == pieces.count && (found == 0 || pieces.size > 0);
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_write_icc_profile(j_compress_ptr info, const JOCTET* profile, unsigned size) {
  if (profile == nullptr || size == 0) {
    fail(info, JERR_BUFFER_SIZE);
  }
  require_state(info, state::writing_rows, state::writing_planes, state::writing_blocks);
  const unsigned count = scale_up(size, 1, largest_piece);
  if (count > most_pieces) {
    fail(info, JERR_BAD_LENGTH);
  }
  for (unsigned number = 1; number <= count; ++number) {
    const unsigned length = lesser(size, largest_piece);
    jpeg_write_m_header(info, profile_marker, prefix_size + length);
    for (const char letter : signature) {
      jpeg_write_m_byte(info, letter);
    }
    jpeg_write_m_byte(info, static_cast<int>(number));
    jpeg_write_m_byte(info, static_cast<int>(count));
    for (unsigned i = 0; i < length; ++i) {
      jpeg_write_m_byte(info, *profile++);
    }
    size -= length;
  }
}

boolean jpeg_read_icc_profile(j_decompress_ptr info, JOCTET** profile, unsigned* size) {
  if (profile == nullptr || size == nullptr) {
    fail(info, JERR_BUFFER_SIZE);
  }
  if (info->global_state < state::ready) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
  *profile = nullptr;
  *size = 0;
  Pieces pieces{};
  if (!sort_pieces(info->marker_list, pieces)) {
    warn(info, JWRN_BOGUS_ICC);
    return FALSE;
  }
  if (pieces.count == 0) {
    return FALSE;
  }
  // The caller frees it.
  *profile = static_cast<JOCTET*>(malloc(pieces.size));
  if (*profile == nullptr) {
    fail(info, JERR_OUT_OF_MEMORY, 11);
  }
  for (unsigned number = 1; number <= pieces.count; ++number) {
    const jpeg_marker_struct& piece = *pieces.by_number[number];
    memcpy(*profile + *size, piece.data + prefix_size, piece.data_length - prefix_size);
    *size += piece.data_length - prefix_size;
  }
  return TRUE;
}
