// From the planes of a window to the caller's frame buffer or tiles.
#include "color/weights.hpp"
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

/// Row `y` of a plane at the output's resolution, from pixel `x.begin` on.
const uint8_t* upsampled_row(DecoderState& state, size_t index, Span x, size_t y) {
  const Plane& plane = state.layout.planes[index];
  if (plane.smooth) {
    return state.smoother->smooth_row(state, index, x, y);
  }
  const uint8_t* const from = state.plane_row(
      index,
      y < state.window_y ? -1 : static_cast<ptrdiff_t>((y - state.window_y) / plane.heightening));
  const size_t first = x.begin - state.window_x;
  if (plane.widening == 1) {
    return from + first;
  }
  uint8_t* const to = state.at(state.layout.rows + index * state.layout.row_size);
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

FXDCT_NOINLINE int add_to_luma(int luma, int offset) {
  return lesser(greater(luma + ((offset + 32768) >> 16), 0), 255);
}

/// Four components to RGB, or RGB to grey, in the row buffers. These are too rare for a kernel
/// each.
void convert_rare_colors(DecoderState& state, const uint8_t** rows, size_t width) {
  const Layout& layout = state.layout;
  uint8_t* const to = state.at(layout.rows);
  for (size_t x = 0; x < width; ++x) {
    int rgb[3] = {rows[0][x], rows[1][x], rows[2][x]};
    if (layout.color_space == ColorSpace::ycck) {
      const int luma = rgb[0];
      const int cb = rgb[1] - 128;
      const int cr = rgb[2] - 128;
      rgb[0] = 255 - add_to_luma(luma, cr_in_red * cr);
      rgb[1] = 255 - add_to_luma(luma, -cb_in_green * cb - cr_in_green * cr);
      rgb[2] = 255 - add_to_luma(luma, cb_in_blue * cb);
    }
    const int brightness = layout.plane_count == 4 ? rows[3][x] : 255;
    for (size_t i = 0; i < 3; ++i) {
      rgb[i] = (rgb[i] * brightness + 128) * 257 >> 16;  // divided by 255 and rounded
      to[i * layout.row_size + x] = static_cast<uint8_t>(rgb[i]);
    }
    if (layout.gray_output) {
      to[x] = static_cast<uint8_t>(
          add_to_luma(0, red_in_luma * rgb[0] + green_in_luma * rgb[1] + blue_in_luma * rgb[2]));
    }
  }
  for (size_t i = 0; i < 3; ++i) {
    rows[i] = to + i * layout.row_size;
  }
}

void paint_by_rows(DecoderState& state, Span x, Span y, WriteJob& job) {
  const Layout& layout = state.layout;
  job.width = x.end - x.begin;
  job.rows = 1;
  job.luma_stride = job.chroma_stride = job.chroma_phase = job.chroma_mask = 0;
  for (size_t row = y.begin; row < y.end; ++row) {
    const uint8_t* rows[max_components] = {};
    for (size_t i = 0; i < layout.plane_count; ++i) {
      rows[i] = upsampled_row(state, i, x, row);
    }
    if (layout.has_rare_colors()) {
      convert_rare_colors(state, rows, job.width);
    }
    for (size_t i = 0; i < 3; ++i) {
      job.planes[i] = rows[layout.plane_for(i)];
    }
    job.pixels += row > y.begin ? job.stride : 0;
    state.write(job);
  }
}

template <bool lean>
void paint_directly(DecoderState& state, Span x, Span y, WriteJob& job) {
  const Layout& layout = state.layout;
  const Plane& luma = layout.planes[0];
  const Plane& chroma = layout.planes[layout.plane_for(1)];
  const size_t column = lean ? 0 : x.begin - state.window_x;
  const size_t row = lean ? 0 : y.begin - state.window_y;
  job.width = x.end - x.begin;
  job.rows = y.end - y.begin;
  job.luma_stride = luma.stride;
  job.chroma_stride = chroma.stride;
  job.chroma_mask = chroma.heightening - 1U;
  job.chroma_phase = row & job.chroma_mask;
  const size_t offset =
      (row >> job.chroma_mask) * chroma.stride + (column >> (chroma.widening - 1U));
  job.planes[0] = state.at(luma.samples + row * luma.stride + column);
  job.planes[1] = state.at(chroma.samples + offset);
  job.planes[2] = state.at(layout.planes[layout.plane_for(2)].samples + offset);
  if (chroma.widening == 2) {
    job.layout = PlaneLayout::ycbcr_half;
  }
  state.write(job);
}

template <bool lean>
void paint(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
  const Layout& layout = state.layout;
  WriteJob job;
  job.layout = layout.color_space == ColorSpace::ycbcr ? PlaneLayout::ycbcr : PlaneLayout::rgb;
  job.stride = stride;
  // The writer starts on a pair of pixels, so an odd first column goes the slower way.
  const size_t split = lean            ? x.begin
                       : layout.direct ? x.begin + (x.begin - state.window_x) % 2
                                       : x.end;
  if (split > x.begin) {
    job.pixels = pixels;
    paint_by_rows(state, {x.begin, split}, y, job);
  }
  if (lean || split < x.end) {
    job.pixels = pixels + (split - x.begin) * layout.pixel_size;
    paint_directly<lean>(state, {split, x.end}, y, job);
  }
}

}  // namespace

template <bool lean>
bool deliver(DecoderState& state, Span x, Span y) {
  const Layout& layout = state.layout;
  const fxdct_target& target = *state.target;
  const bool tiled = target.on_tile != nullptr;
  const size_t left = lean ? x.begin : x.begin - layout.x.begin;
  const size_t top = lean ? y.begin : y.begin - layout.y.begin;
  const size_t width = x.end - x.begin;
  const size_t height = y.end - y.begin;
  const size_t row_size = width * layout.pixel_size;
  uint8_t* const pixels = tiled ? state.at(layout.tile)
                                : target.pixels + static_cast<ptrdiff_t>(top) * target.stride +
                                      left * layout.pixel_size;
  paint<lean>(state, x, y, pixels, tiled ? static_cast<ptrdiff_t>(row_size) : target.stride);
  const fxdct_tile tile{{static_cast<uint32_t>(left), static_cast<uint32_t>(top),
                         static_cast<uint32_t>(width), static_cast<uint32_t>(height)},
                        pixels,
                        row_size * height};
  return !tiled || target.on_tile(target.context, &tile);
}

template bool deliver<false>(DecoderState& state, Span x, Span y);
template bool deliver<true>(DecoderState& state, Span x, Span y);

}  // namespace fxdct
