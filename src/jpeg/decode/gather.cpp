// Files with several scans: all coefficients are gathered before any pixel is made.
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

uint16_t* latched_steps(DecoderState& state, size_t index) {
  return state.at<uint16_t>(state.layout.planes[0].blocks - latched_steps_size) + 64 * index;
}

void decode_scan(DecoderState& state) {
  Header& header = *state.header;
  const Frame& frame = header.frame;
  ScanDecoder& scan = state.scan;
  size_t columns = frame.mcu_columns;
  size_t rows = frame.mcu_rows;
  size_t row_steps[max_components];
  BlockSlot* slot = scan.slots;
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    const Plane& plane = state.layout.planes[index];
    Component component = frame.components[index];
    if (header.scan.member_count == 1) {
      // Alone in a scan, each block is an MCU, and those wholly outside the picture are left out.
      columns = divide_up<size_t>(
          samples_of(frame.width, component.horizontal, frame.max_horizontal, 8), 8);
      rows =
          divide_up<size_t>(samples_of(frame.height, component.vertical, frame.max_vertical, 8), 8);
      component.horizontal = component.vertical = 1;
    }
    scan.members[i].blocks = state.at<int16_t>(plane.blocks);
    row_steps[i] = size_t{64} * plane.row_blocks * component.vertical;
    slot = add_slots(slot, i, component.horizontal, component.vertical, plane.row_blocks);
  }
  scan.slot_count = static_cast<uint8_t>(slot - scan.slots);
  scan.kernel = select_kernel(state.isa, [&](auto tag) {
    return header.progressive() ? &ScanKernels<tag()>::progressive
                                : &ScanKernels<tag()>::sequential;
  });

  begin_scan(scan, header, state.dc_lookups(), state.ac_lookups());
  for (size_t row = 0; row < rows; ++row) {
    decode_mcus(scan, columns);
    for (size_t i = 0; i < header.scan.member_count; ++i) {
      scan.members[i].blocks += row_steps[i];
    }
  }
  end_scan(scan, true);
}

/// Keeps the steps of the components that the scan is the first to have. Returns all that have one.
unsigned latch_steps(DecoderState& state, unsigned seen) {
  const Header& header = *state.header;
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    if ((seen >> index & 1) == 0) {
      __builtin_memcpy(latched_steps(state, index),
                       header.steps[header.frame.components[index].table], sizeof header.steps[0]);
    }
    seen |= 1U << index;
  }
  return seen;
}

}  // namespace

Status gather_scans(DecoderState& state, size_t max_scans) {
  Header& header = *state.header;
  const size_t start = state.layout.planes[0].blocks - latched_steps_size;
  __builtin_memset(state.at(start), 0, state.layout.tile - start);
  for (size_t i = 0; i < max_components; ++i) {
    state.steps[i] = latched_steps(state, i);
  }

  unsigned seen = 0;
  for (size_t count = 0; header.phase == Phase::at_scan; ++count) {
    if (count == max_scans) {
      return Status::error_too_many_scans;
    }
    seen = latch_steps(state, seen);
    decode_scan(state);
    // The scans so far make a picture, so a bad segment after them is only a warning.
    if (const Status status = read_segments(header); status != Status::ok) {
      header.warn(status == Status::error_header_truncated ? Status::warning_truncated
                                                           : Status::warning_damaged);
    }
  }
  if (seen + 1 != 1U << header.frame.component_count) {
    header.warn(Status::warning_damaged);
  }
  state.gathered = true;
  return Status::ok;
}

}  // namespace fxdct
