// How each pixel format lies in memory.
#pragma once

#include "base/compiler.hpp"
#include "fxdct/common.hpp"

namespace fxdct {

constexpr FXDCT_INLINE bool is_format(Format format) {
  return format >= Format::rgb888 && format <= Format::i420;
}

constexpr FXDCT_INLINE bool is_yuv(Format format) { return format >= Format::yuyv; }

constexpr FXDCT_INLINE int plane_count(Format format) {
  return format == Format::i420 ? 3 : format == Format::nv12 ? 2 : 1;
}

/// The bytes of a pixel in the first plane.
constexpr FXDCT_INLINE std::size_t pixel_size(Format format) {
  return format <= Format::bgr888                            ? 3
         : format <= Format::bgra8888                        ? 4
         : format == Format::gray8 || format >= Format::nv12 ? 1
                                                             : 2;
}

/// The bytes that `width` pixels take in a row of a plane.
constexpr FXDCT_INLINE std::size_t plane_row_size(Format format, int plane, std::size_t width) {
  const std::size_t pairs = (width + 1) / 2;
  if (plane > 0) {
    return format == Format::nv12 ? 2 * pairs : pairs;
  }
  return format == Format::yuyv || format == Format::uyvy ? 4 * pairs : pixel_size(format) * width;
}

/// Whether rows of `size` bytes that are `stride` apart stay clear of each other.
constexpr FXDCT_INLINE bool stride_holds(std::ptrdiff_t stride, std::size_t size) {
  const auto distance = static_cast<std::size_t>(stride);
  return (stride < 0 ? 0 - distance : distance) >= size;
}

}  // namespace fxdct
