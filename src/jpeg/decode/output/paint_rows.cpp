// Painting row by row, from planes that must first be enlarged or converted.
#include "color/formats.hpp"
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

void paint_each_row(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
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

/// Whether the writer itself can smooth the chroma of these columns, two rows at a time.
bool suits_smooth_pairs(DecoderState& state, Span x) {
  const Layout& layout = state.layout;
  const auto is_420 = [](const Plane& plane) {
    return plane.smooth && plane.widening == 2 && plane.heightening == 2;
  };
  return writes_smooth_pairs(state.wide().isa) && layout.plane_count == 3 &&
         layout.is(ColorSpace::ycbcr) && state.wide().layout.painted != Format::gray8 &&
         layout.planes[0].widening == 1 && layout.planes[0].heightening == 1 &&
         is_420(layout.planes[1]) && is_420(layout.planes[2]) &&
         layout.planes[1].stride == layout.planes[2].stride && x.size() >= pixel_granule + 2;
}

/// The rows are whole pairs, and the columns too.
void paint_smooth_pairs(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
  const auto row = static_cast<ptrdiff_t>(y.begin - state.window.y);
  const size_t column = x.begin - state.window.x;
  state.write({{state.plane_row(0, row) + column, state.plane_row(1, row >> 1) + column / 2,
                state.plane_row(2, row >> 1) + column / 2},
               state.layout.planes[0].stride,
               state.layout.planes[1].stride,
               0,
               1,
               PlaneLayout::ycbcr_smooth,
               pixels,
               stride,
               x.size(),
               y.size()});
}

void paint_rows(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
  // A pair of rows begins with an odd one, and a pair of columns with an even one.
  const Span rows{y.begin | 1, y.end - 1 + y.end % 2};
  if (!may_write_smooth_pairs || rows.begin >= rows.end || !suits_smooth_pairs(state, x)) {
    paint_each_row(state, x, y, pixels, stride);
    return;
  }
  const Span columns{x.begin + x.begin % 2, x.end - x.end % 2};
  const size_t size = pixel_size(state.wide().layout.painted);
  const auto paint = [&](auto painter, Span part_x, Span part_y) {
    if (part_x.begin < part_x.end && part_y.begin < part_y.end) {
      painter(state, part_x, part_y,
              pixels + static_cast<ptrdiff_t>(part_y.begin - y.begin) * stride +
                  (part_x.begin - x.begin) * size,
              stride);
    }
  };
  paint(paint_each_row, x, {y.begin, rows.begin});
  paint(paint_each_row, {x.begin, columns.begin}, rows);
  paint(paint_smooth_pairs, columns, rows);
  paint(paint_each_row, {columns.end, x.end}, rows);
  paint(paint_each_row, x, {rows.end, y.end});
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_painter fxdct_detail_paint_rows{fxdct::paint_rows};
