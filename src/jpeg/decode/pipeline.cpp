// Coefficients to pixels, one window of MCUs at a time.
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

/// The only scan of a file decodes each run into the same few blocks.
void begin_only_scan(DecoderState& state) {
  Header& header = *state.header;
  ScanDecoder& scan = state.scan;
  BlockSlot* slot = scan.slots;
  for (std::size_t i = 0; i < header.scan.member_count; ++i) {
    const std::size_t index = header.scan.members[i].component;
    const Component& component = header.frame.components[index];
    const Plane& plane = state.layout.planes[index];
    scan.members[i].blocks = state.at<std::int16_t>(plane.blocks);
    slot = add_slots(slot, i, component.horizontal, component.vertical, plane.row_blocks);
    state.steps[index] = header.steps[component.table];
  }
  scan.slot_count = static_cast<std::uint8_t>(slot - scan.slots);
  scan.kernel = select_kernel(state.isa, [](auto tag) { return &ScanKernels<tag()>::sequential; });
  begin_scan(scan, header, state.dc_lookups(), state.ac_lookups());
}

/// MCUs outside the crop must be decoded to find the next ones, but go no further.
FXDCT_NOINLINE void pass_over(DecoderState& state, std::size_t count) {
  while (count > 0 && !state.gathered) {
    const std::size_t length = lesser<std::size_t>(count, state.layout.run_mcus);
    decode_mcus(state.scan, length);
    count -= length;
  }
}

/// Takes `count` MCUs from (`column`, `row`) on into the window, `offset` MCUs from its start.
void transform_run(DecoderState& state, std::size_t row, std::size_t column, std::size_t offset,
                   std::size_t count) {
  if (!state.gathered) {
    decode_mcus(state.scan, count);
    row = column = 0;
  }
  for (std::size_t i = 0; i < state.layout.plane_count; ++i) {
    const Plane& plane = state.layout.planes[i];
    const Component& component = state.header->frame.components[i];
    const std::size_t across = component.horizontal;
    const std::int16_t* blocks =
        state.at<std::int16_t>(plane.blocks) +
        64 * (row * component.vertical * plane.row_blocks + column * across);
    std::uint8_t* samples = state.at(plane.samples) + offset * across * plane.block_size;
    for (std::size_t y = component.vertical; y > 0; --y) {
      state.inverse[i](state.steps[i], blocks, count * across, samples,
                       static_cast<std::ptrdiff_t>(plane.stride));
      blocks += std::size_t{64} * plane.row_blocks;
      samples += std::size_t{plane.stride} * plane.block_size;
    }
  }
}

bool deliver_window(DecoderState& state, std::size_t row, Span columns) {
  const Layout& layout = state.layout;
  state.window_x = columns.begin * layout.mcu_width;
  state.window_y = row * layout.mcu_height;
  Span y{state.window_y, state.window_y + layout.mcu_height};
  if (layout.smooth) {
    state.smoother->pad_window(state);
    y.begin -= row > 0 ? 1 : 0;
    y.end -= row + 1 < state.header->frame.mcu_rows ? 1 : 0;
  }
  const bool go_on = deliver(state,
                             {greater(state.window_x, layout.x.begin),
                              lesser(columns.end * layout.mcu_width, layout.x.end)},
                             {greater(y.begin, layout.y.begin), lesser(y.end, layout.y.end)});
  if (layout.smooth) {
    state.smoother->keep_last_rows(state);
  }
  return go_on;
}

bool reconstruct_row(DecoderState& state, std::size_t row) {
  const Layout& layout = state.layout;
  const std::size_t end = layout.mcu_columns.end;
  for (std::size_t begin = layout.mcu_columns.begin; begin < end; begin += layout.window_mcus) {
    const Span window{begin, lesser(begin + layout.window_mcus, end)};
    for (std::size_t column = begin; column < window.end; column += layout.run_mcus) {
      transform_run(state, row, column, column - begin,
                    lesser<std::size_t>(window.end - column, layout.run_mcus));
    }
    if (state.header->input.failed() || !deliver_window(state, row, window)) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool reconstruct(DecoderState& state) {
  const Layout& layout = state.layout;
  const Frame& frame = state.header->frame;
  if (!state.gathered) {
    begin_only_scan(state);
  }
  std::size_t done = 0;
  for (std::size_t row = layout.mcu_rows.begin; row < layout.mcu_rows.end; ++row) {
    pass_over(state, row * frame.mcu_columns + layout.mcu_columns.begin - done);
    if (!reconstruct_row(state, row)) {
      return false;
    }
    done = row * frame.mcu_columns + layout.mcu_columns.end;
  }
  if (!state.gathered) {
    end_scan(state.scan, done == std::size_t{frame.mcu_rows} * frame.mcu_columns);
  }
  return true;
}

}  // namespace fxdct
