// The application segments that bear on decoding.
#include "jpeg/decode/segment.hpp"

namespace fxdct {
namespace {

/// Exif is a TIFF file. The orientation is an entry of its first directory, which can be found
/// without seeking back. Returns 0 if there is none.
unsigned read_orientation(SegmentReader& segment) {
  constexpr unsigned orientation_tag = 0x0112;
  constexpr size_t tiff_header_size = 8;
  const bool little_endian = segment.read_16() == ('I' << 8 | 'I');
  const auto read_16 = [&]() -> unsigned {
    const auto value = static_cast<uint16_t>(segment.read_16());
    return little_endian ? __builtin_bswap16(value) : value;
  };
  segment.skip(2);
  // The offset has 32 bits, of which the top half is zero in anything that fits a segment.
  const unsigned half = read_16();
  segment.skip((half | read_16()) - tiff_header_size);
  for (unsigned entries = read_16(); entries > 0 && segment.left() >= 12; --entries) {
    if (read_16() == orientation_tag) {
      segment.skip(6);
      const unsigned value = read_16();
      return value <= 8 ? value : 0;
    }
    segment.skip(10);
  }
  return 0;
}

}  // namespace

void read_hints(SegmentReader& segment, unsigned code, Hints& hints) {
  if (segment.left() < 12) {
    return;
  }
  if (code == marker::jfif && segment.left() >= 14 && segment.starts_with("JFIF", 5)) {
    hints.jfif = true;
  } else if (code == marker::adobe && segment.starts_with("Adobe", 5)) {
    segment.skip(6);
    hints.adobe_transform = segment.read_8() == 0 ? 0 : 1;
  } else if (code == marker::exif && hints.orientation == 0 && segment.starts_with("Exif", 5)) {
    segment.skip(1);
    hints.orientation = static_cast<uint8_t>(read_orientation(segment));
  }
}

ColorSpace Header::color_space() const {
  const Component* const c = frame.components;
  if (frame.component_count == 1) {
    return ColorSpace::gray;
  }
  if (frame.component_count == 4) {
    return hints.adobe_transform == 1 ? ColorSpace::ycck : ColorSpace::cmyk;
  }
  const bool named_rgb = c[0].id == 'R' && c[1].id == 'G' && c[2].id == 'B';
  const bool rgb =
      hints.adobe_transform == Hints::no_adobe ? named_rgb : hints.adobe_transform == 0;
  return rgb && !hints.jfif ? ColorSpace::rgb : ColorSpace::ycbcr;
}

}  // namespace fxdct
