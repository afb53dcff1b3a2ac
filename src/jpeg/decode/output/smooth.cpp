// Smooth upsampling: each output is 3 parts of the nearest sample and 1 of the next, along each
// axis that doubles. Beyond a component's true size, the next sample is the last one again.
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {
namespace {

ptrdiff_t window_rows(const DecoderState& state, size_t index) {
  return ptrdiff_t{state.header().frame.components[index].vertical} *
         state.layout.planes[index].block_size;
}

/// Sets the samples before the first and after the last of each row.
void pad_columns(DecoderState& state, size_t index) {
  const Frame& frame = state.header().frame;
  const Plane& plane = state.layout.planes[index];
  const size_t width = samples_of(frame.width, frame.components[index].horizontal,
                                  frame.max_horizontal, plane.block_size) -
                       state.window.x / plane.widening;
  const bool at_right_edge = state.wide().layout.mcu_columns.end == frame.mcu_columns;
  for (ptrdiff_t y = 0; y < window_rows(state, index); ++y) {
    uint8_t* const row = state.plane_row(index, y);
    row[-1] = row[0];
    if (at_right_edge) {
      row[width] = row[width - 1];
    }
  }
}

void copy_row(DecoderState& state, size_t index, ptrdiff_t from, ptrdiff_t to) {
  __builtin_memcpy(state.plane_row(index, to) - 1, state.plane_row(index, from) - 1,
                   state.layout.planes[index].stride);
}

/// Sets the rows above the first and below the last, where the window has room for that one.
void pad_rows(DecoderState& state, size_t index) {
  const Frame& frame = state.header().frame;
  const Plane& plane = state.layout.planes[index];
  const auto rows =
      static_cast<ptrdiff_t>(samples_of(frame.height, frame.components[index].vertical,
                                        frame.max_vertical, plane.block_size) -
                             state.window.y / plane.heightening);
  if (state.window.y == 0) {
    copy_row(state, index, 0, -1);
  }
  if (rows < window_rows(state, index)) {
    copy_row(state, index, rows - 1, rows);
  }
}

void pad_window(DecoderState& state) {
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    // The painter of 12-bit samples minds the edges itself.
    if (state.layout.planes[i].smooth && !state.header().frame.deep) {
      pad_columns(state, i);
      pad_rows(state, i);
    }
  }
}

void keep_last_rows(DecoderState& state) {
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    copy_row(state, i, window_rows(state, i) - 1, -1);
  }
}

const uint8_t* smooth_row(DecoderState& state, size_t index, Span x, size_t y) {
  const Plane& plane = state.layout.planes[index];
  const auto row = static_cast<ptrdiff_t>(y - state.window.y);
  const bool lower = (row & 1) != 0;
  const uint8_t* const near = state.plane_row(index, row >> (plane.heightening - 1));
  const uint8_t* far = nullptr;
  if (plane.heightening == 2) {
    far = state.plane_row(index,
                          lesser((row >> 1) + (lower ? 1 : -1), window_rows(state, index) - 1));
  }
  uint8_t* const to = state.spare_row(index);
  const auto first = static_cast<ptrdiff_t>(x.begin - state.window.x);
  const size_t width = x.end - x.begin;
  if (plane.widening == 1) {
    select_kernel(state.wide().isa, [](auto tag) { return &ResampleKernels<tag()>::smooth_down; })(
        near + first, far + first, lower ? 2 : 1, width, to);
    return to;
  }
  // Pixels 2 i + 1 and 2 i + 2 lie between samples i and i + 1.
  const ptrdiff_t sample = (first - 1) >> 1;
  const auto skipped = static_cast<size_t>(first - (2 * sample + 1));
  select_kernel(state.wide().isa, [](auto tag) { return &ResampleKernels<tag()>::smooth_across; })(
      near + sample, far != nullptr ? far + sample : nullptr, (skipped + width + 1) / 2, to);
  return to + skipped;
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_smoother fxdct_detail_smooth{fxdct::pad_window, fxdct::smooth_row,
                                                fxdct::keep_last_rows};
