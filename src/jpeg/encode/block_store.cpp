// Ends the pipeline in planes of blocks for the scan coder: those of the whole frame, or for one
// scan with known tables, those of one row of MCUs.
#include "base/memory.hpp"
#include "jpeg/encode/scan_coder.hpp"

namespace fxdct::encoding {
namespace {

void store_run(EncoderState& state) {
  ScanCoder& coder = *state.scan_coder;
  const FrameShape& shape = coder.shape;
  const uint32_t first_row = coder.plan.needs_whole_frame ? 0 : coder.stored_rows;
  const size_t mcu = state.job.x / shape.mcu_width;
  for (size_t i = 0; i < shape.component_count; ++i) {
    const BlockPlane& plane = coder.walk.planes[i];
    for (size_t y = 0; y < shape.vertical[i]; ++y) {
      const size_t row = size_t{coder.stored_rows - first_row} * shape.vertical[i] + y;
      auto* const to = const_cast<int16_t*>(plane.blocks) +
                       64 * (row * plane.stride + mcu * shape.horizontal[i]);
      const int16_t* const from = state.block(i == 0 ? y * run_blocks : first_block(i));
      copy_bytes(reinterpret_cast<uint8_t*>(to), reinterpret_cast<const uint8_t*>(from),
                 64 * sizeof *to * state.run_mcus * shape.horizontal[i]);
    }
  }
  state.position.stage = next_run;
  if (state.job.x + state.job.width == shape.width &&
      (++coder.stored_rows == shape.mcu_rows() || !coder.plan.needs_whole_frame)) {
    code_block_rows(state, first_row, coder.stored_rows, next_run);
  }
}

}  // namespace

void open_block_store(EncoderState& state, void* memory) {
  ScanCoder& coder = *state.scan_coder;
  const FrameShape& shape = coder.shape;
  const size_t rows = coder.plan.needs_whole_frame ? shape.mcu_rows() : 1;
  const auto* blocks = static_cast<const int16_t*>(align_workspace(memory));
  for (size_t i = 0; i < shape.component_count; ++i) {
    const size_t stride = size_t{shape.mcu_columns()} * shape.horizontal[i];
    coder.walk.planes[i] = {blocks, stride};
    blocks += 64 * stride * rows * shape.vertical[i];
  }
  state.consume = store_run;
}

}  // namespace fxdct::encoding
