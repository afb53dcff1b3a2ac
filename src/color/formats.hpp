// How each pixel format lies in memory.
#pragma once

#include "base/compiler.hpp"
#include "fxdct/enums.hpp"

namespace fxdct {

constexpr FXDCT_INLINE bool is_format(Format format) {
  return format >= Format::rgb888 && format <= Format::rgb161616;
}

/// Whether `format` is one of `formats`.
template <Format... formats>
constexpr FXDCT_INLINE bool is_one_of(Format format) {
  return (((uint32_t{1} << static_cast<int>(formats)) | ...) >> static_cast<int>(format) & 1) != 0;
}

constexpr FXDCT_INLINE bool is_yuv(Format format) {
  return format >= Format::yuyv && format <= Format::i444;
}

/// Two pixels in four bytes.
constexpr FXDCT_INLINE bool is_packed_yuv(Format format) {
  return is_one_of<Format::yuyv, Format::uyvy, Format::yvyu>(format);
}

constexpr FXDCT_INLINE bool is_semiplanar(Format format) {
  return is_one_of<Format::nv12, Format::nv21>(format);
}

/// Whether a row of chroma serves two rows of pixels.
constexpr FXDCT_INLINE bool halves_rows(Format format) {
  return is_semiplanar(format) || format == Format::i420;
}

/// For all but `planes`, where the file decides.
constexpr FXDCT_INLINE int plane_count(Format format) {
  return is_one_of<Format::i420, Format::i422, Format::i444>(format) ? 3
         : is_semiplanar(format)                                     ? 2
                                                                     : 1;
}

/// The bits of a pixel in the first plane, in the order of `Format`.
inline constexpr uint8_t format_bits[] = {24, 24, 32, 32, 16, 16, 8, 16, 16, 8, 8, 8, 16, 8, 8,
                                          8,  8,  8,  8,  8,  32, 4, 2,  1,  8, 4, 2, 16, 48};

constexpr FXDCT_INLINE size_t pixel_bits(Format format) {
  return format_bits[static_cast<int>(format)];
}

/// The same in bytes, rounded up.
constexpr FXDCT_INLINE size_t pixel_size(Format format) { return (pixel_bits(format) + 7) / 8; }

/// The bytes that `width` pixels take in a row of a plane.
constexpr FXDCT_INLINE size_t plane_row_size(Format format, int plane, size_t width) {
  const size_t pairs = (width + 1) / 2;
  if (plane > 0 && format != Format::i444) {
    return is_semiplanar(format) ? 2 * pairs : pairs;
  }
  const size_t bits = pixel_bits(format);
  return is_packed_yuv(format) ? 4 * pairs : bits < 8 ? (bits * width + 7) / 8 : bits / 8 * width;
}

/// Whether rows of `size` bytes that are `stride` apart stay clear of each other.
constexpr FXDCT_INLINE bool stride_holds(ptrdiff_t stride, size_t size) {
  const auto distance = static_cast<size_t>(stride);
  return (stride < 0 ? 0 - distance : distance) >= size;
}

}  // namespace fxdct
