// The colour conversions that are too rare for a kernel each, on samples of 0 to `top`.
#pragma once

#include "color/weights.hpp"
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {

template <int top>
FXDCT_NOINLINE int add_to_luma(int luma, int offset) {
  return lesser(greater(luma + ((offset + 32768) >> 16), 0), top);
}

/// Takes the components of a pixel to the channels of `format`: CMYK, grey in the first, or RGB.
template <int top>
void convert_pixel(const Layout& layout, Format format, int* values) {
  const bool inverts = layout.is(ColorSpace::ycck);
  if (inverts || layout.is(ColorSpace::ycbcr)) {
    const int cb = values[1] - (top + 1) / 2;
    const int cr = values[2] - (top + 1) / 2;
    const int luma = values[0];
    const int offsets[3] = {cr_in_red * cr, -cb_in_green * cb - cr_in_green * cr, cb_in_blue * cb};
    for (size_t i = 0; i < 3; ++i) {
      const int value = add_to_luma<top>(luma, offsets[i]);
      values[i] = inverts ? top - value : value;
    }
  }
  for (size_t i = 0; i < 3 && layout.plane_count == 4 && format != Format::cmyk8888; ++i) {
    values[i] = (values[i] * values[3] + top / 2) / top;
  }
  if (layout.plane_count > 1 && (format == Format::gray8 || format == Format::gray16)) {
    values[0] = add_to_luma<top>(
        0, red_in_luma * values[0] + green_in_luma * values[1] + blue_in_luma * values[2]);
  }
}

/// Hands one row, as three channels at full resolution, to the writer.
inline void write_row(DecoderState& state, PlaneLayout layout, const uint8_t* const* rows,
                      size_t width, uint8_t* pixels) {
  state.write({{rows[0], rows[state.layout.plane_for(1)], rows[state.layout.plane_for(2)]},
               0,
               0,
               0,
               0,
               layout,
               pixels,
               0,
               width,
               1});
}

}  // namespace fxdct
