#include "color/formats.hpp"

#include "fxdct/c/encoder.h"

using namespace fxdct;

namespace {

size_t plane_rows(Format format, int plane, size_t height) {
  return plane > 0 && halves_rows(format) ? height - height / 2 : height;
}

}  // namespace

size_t fxdct_row_size(fxdct_format format, uint32_t width) {
  const auto known = static_cast<Format>(format);
  const size_t pixels = width;
  return is_format(known) && pixels < SIZE_MAX / 6 ? plane_row_size(known, 0, pixels) : 0;
}

size_t fxdct_frame_size(fxdct_format format, uint32_t width, uint32_t height) {
  const auto known = static_cast<Format>(format);
  if (fxdct_row_size(format, width) == 0 || known == Format::planes) {
    return 0;
  }
  size_t total = 0;
  for (int plane = 0; plane < plane_count(known); ++plane) {
    size_t size = 0;
    if (__builtin_mul_overflow(plane_row_size(known, plane, width),
                               plane_rows(known, plane, height), &size) ||
        __builtin_add_overflow(total, size, &total)) {
      return 0;
    }
  }
  return total;
}

fxdct_pixels fxdct_frame_pixels(fxdct_format format, uint32_t width, uint32_t height,
                                const void* frame) {
  const auto known = static_cast<Format>(format);
  fxdct_pixels pixels{};
  const auto* next = static_cast<const uint8_t*>(frame);
  for (int plane = 0; is_format(known) && plane < plane_count(known) && next != nullptr; ++plane) {
    const size_t row = plane_row_size(known, plane, width);
    pixels.data[plane] = next;
    pixels.stride[plane] = static_cast<ptrdiff_t>(row);
    next += row * plane_rows(known, plane, height);
  }
  return pixels;
}
