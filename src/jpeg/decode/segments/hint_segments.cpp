// The application segments that bear on decoding. Nonsense in one is ignored.
#include "base/memory.hpp"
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

Status read_exif_entry(Header& header) {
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

FXDCT_NOINLINE bool starts_with(const SegmentState& segment, const char* name) {
  for (size_t i = 0; i < 5; ++i) {
    if (segment.field[i] != static_cast<uint8_t>(name[i])) {
      return false;
    }
  }
  return true;
}

}  // namespace

Status read_hints(Header& header) {
  SegmentState& segment = header.segment;
  Hints& hints = header.hints;
  if (segment.length < 12 || header.phase != Phase::in_header) {
    return Status::ok;
  }
  if (segment.code == marker::adobe && starts_with(segment, "Adobe")) {
    hints.adobe_transform = segment.field[11] == 0 ? 0 : 1;
  } else if (segment.length < hint_size) {
    return Status::ok;
  } else if (segment.code == marker::jfif && starts_with(segment, "JFIF")) {
    hints.jfif = true;
    copy_bytes(hints.density, segment.field + 7, sizeof hints.density);
  } else if (segment.code == marker::exif && hints.orientation == 0 &&
             starts_with(segment, "Exif")) {
    constexpr unsigned tiff_header_size = 8;
    segment.kind = segment.field[6];
    static_cast<void>(
        expect(header, read_exif_entry, 2, (exif_long(segment, 10) - tiff_header_size) % 65536));
  }
  return Status::ok;
}

ColorSpace guess_color_space(const Header& header) {
  const Component* const c = header.frame.components;
  const Hints& hints = header.hints;
  switch (header.frame.component_count) {
    case 1: return ColorSpace::gray;
    case 2: return ColorSpace::unknown;
    case 4: return hints.adobe_transform == 1 ? ColorSpace::ycck : ColorSpace::cmyk;
    default: break;
  }
  const bool named_rgb = c[0].id == 'R' && c[1].id == 'G' && c[2].id == 'B';
  const bool rgb =
      hints.adobe_transform == Hints::no_adobe ? named_rgb : hints.adobe_transform == 0;
  return rgb && !hints.jfif ? ColorSpace::rgb : ColorSpace::ycbcr;
}

}  // namespace fxdct
