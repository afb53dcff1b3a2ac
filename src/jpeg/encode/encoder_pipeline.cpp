// Pixels to quantised blocks, one run of MCUs at a time.
#include "base/memory.hpp"
#include "jpeg/encode/state.hpp"

namespace fxdct::encoding {
namespace {

/// Repeats the last of `rows` rows, up to `full_rows`.
FXDCT_NOINLINE void extend_plane(uint8_t* plane, size_t rows, size_t full_rows) {
  for (; rows < full_rows; ++rows) {
    copy_bytes(plane + rows * run_width, plane + (rows - 1) * run_width, run_width);
  }
}

FXDCT_NOINLINE void extend_planes(const ReadJob& job) {
  const size_t halving = job.halves_rows ? 1 : 0;
  const size_t chroma_rows = (job.rows + halving) >> halving;
  extend_plane(job.luma, job.rows, size_t{8} << halving);
  extend_plane(job.chroma, chroma_rows, 8);
  extend_plane(job.chroma + chroma_plane_size, chroma_rows, 8);
}

/// A block wholly outside the picture repeats the DC value of the block coded before it.
FXDCT_NOINLINE void flatten_outer_blocks(EncoderState& state) {
  const size_t columns = (state.job.width + 7) / 8;
  const size_t rows = (state.job.rows + 7) / 8;
  for (size_t mcu = rows < state.vertical ? 0 : state.run_mcus - 1U; mcu < state.run_mcus; ++mcu) {
    int16_t previous = 0;
    for (size_t y = 0; y < state.vertical; ++y) {
      for (size_t x = mcu * state.horizontal; x < (mcu + 1) * state.horizontal; ++x) {
        int16_t* const block = state.block(y * run_blocks + x);
        if (x >= columns || y >= rows) {
          fill_bytes(reinterpret_cast<uint8_t*>(block), 0, 64 * sizeof *block);
          block[0] = previous;
        }
        previous = block[0];
      }
    }
  }
}

/// Transforming writes nothing, so it can follow in the same step.
void begin_run(EncoderState& state) {
  ReadJob& job = state.job;
  if (job.y >= state.strip_rows) {
    state.position.stage = state.after_strip;
    return;
  }
  job.rows = lesser(state.strip_rows - job.y, state.mcu_height());
  job.width = lesser(state.width - job.x, run_width);
  state.run_mcus = static_cast<uint8_t>(((job.width - 1) >> (2 + state.horizontal)) + 1);
  state.position.item = 0;
  state.position.stage = state.consume;
  state.transform(state);
}

}  // namespace

void begin_strip(EncoderState& state, const fxdct_pixels& pixels, size_t rows, Stage* after) {
  state.job.pixels = &pixels;
  state.job.x = state.job.y = 0;
  state.strip_rows = static_cast<uint16_t>(rows);
  state.after_strip = after;
  begin_run(state);
}

void take_strip(EncoderState& state) { begin_strip(state, state.pixels, state.call, nullptr); }

void transform_run(EncoderState& state) {
  const ReadJob& job = state.job;
  state.read(job);
  const bool at_bottom = job.rows != state.mcu_height();
  if (at_bottom) {
    extend_planes(job);
  }
  if (is_direct(state)) {
    return;
  }
  const size_t blocks = size_t{state.run_mcus} * state.horizontal;
  state.forward(*state.divisors_of[0], job.luma, run_width, blocks, state.block(0));
  if (job.halves_rows) {
    state.forward(*state.divisors_of[0], job.luma + 8 * run_width, run_width, blocks,
                  state.block(run_blocks));
  }
  for (size_t i = 1; i < state.component_count; ++i) {
    state.forward(*state.divisors_of[i], job.chroma + (i - 1) * chroma_plane_size, run_width,
                  state.run_mcus, state.block(first_block(i)));
  }
  if (at_bottom || job.width != 8 * blocks) {
    flatten_outer_blocks(state);
  }
}

void next_run(EncoderState& state) {
  ReadJob& job = state.job;
  job.x += run_width;
  if (job.x >= state.width) {
    job.x = 0;
    job.y += state.mcu_height();
  }
  begin_run(state);
}

}  // namespace fxdct::encoding
