// Painting row by row, from planes that must first be enlarged or converted.
#include "jpeg/decode/output/rare_colors.hpp"

namespace fxdct {
namespace {

/// Row `y` of a plane at the output's resolution, from pixel `x.begin` on.
const uint8_t* upsampled_row(DecoderState& state, size_t index, Span x, size_t y) {
  const Plane& plane = state.layout.planes[index];
  if (plane.smooth) {
    return state.wide().smoother->smooth_row(state, index, x, y);
  }
  const uint8_t* const from = state.plane_row(
      index,
      y < state.window.y ? -1 : static_cast<ptrdiff_t>((y - state.window.y) / plane.heightening));
  const size_t first = x.begin - state.window.x;
  if (plane.widening == 1) {
    return from + first;
  }
  uint8_t* const to = state.spare_row(index);
  const uint8_t* sample = from + first / plane.widening;
  size_t repeats = first % plane.widening;
  for (size_t i = 0; i < x.end - x.begin; ++i) {
    to[i] = *sample;
    if (++repeats == plane.widening) {
      repeats = 0;
      ++sample;
    }
  }
  return to;
}

/// Four components to RGB or CMYK, or RGB to grey. CMYK goes to `pixels`, and the rest to `rows`.
void convert_row(DecoderState& state, const uint8_t** rows, size_t width, uint8_t* pixels) {
  const Format format = state.wide().layout.painted;
  const bool inks = format == Format::cmyk8888;
  uint8_t* to[max_components] = {};
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    to[i] = inks ? pixels + i : state.spare_row(i);
  }
  for (size_t x = 0; x < width; ++x) {
    int values[max_components] = {};
    for (size_t i = 0; i < state.layout.plane_count; ++i) {
      values[i] = rows[i][x];
    }
    convert_pixel<255>(state.layout, format, values);
    for (size_t i = 0; i < state.layout.plane_count; ++i) {
      to[i][inks ? 4 * x : x] = static_cast<uint8_t>(values[i]);
    }
  }
  for (size_t i = 0; i < 3; ++i) {
    rows[i] = to[i];
  }
}

void paint_rows(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
  const Layout& layout = state.layout;
  const Format format = state.wide().layout.painted;
  for (size_t row = y.begin; row < y.end; ++row) {
    uint8_t* const to = pixels + static_cast<ptrdiff_t>(row - y.begin) * stride;
    const uint8_t* rows[max_components] = {};
    for (size_t i = 0; i < layout.plane_count; ++i) {
      rows[i] = upsampled_row(state, i, x, row);
    }
    if (layout.plane_count > (format == Format::gray8 ? 1 : 3)) {
      convert_row(state, rows, x.size(), to);
    }
    if (format != Format::cmyk8888) {
      write_row(state, layout.is(ColorSpace::ycbcr) ? PlaneLayout::ycbcr : PlaneLayout::rgb, rows,
                x.size(), to);
    }
  }
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_painter fxdct_detail_paint_rows{fxdct::paint_rows};
