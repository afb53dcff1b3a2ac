// The segments that not every program has a use for: Exif, and the conditioning of arithmetic
// coding.
#include "jpeg/decode/segments/steps.hpp"

namespace fxdct {
namespace {

// Exif is a TIFF file. The orientation is an entry of its first directory, which can be found
// without seeking back. `kind` is the first byte of its byte order, and `count` the entries left.

constexpr size_t exif_entry_size = 12;

FXDCT_NOINLINE unsigned exif_word(const SegmentState& segment, size_t at) {
  const auto value = static_cast<uint16_t>(segment.word(at));
  return segment.kind == 'I' ? __builtin_bswap16(value) : value;
}

/// The top half of a 32-bit value is zero in anything that fits a segment.
unsigned exif_long(const SegmentState& segment, size_t at) {
  return exif_word(segment, at) | exif_word(segment, at + 2);
}

FXDCT_SET_UP Status read_exif_entry(Header& header) {
  constexpr unsigned orientation_tag = 0x0112;
  constexpr unsigned short_type = 3;
  SegmentState& segment = header.segment;
  if (segment.wanted == 2) {
    segment.count = static_cast<uint16_t>(exif_word(segment, 0));
  } else if (exif_word(segment, 0) == orientation_tag) {
    const unsigned type = exif_word(segment, 2);
    const unsigned value = type < short_type    ? segment.field[8]
                           : type == short_type ? exif_word(segment, 8)
                                                : exif_long(segment, 8);
    header.hints.orientation = static_cast<uint8_t>(value <= 8 ? value : 0);
    return Status::ok;
  }
  if (segment.count-- > 0) {
    static_cast<void>(expect(header, read_exif_entry, exif_entry_size));
  }
  return Status::ok;
}

FXDCT_SET_UP Status read_condition(Header& header) {
  const SegmentState& segment = header.segment;
  const unsigned kind = segment.field[0];
  if (segment.wanted != 0 && kind % 16 < max_tables) {
    header.conditioning[kind / 16 % 2][kind % 16] =
        segment.field[1] ^ default_conditioning[kind / 16 % 2];
  }
  return segment.left > 0 ? expect(header, read_condition, 2) : Status::ok;
}

FXDCT_SET_UP Status read_details(Header& header) {
  SegmentState& segment = header.segment;
  if (segment.code == marker::conditioning) {
    return read_condition(header);
  }
  if (segment.code == marker::exif && header.phase == Phase::in_header &&
      header.hints.orientation == 0 && segment.wanted == hint_size &&
      starts_with(segment, "Exif")) {
    constexpr unsigned tiff_header_size = 8;
    segment.kind = segment.field[6];
    static_cast<void>(
        expect(header, read_exif_entry, 2, (exif_long(segment, 10) - tiff_header_size) % 65536));
  }
  return Status::ok;
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_segment_reader fxdct_detail_read_details{fxdct::read_details};
