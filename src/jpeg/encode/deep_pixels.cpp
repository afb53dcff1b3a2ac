// 12-bit pixels to quantised blocks, one block at a time, rounded as libjpeg-turbo rounds.
#include "block/deep_kernels.hpp"
#include "color/weights.hpp"
#include "jpeg/encode/setup.hpp"

namespace fxdct::encoding {
namespace {

/// A component of the run's pixel at (`x`, `y`). Past the picture, its edge is repeated.
template <size_t channels>
int deep_sample(const ReadJob& job, size_t component, size_t x, size_t y) {
  uint16_t words[channels];
  const auto row = static_cast<ptrdiff_t>(job.y + lesser(y, job.rows - 1));
  __builtin_memcpy(words,
                   job.pixels->data[0] + row * job.pixels->stride[0] +
                       (job.x + lesser(x, job.width - 1)) * sizeof words,
                   sizeof words);
  const auto channel = [&words](size_t i) { return lesser<int>(words[i], largest_deep_sample); };
  if constexpr (channels == 1) {
    return channel(0);
  } else {
    constexpr int half = 1 << 15;
    constexpr int chroma = (2048 << 16) + half - 1;
    static constexpr int weights[3][4] = {{red_in_luma, green_in_luma, blue_in_luma, half},
                                          {-red_in_cb, red_in_cb - half, half, chroma},
                                          {half, blue_in_cr - half, -blue_in_cr, chroma}};
    const int* const weight = weights[component];
    return (weight[0] * channel(0) + weight[1] * channel(1) + weight[2] * channel(2) + weight[3]) >>
           16;
  }
}

/// The block whose first sample is at (`left`, `top`) of a component whose samples each cover
/// `wide` x `high` pixels. The biases are those of color/resample.hpp.
template <size_t channels>
void gather_deep_block(const ReadJob& job, size_t component, size_t wide, size_t high, size_t left,
                       size_t top, uint16_t* samples) {
  const size_t last_row = (job.rows - 1) / high;
  for (size_t y = top; y < top + 8; ++y) {
    for (size_t x = left; x < left + 8; ++x) {
      int sum = static_cast<int>(high - 1 + (wide - 1) * (x % 2));
      for (size_t i = 0; i < wide * high; ++i) {
        sum += deep_sample<channels>(job, component, x * wide + (i & (wide - 1)),
                                     lesser(y, last_row) * high + (i >> (wide - 1)));
      }
      *samples++ = static_cast<uint16_t>(sum >> (wide + high - 2));
    }
  }
}

template <size_t channels>
void transform_deep_run(EncoderState& state) {
  for (size_t component = 0; component < state.component_count; ++component) {
    const bool is_luma = component == 0;
    const size_t wide = is_luma ? 1 : state.horizontal;
    const size_t high = is_luma ? 1 : state.vertical;
    for (size_t y = 0; y < state.vertical / high; ++y) {
      for (size_t x = 0; x < size_t{state.run_mcus} * state.horizontal / wide; ++x) {
        uint16_t samples[64];
        gather_deep_block<channels>(state.job, component, wide, high, 8 * x, 8 * y, samples);
        deep_forward(state.deep_steps[is_luma ? 0 : 1], reinterpret_cast<const uint8_t*>(samples),
                     8 * sizeof *samples, 1,
                     state.block((is_luma ? y * run_blocks : first_block(component)) + x));
      }
    }
  }
}

fxdct_status use_deep_transform(const Setup& setup, Stage* transform) {
  if (setup.options.compact || setup.options.max_bytes != 0) {
    return FXDCT_ERROR_FORMAT;
  }
  EncoderState& state = *setup.state;
  state.transform = transform;
  state.header.precision = 12;
  for (size_t i = 0; i < 64; ++i) {
    state.deep_steps[0][i] = state.header.steps[0][i];
    state.deep_steps[1][i] = state.header.steps[1][i];
  }
  return FXDCT_OK;
}

}  // namespace

extern "C" fxdct_status fxdct_detail_read_gray16(Setup* setup) {
  measure_rows<Format::gray16>(*setup->state);
  return use_deep_transform(*setup, transform_deep_run<1>);
}

extern "C" fxdct_status fxdct_detail_read_rgb161616(Setup* setup) {
  measure_rows<Format::rgb161616>(*setup->state);
  return use_deep_transform(*setup, transform_deep_run<3>);
}

}  // namespace fxdct::encoding
