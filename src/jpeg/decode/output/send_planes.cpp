// Sending samples with no colour conversion: as YUV, or as the planes that the file has.
//
// A sample of the output serves a cell of pixels, and goes out with the top left one. It is the
// file's own sample there. Where the file has several in the cell, it is their mean.
#include "base/memory.hpp"
#include "color/formats.hpp"
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {
namespace {

/// One axis of the stored picture, as a component's samples lie along it in the window.
struct Axis {
  size_t window;
  size_t repeats;  ///< the pixels of a sample
  size_t mcu_size;
  Span crop;
  bool mirrored;
  bool averages;

  /// The samples under output pixel `at` and under the other one of its cell. That must be in the
  /// same MCU, since the next may not have been decoded.
  [[nodiscard]] Span samples(size_t at) const {
    const size_t pixel = mirrored ? crop.end - 1 - at : crop.begin + at;
    size_t other = mirrored ? pixel - 1 : pixel + 1;
    if (!averages || !crop.holds(other) || other / mcu_size != pixel / mcu_size) {
      other = pixel;
    }
    return {(pixel - window) / repeats, (other - window) / repeats};
  }
};

/// The samples of a component for `columns`, counted in cells, of output row `y`.
const uint8_t* gather_samples(DecoderState& state, size_t index, Span columns, size_t y) {
  const Layout& layout = state.layout;
  uint8_t* const to = state.spare_row(index);
  if (index >= layout.plane_count) {
    fill_bytes(to, 128, columns.size());
    return to;
  }
  const Plane& plane = layout.planes[index];
  const Turn turn = state.wide().layout.turn;
  const Point cell = cell_of(state, index);
  const Point stored_cell = turn.transposed ? Point{cell.y, cell.x} : cell;
  const Axis across{state.window.x, plane.widening, layout.mcu_width,
                    layout.x,       turn.mirror_x,  plane.widening % stored_cell.x != 0};
  const Axis down{state.window.y, plane.heightening, layout.mcu_height,
                  layout.y,       turn.mirror_y,     plane.heightening % stored_cell.y != 0};
  const Axis& along = turn.transposed ? down : across;
  const size_t step = turn.transposed ? plane.stride : 1;
  const Span lines = (turn.transposed ? across : down).samples(y);
  const uint8_t* const samples = state.at(plane.samples);
  const uint8_t* const first = samples + lines.begin * (turn.transposed ? 1 : plane.stride);
  const uint8_t* const second = samples + lines.end * (turn.transposed ? 1 : plane.stride);
  if (!turn.transposed && !turn.mirror_x && plane.widening == cell.x) {
    const size_t start = along.samples(columns.begin * cell.x).begin;
    for (size_t i = 0; i < columns.size() && first != second; ++i) {
      to[i] = static_cast<uint8_t>((first[start + i] + second[start + i] + 1) / 2);
    }
    return first == second ? first + start : to;
  }
  for (size_t i = 0; i < columns.size(); ++i) {
    const Span at = along.samples((columns.begin + i) * cell.x);
    to[i] = static_cast<uint8_t>((first[at.begin * step] + first[at.end * step] +
                                  second[at.begin * step] + second[at.end * step] + 2) /
                                 4);
  }
  return to;
}

/// The plane of the output that has a component, its first byte there, and from one to the next.
struct Lane {
  size_t plane;
  size_t offset;
  size_t step;
};

Lane lane_of(Format format, size_t index) {
  if (is_packed_yuv(format)) {
    const size_t luma = format == Format::uyvy ? 1 : 0;
    const bool first = (index == 1) != (format == Format::yvyu);
    return index == 0 ? Lane{0, luma, 2} : Lane{0, 1 - luma + (first ? 0 : 2), 4};
  }
  if (index > 0 && is_semiplanar(format)) {
    return {1, (index == 1) == (format == Format::nv12) ? 0U : 1U, 2};
  }
  return {index, 0, 1};
}

template <size_t step>
void spread_samples(const uint8_t* __restrict from, size_t count, uint8_t* __restrict to) {
  for (size_t i = 0; i < count; ++i) {
    to[step * i] = from[i];
  }
}

void send_component(DecoderState& state, size_t index, const fxdct_rectangle& area) {
  const WideState& wide = state.wide();
  const Point cell = cell_of(state, index);
  const Lane lane = lane_of(wide.layout.format, index);
  const auto across = [&](size_t x) { return divide_up<size_t>(x, cell.x); };
  const auto down = [&](size_t y) { return divide_up<size_t>(y, cell.y); };
  const Span columns{across(area.x), across(area.x + area.width)};
  const size_t count = columns.size();
  // A packed row of odd width repeats its last luma, to end with a whole group.
  const bool pads = index == 0 && lane.step == 2 && columns.end % 2 != 0 &&
                    columns.end == state.layout.output_width();
  for (size_t row = down(area.y); row < down(area.y + area.height) && count > 0; ++row) {
    const uint8_t* const from = gather_samples(state, index, columns, row * cell.y);
    uint8_t* const to =
        wide.to.data[lane.plane] +
        static_cast<ptrdiff_t>(row - down(wide.area.y)) * wide.to.stride[lane.plane] + lane.offset +
        lane.step * (columns.begin - across(wide.area.x));
    if (lane.step == 1) {
      copy_bytes(to, from, count);
    } else {
      (lane.step == 2 ? spread_samples<2> : spread_samples<4>)(from, count, to);
    }
    if (pads) {
      to[2 * count] = from[count - 1];
    }
  }
}

void send_planes(DecoderState& state, Span x, Span y) {
  const size_t count = state.wide().layout.format == Format::planes ? state.layout.plane_count : 3;
  for (size_t i = 0; i < count; ++i) {
    send_component(state, i, state.shown(x, y));
  }
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_sender fxdct_detail_send_planes{fxdct::send_planes};
