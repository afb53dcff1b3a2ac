// Coefficients to pixels, one window of MCUs at a time. It can stop wherever it lacks input, and
// wherever the caller's piece ends.
#include "color/formats.hpp"
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {
namespace {

FXDCT_INLINE uint16_t coordinate(size_t value) { return static_cast<uint16_t>(value); }

/// MCUs outside the crop must be decoded to find the next ones, but go no further.
Status feed_only_scan(DecoderState& state, Point first, size_t count) {
  WideState& wide = state.wide();
  const size_t columns = state.header().frame.mcu_columns;
  const size_t wanted = first.y * columns + first.x;
  for (const size_t slice_end = wide.mcus_done + columns; wide.mcus_done < wanted;) {
    const size_t length = lesser<size_t>(wanted - wide.mcus_done, state.layout.run_mcus);
    if (wide.mcus_done >= slice_end) {
      return Status::again;
    }
    if (!decode_mcus(state.scan, length)) {
      return Status::need_input;
    }
    wide.mcus_done += length;
  }
  if (!decode_mcus(state.scan, count)) {
    return Status::need_input;
  }
  wide.mcus_done += count;
  return Status::ok;
}

template <bool lean>
FXDCT_INLINE Status feed(DecoderState& state, size_t count) {
  if constexpr (lean) {
    return decode_mcus(state.scan, count) ? Status::ok : Status::need_input;
  }
  const WideState& wide = state.wide();
  if (wide.layout.way == Way::only_scan) {
    return feed_only_scan(state, state.next_mcu, count);
  }
  const Status status = wide.feeder->feed(state, state.next_mcu, count);
  if (status == Status::ok && wide.guesser != nullptr) {
    wide.guesser->guess(state, state.next_mcu, count);
  }
  return status;
}

/// Takes the `count` MCUs that have been fed into the window, `offset` MCUs from its start.
template <bool lean>
FXDCT_INLINE void transform_mcus(DecoderState& state, size_t offset, size_t count) {
  const bool in_run = lean || state.wide().layout.way == Way::only_scan;
  const size_t sample_size = lean ? 1 : state.wide().layout.sample_size;
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    const Plane& plane = state.layout.planes[i];
    const Component& component = state.header().frame.components[i];
    const size_t across = component.horizontal;
    FedBlocks fed =
        in_run ? FedBlocks{state.at<int16_t>(plane.blocks), plane.row_blocks} : state.wide().fed[i];
    uint8_t* samples = state.at(plane.samples) + offset * across * plane.block_size * sample_size;
    for (size_t y = component.vertical; y > 0; --y) {
      state.inverse[i](state.steps[i], fed.first, count * across, samples,
                       static_cast<ptrdiff_t>(plane.stride));
      fed.first += 64 * fed.row_blocks;
      samples += size_t{plane.stride} * plane.block_size;
    }
  }
}

/// Goes on with the next window.
template <bool lean>
FXDCT_INLINE Status fill_window(DecoderState& state) {
  const Layout& layout = state.layout;
  const Frame& frame = state.header().frame;
  const bool smooth = !lean && layout.lag != 0;
  if (smooth && state.window_end.x != 0) {
    state.wide().smoother->keep_last_rows(state);
  }
  state.window_end = {0, 0};
  const Span columns = lean ? Span{0, frame.mcu_columns} : state.wide().layout.mcu_columns;
  const size_t begin = lean ? state.next_mcu.x : state.wide().window_column;
  const size_t end =
      lesser(begin + (lean ? layout.run_mcus : state.wide().layout.window_mcus), columns.end);
  size_t column = state.next_mcu.x;
  do {
    const size_t count = lean ? end - column : lesser<size_t>(end - column, layout.run_mcus);
    const Status status = feed<lean>(state, count);
    if (status != Status::ok || state.header().input.failed()) {
      return status != Status::ok ? status : Status::error_read;
    }
    transform_mcus<lean>(state, column - begin, count);
    column += count;
    state.next_mcu.x = coordinate(column);
  } while (!lean && column < end);

  const size_t row = state.next_mcu.y;
  const size_t bottom =
      (row + 1) * layout.mcu_height - (smooth && row + 1 < frame.mcu_rows ? 1 : 0);
  state.window = {coordinate(begin * layout.mcu_width), coordinate(row * layout.mcu_height)};
  state.window_end = {coordinate(lesser(end * layout.mcu_width, layout.x.end)),
                      coordinate(lesser(bottom, layout.y.end))};
  if (end == columns.end) {
    state.next_mcu = {coordinate(columns.begin), coordinate(row + 1)};
  }
  if constexpr (!lean) {
    state.wide().window_column = state.next_mcu.x;
  }
  if (smooth) {
    state.wide().smoother->pad_window(state);
  }
  return Status::ok;
}

template <bool lean>
FXDCT_INLINE Status end_picture(DecoderState& state) {
  Header& header = state.header();
  if (!lean && state.wide().layout.way != Way::only_scan) {
    state.wide().feeder->end(state);
  } else if (header.phase == Phase::in_scan) {
    const Frame& frame = header.frame;
    if (!end_scan(state.scan,
                  lean || state.wide().mcus_done == size_t{frame.mcu_rows} * frame.mcu_columns)) {
      return Status::need_input;
    }
    header.phase = Phase::skipping;
  }
  const Status status = read_later_segments(header);
  return status == Status::ok ? Status::end : status;
}

/// Replaces a stride of 0 by the size of a row. Returns whether the memory will do.
bool settle_stride(const uint8_t* data, ptrdiff_t& stride, size_t row_size) {
  stride = stride != 0 ? stride : static_cast<ptrdiff_t>(row_size);
  return data != nullptr && stride_holds(stride, row_size);
}

/// The bytes across the piece in a plane. A sample comes with the first of its pixels.
size_t row_size_in_plane(DecoderState& state, size_t index) {
  const WideState& wide = state.wide();
  const Format format = wide.layout.format;
  const size_t cell = cell_of(state, index).x;
  const size_t cells =
      divide_up<size_t>(wide.area.x + wide.area.width, cell) - divide_up<size_t>(wide.area.x, cell);
  return index == 0 ? plane_row_size(format, 0, cells) : is_semiplanar(format) ? 2 * cells : cells;
}

Status aim_wide(DecoderState& state, const fxdct_planes& to, Point end, fxdct_rectangle& area) {
  WideState& wide = state.wide();
  const Format format = wide.layout.format;
  area = wide.area = state.shown({state.piece.x, end.x}, {state.piece.y, end.y});
  const bool at_edge = area.x + area.width == state.layout.output_width();
  if (is_packed_yuv(format) && (area.x | (at_edge ? 0 : area.width)) % 2 != 0) {
    return Status::error_format;
  }
  state.piece_row_size = row_size_in_plane(state, 0);
  const size_t count = format == Format::planes ? state.layout.plane_count
                                                : static_cast<size_t>(plane_count(format));
  for (size_t i = 0; i < count; ++i) {
    if (i > 0 && to.data[i] == nullptr) {
      return Status::error_format;
    }
    wide.to.data[i] = to.data[i];
    wide.to.stride[i] = to.stride[i];
    if (!settle_stride(to.data[i], wide.to.stride[i], row_size_in_plane(state, i))) {
      return Status::error_argument;
    }
  }
  return Status::ok;
}

FXDCT_INLINE uint8_t* place_in_piece(const DecoderState& state, uint8_t* piece, ptrdiff_t stride,
                                     Span x, Span y) {
  return piece + static_cast<ptrdiff_t>(y.begin - state.piece.y) * stride +
         (x.begin - state.piece.x) * state.layout.pixel_size;
}

}  // namespace

Point cell_of(DecoderState& state, size_t index) {
  const Format format = state.wide().layout.format;
  const Plane& plane = state.layout.planes[index];
  if (format == Format::planes) {
    return state.layout.transposed ? Point{plane.heightening, plane.widening}
                                   : Point{plane.widening, plane.heightening};
  }
  if (index == 0 || format == Format::i444) {
    return {1, 1};
  }
  return halves_rows(format) ? Point{2, 2} : Point{2, 1};
}

void send_painted(DecoderState& state, Span x, Span y) {
  const WideState& wide = state.wide();
  const ptrdiff_t stride = wide.to.stride[0];
  wide.paint(state, x, y, place_in_piece(state, wide.to.data[0], stride, x, y), stride);
}

template <bool lean>
Status read_piece(DecoderState& state, const fxdct_planes& to, Point end, fxdct_rectangle& area) {
  const Layout& layout = state.layout;
  Point& position = state.position;
  if (position.y == layout.y.end) {
    return end_picture<lean>(state);
  }
  ptrdiff_t stride = to.stride[0];
  if constexpr (lean) {
    area = {state.piece.x, state.piece.y, uint32_t{end.x} - state.piece.x,
            uint32_t{end.y} - state.piece.y};
    state.piece_row_size = size_t{area.width} * layout.pixel_size;
    if (!settle_stride(to.data[0], stride, state.piece_row_size)) {
      return Status::error_argument;
    }
  } else if (const Status status = aim_wide(state, to, end, area); status != Status::ok) {
    return status;
  }
  for (;;) {
    if (position.x >= state.window_end.x || position.y >= state.window_end.y) {
      if (const Status status = fill_window<lean>(state); status != Status::ok) {
        return status;
      }
      if constexpr (!lean) {
        continue;  // it may hold only the neighbours of the crop
      }
    }
    const Span x{position.x, lesser(end.x, state.window_end.x)};
    const Span y{position.y, lesser(end.y, state.window_end.y)};
    if constexpr (lean) {
      paint_directly(state, x, y, place_in_piece(state, to.data[0], stride, x, y), stride);
    } else {
      state.wide().send(state, x, y);
    }
    position.x = coordinate(x.end);
    if (x.end == layout.x.end) {
      position = {coordinate(lean ? 0 : layout.x.begin), coordinate(y.end)};
    }
    if (x.end == end.x && y.end == end.y) {
      state.piece = position;
      return Status::ok;
    }
  }
}

template Status read_piece<false>(DecoderState&, const fxdct_planes&, Point, fxdct_rectangle&);
template Status read_piece<true>(DecoderState&, const fxdct_planes&, Point, fxdct_rectangle&);

}  // namespace fxdct
