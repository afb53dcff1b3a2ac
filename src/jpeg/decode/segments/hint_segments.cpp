// The application segments that say what the components are. Nonsense in one is ignored.
#include "base/memory.hpp"
#include "jpeg/decode/segments/steps.hpp"

namespace fxdct {

FXDCT_SET_UP FXDCT_NOINLINE bool starts_with(const SegmentState& segment, const char* name) {
  for (size_t i = 0; i < 5; ++i) {
    if (segment.field[i] != static_cast<uint8_t>(name[i])) {
      return false;
    }
  }
  return true;
}

FXDCT_SET_UP Status read_hints(Header& header) {
  const SegmentState& segment = header.segment;
  Hints& hints = header.hints;
  if (segment.wanted >= 12 && header.phase == Phase::in_header) {
    if (segment.code == marker::adobe && starts_with(segment, "Adobe")) {
      hints.adobe = segment.field[11] == 0 ? Hints::untransformed : Hints::transformed;
    } else if (segment.code == marker::jfif && segment.wanted == hint_size &&
               starts_with(segment, "JFIF")) {
      hints.jfif = true;
      copy_bytes(hints.density, segment.field + 7, sizeof hints.density);
    }
  }
  return header.read_details != nullptr ? header.read_details(header) : Status::ok;
}

FXDCT_SET_UP ColorSpace guess_color_space(const Header& header) {
  const Component* const c = header.frame.components;
  const Hints& hints = header.hints;
  switch (header.frame.component_count) {
    case 1: return ColorSpace::gray;
    case 2: return ColorSpace::unknown;
    case 4: return hints.adobe == Hints::transformed ? ColorSpace::ycck : ColorSpace::cmyk;
    default: break;
  }
  const bool named_rgb = c[0].id == 'R' && c[1].id == 'G' && c[2].id == 'B';
  const bool rgb = hints.adobe == Hints::no_adobe ? named_rgb : hints.adobe == Hints::untransformed;
  return rgb && !hints.jfif ? ColorSpace::rgb : ColorSpace::ycbcr;
}

}  // namespace fxdct
