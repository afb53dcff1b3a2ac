// Pixels to quantised blocks, one run of MCUs at a time.
#include "base/memory.hpp"
#include "jpeg/encode/state.hpp"

namespace fxdct::encoding {
namespace {

/// The part of an MCU row that is in the pipeline.
struct Run {
  size_t width;  ///< of the picture's pixels
  size_t rows;
  size_t mcus;
};

/// Repeats the last of `width` columns and of `rows` rows, up to the full size.
FXDCT_NOINLINE void extend_plane(uint8_t* plane, size_t width, size_t rows, size_t full_width,
                                 size_t full_rows) {
  for (size_t y = 0; y < full_rows; ++y, plane += run_width) {
    if (y < rows) {
      fill_bytes(plane + width, plane[width - 1], full_width - width);
    } else {
      copy_bytes(plane, plane - run_width, full_width);
    }
  }
}

void transform_chroma(EncoderState& state, const Run& run, size_t component, bool at_edge) {
  const size_t horizontal = state.horizontal;
  const size_t vertical = state.vertical;
  const size_t width = 8 * run.mcus;
  const size_t rows = (run.rows + vertical - 1) >> (vertical - 1);
  uint8_t* const plane = state.plane(component);
  // libjpeg extends the bottom to a whole chroma row, downsamples, and only then extends the rest.
  if (at_edge) {
    extend_plane(plane, run.width, run.rows, width * horizontal, rows * vertical);
  }
  if (horizontal + vertical > 2) {
    state.downsample(plane, horizontal, vertical, rows);
  }
  if (at_edge) {
    extend_plane(plane, width, rows, width, 8);
  }
  state.forward(*state.divisors_of[component], plane, run_width, run.mcus,
                state.block(first_block(component)));
}

/// A block wholly outside the picture repeats the DC value of the block coded before it.
FXDCT_NOINLINE void flatten_outer_blocks(EncoderState& state, const Run& run) {
  const size_t columns = (run.width + 7) / 8;
  const size_t rows = (run.rows + 7) / 8;
  for (size_t mcu = rows < state.vertical ? 0 : run.mcus - 1; mcu < run.mcus; ++mcu) {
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
  const Run run{state.job.width, state.job.rows, state.run_mcus};
  state.read(state.job);
  const size_t blocks = run.mcus * state.horizontal;
  const size_t rows = state.mcu_height();
  const bool at_edge = run.width != 8 * blocks || run.rows != rows;
  for (size_t component = 1; component < state.component_count; ++component) {
    transform_chroma(state, run, component, at_edge);
  }
  if (at_edge) {
    extend_plane(state.plane(0), run.width, run.rows, 8 * blocks, rows);
  }
  for (size_t y = 0; y < state.vertical; ++y) {
    state.forward(*state.divisors_of[0], state.plane(0) + 8 * y * run_width, run_width, blocks,
                  state.block(y * run_blocks));
  }
  if (at_edge) {
    flatten_outer_blocks(state, run);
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
