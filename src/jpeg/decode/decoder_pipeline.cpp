// Coefficients to pixels, one window of MCUs at a time.
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

/// The only scan of a file decodes each run into the same few blocks.
FXDCT_INLINE void begin_only_scan(DecoderState& state) {
  Header& header = *state.header;
  ScanDecoder& scan = state.scan;
  BlockSlot* slot = scan.slots;
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    const Component& component = header.frame.components[index];
    const Plane& plane = state.layout.planes[index];
    scan.members[i].blocks = state.at<int16_t>(plane.blocks);
    slot = add_slots(slot, i, component.horizontal, component.vertical, plane.row_blocks);
    state.steps[index] = header.steps[component.table];
  }
  scan.slot_count = static_cast<uint8_t>(slot - scan.slots);
  scan.kernel = select_kernel(state.isa, [](auto tag) { return &ScanKernels<tag()>::sequential; });
  begin_scan(scan, header, state.dc_lookups(), state.ac_lookups());
}

/// MCUs outside the crop must be decoded to find the next ones, but go no further.
FXDCT_NOINLINE void pass_over(DecoderState& state, size_t count) {
  while (count > 0) {
    const size_t length = lesser<size_t>(count, state.layout.run_mcus);
    decode_mcus(state.scan, length);
    count -= length;
  }
}

/// Takes `count` MCUs from (`column`, `row`) on into the window, `offset` MCUs from its start.
template <bool lean>
void transform_run(DecoderState& state, size_t row, size_t column, size_t offset, size_t count) {
  if (lean || !state.gathered) {
    decode_mcus(state.scan, count);
    row = column = 0;
  }
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    const Plane& plane = state.layout.planes[i];
    const Component& component = state.header->frame.components[i];
    const size_t across = component.horizontal;
    const int16_t* blocks = state.at<int16_t>(plane.blocks) +
                            64 * (row * component.vertical * plane.row_blocks + column * across);
    uint8_t* samples = state.at(plane.samples) + offset * across * plane.block_size;
    for (size_t y = component.vertical; y > 0; --y) {
      state.inverse[i](state.steps[i], blocks, count * across, samples,
                       static_cast<ptrdiff_t>(plane.stride));
      blocks += size_t{64} * plane.row_blocks;
      samples += size_t{plane.stride} * plane.block_size;
    }
  }
}

/// Crops the window, and cuts it into tiles if the target takes those.
bool deliver_cropped(DecoderState& state, Span x, Span y) {
  const Layout& layout = state.layout;
  x = {greater(x.begin, layout.x.begin), lesser(x.end, layout.x.end)};
  y = {greater(y.begin, layout.y.begin), lesser(y.end, layout.y.end)};
  const size_t step =
      state.target->on_tile != nullptr ? size_t{layout.run_mcus} * layout.mcu_width : x.end;
  for (; x.begin < x.end && y.begin < y.end; x.begin += step) {
    if (!deliver<false>(state, {x.begin, lesser(x.begin + step, x.end)}, y)) {
      return false;
    }
  }
  return true;
}

template <bool lean>
bool deliver_window(DecoderState& state, size_t row, Span columns) {
  const Layout& layout = state.layout;
  const Span x{columns.begin * layout.mcu_width, columns.end * layout.mcu_width};
  Span y{row * layout.mcu_height, (row + 1) * layout.mcu_height};
  if constexpr (lean) {
    return deliver<true>(state, {x.begin, lesser(x.end, layout.x.end)},
                         {y.begin, lesser(y.end, layout.y.end)});
  }
  state.window_x = x.begin;
  state.window_y = y.begin;
  if (!layout.smooth) {
    return deliver_cropped(state, x, y);
  }
  state.smoother->pad_window(state);
  y.begin -= row > 0 ? 1 : 0;
  y.end -= row + 1 < state.header->frame.mcu_rows ? 1 : 0;
  const bool go_on = deliver_cropped(state, x, y);
  state.smoother->keep_last_rows(state);
  return go_on;
}

template <bool lean>
bool reconstruct_row(DecoderState& state, size_t row, Span columns) {
  const Layout& layout = state.layout;
  for (size_t begin = columns.begin; begin < columns.end; begin += layout.window_mcus) {
    const Span window{begin, lesser(begin + layout.window_mcus, columns.end)};
    size_t column = begin;
    do {
      const size_t rest = window.end - column;
      transform_run<lean>(state, row, column, column - begin,
                          lean ? rest : lesser<size_t>(rest, layout.run_mcus));
      column += layout.run_mcus;
    } while (!lean && column < window.end);
    if (state.header->input.failed() || !deliver_window<lean>(state, row, window)) {
      return false;
    }
  }
  return true;
}

}  // namespace

template <bool lean>
bool reconstruct(DecoderState& state) {
  const Frame& frame = state.header->frame;
  const Span columns = lean ? Span{0, frame.mcu_columns} : state.layout.mcu_columns;
  const Span rows = lean ? Span{0, frame.mcu_rows} : state.layout.mcu_rows;
  const bool scanning = lean || !state.gathered;
  if (scanning) {
    begin_only_scan(state);
  }
  size_t done = 0;
  for (size_t row = rows.begin; row < rows.end; ++row) {
    if (!lean && scanning) {
      pass_over(state, row * frame.mcu_columns + columns.begin - done);
    }
    if (!reconstruct_row<lean>(state, row, columns)) {
      return false;
    }
    done = row * frame.mcu_columns + columns.end;
  }
  if (scanning) {
    end_scan(state.scan, lean || done == size_t{frame.mcu_rows} * frame.mcu_columns);
  }
  return true;
}

template bool reconstruct<false>(DecoderState& state);
template bool reconstruct<true>(DecoderState& state);

}  // namespace fxdct
