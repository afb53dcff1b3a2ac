// Pixels to entropy-coded data, one run of MCUs at a time.
#include "base/memory.hpp"
#include "jpeg/encode/state.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {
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

/// The first block of a chroma component, after the two rows of blocks that luma may have.
constexpr size_t first_block(size_t component) { return (component + 1) * run_blocks; }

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
  state.forward(state.divisors[1], plane, run_width, run.mcus, state.block(first_block(component)));
}

/// A block wholly outside the picture repeats the DC value of the block coded before it.
FXDCT_NOINLINE void flatten_outer_blocks(EncoderState& state, const Run& run) {
  const size_t columns = (run.width + 7) / 8;
  const size_t rows = (run.rows + 7) / 8;
  for (size_t mcu = rows < state.vertical ? 0 : run.mcus - 1; mcu < run.mcus; ++mcu) {
    int16_t previous = 0;
    for (size_t i = 0; i < size_t{state.horizontal} * state.vertical; ++i) {
      const size_t index = state.scan.slots[i].offset + mcu * state.horizontal;
      int16_t* const block = state.block(index);
      if (index % run_blocks >= columns || index / run_blocks >= rows) {
        fill_bytes(reinterpret_cast<uint8_t*>(block), 0, 64 * sizeof *block);
        block[0] = previous;
      }
      previous = block[0];
    }
  }
}

void transform_run(EncoderState& state, const Run& run) {
  const size_t blocks = run.mcus * state.horizontal;
  const size_t rows = size_t{8} * state.vertical;
  const bool at_edge = run.width != 8 * blocks || run.rows != rows;
  for (size_t component = 1; component < state.component_count; ++component) {
    transform_chroma(state, run, component, at_edge);
  }
  if (at_edge) {
    extend_plane(state.plane(0), run.width, run.rows, 8 * blocks, rows);
  }
  for (size_t y = 0; y < state.vertical; ++y) {
    state.forward(state.divisors[0], state.plane(0) + 8 * y * run_width, run_width, blocks,
                  state.block(y * run_blocks));
  }
  if (at_edge) {
    flatten_outer_blocks(state, run);
  }
}

void reset_prediction(EncoderState& state) {
  state.scan.predictors[0] = state.scan.predictors[1] = state.scan.predictors[2] = 0;
  state.mcus_to_restart = state.restart_interval;
}

void code_run(EncoderState& state, size_t mcus) {
  for (size_t first = 0; first < mcus;) {
    size_t count = mcus - first;
    if (state.restart_interval != 0) {
      if (state.mcus_to_restart == 0) {
        if (state.scan.counts == nullptr) {
          end_segment(state.scan, marker::restart_0 + state.next_restart++ % 8U);
        }
        reset_prediction(state);
      }
      count = lesser<size_t>(count, state.mcus_to_restart);
      state.mcus_to_restart = static_cast<uint16_t>(state.mcus_to_restart - count);
    }
    state.code(state.scan, state.block(0), first, first + count);
    first += count;
  }
}

}  // namespace

void begin_scan(EncoderState& state) {
  ScanEncoder& scan = state.scan;
  BlockSlot* slot = add_slots(scan.slots, 0, state.horizontal, state.vertical, run_blocks);
  for (size_t i = 1; i < state.component_count; ++i) {
    *slot++ = {static_cast<uint16_t>(first_block(i)), 1, static_cast<uint8_t>(i)};
  }
  scan.slot_count = static_cast<size_t>(slot - scan.slots);
  scan.pending = 0;
  scan.free_bits = word_bits;
  scan.counts = nullptr;
  state.next_restart = 0;
  state.code = select_kernel(state.isa, [](auto tag) { return &EntropyKernels<tag()>::encode; });
  reset_prediction(state);
}

void encode_rows(EncoderState& state, const fxdct_pixels& pixels, size_t rows) {
  const size_t mcu_rows = size_t{8} * state.vertical;
  const size_t mcu_shift = 2U + state.horizontal;
  ReadJob job;
  job.pixels = &pixels;
  job.planes = state.plane(0);
  job.video_range = state.video_range;
  for (job.y = 0; job.y < rows && state.scan.output.status() == Status::ok; job.y += mcu_rows) {
    job.rows = lesser(rows - job.y, mcu_rows);
    for (job.x = 0; job.x < state.width; job.x += run_width) {
      job.width = lesser(state.width - job.x, run_width);
      const Run run{job.width, job.rows, ((job.width - 1) >> mcu_shift) + 1};
      state.read(job);
      transform_run(state, run);
      code_run(state, run.mcus);
    }
  }
}

void end_segment(ScanEncoder& scan, unsigned code) {
  if (scan.free_bits < word_bits) {
    const Word padded = ~(~scan.pending << scan.free_bits);
    scan.output.put_stuffed(padded, word_bytes - scan.free_bits / 8);
  }
  scan.free_bits = word_bits;
  scan.output.put_marker(code);
}

}  // namespace fxdct
