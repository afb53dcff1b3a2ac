// libjpeg's colour spaces in fxdct's terms.
#pragma once

#include "fxdct/c/common.h"
#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

/// How the pixels of a colour space lie in memory.
struct PixelLayout {
  int components;  ///< 0 where any number will do
  bool is_rgb;
  fxdct_format format;  ///< of an RGB space, from the byte at `offset` on
  int offset;           ///< 1 where alpha comes first
};

inline PixelLayout layout_of(J_COLOR_SPACE space) {
  switch (space) {
    case JCS_GRAYSCALE: return {1, false, FXDCT_FORMAT_GRAY8, 0};
    case JCS_YCbCr: return {3, false, FXDCT_FORMAT_RGB888, 0};
    case JCS_CMYK:
    case JCS_YCCK: return {4, false, FXDCT_FORMAT_CMYK8888, 0};
    case JCS_RGB:
    case JCS_EXT_RGB: return {3, true, FXDCT_FORMAT_RGB888, 0};
    case JCS_EXT_BGR: return {3, true, FXDCT_FORMAT_BGR888, 0};
    case JCS_EXT_RGBX:
    case JCS_EXT_RGBA: return {4, true, FXDCT_FORMAT_RGBA8888, 0};
    case JCS_EXT_BGRX:
    case JCS_EXT_BGRA: return {4, true, FXDCT_FORMAT_BGRA8888, 0};
    case JCS_EXT_XRGB:
    case JCS_EXT_ARGB: return {4, true, FXDCT_FORMAT_RGBA8888, 1};
    case JCS_EXT_XBGR:
    case JCS_EXT_ABGR: return {4, true, FXDCT_FORMAT_BGRA8888, 1};
    default: return {0, false, FXDCT_FORMAT_PLANES, 0};
  }
}

inline bool has_components(J_COLOR_SPACE space, int count) {
  const int expected = layout_of(space).components;
  return expected == 0 ? count > 0 : count == expected;
}

/// The colour space in which fxdct leaves that many components as they are.
inline fxdct_color_space unconverted_space(int components) {
  return components == 1   ? FXDCT_COLOR_SPACE_GRAY
         : components == 3 ? FXDCT_COLOR_SPACE_RGB
         : components == 4 ? FXDCT_COLOR_SPACE_CMYK
                           : FXDCT_COLOR_SPACE_UNKNOWN;
}

}  // namespace fxdct::libjpeg
