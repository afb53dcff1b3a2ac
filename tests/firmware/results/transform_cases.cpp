// The Q15 and Q31 DCT and MDCT.
#include <initializer_list>

#include "case.hpp"

namespace results {
namespace {

/// Noise over the whole range, or only the two ends of the range.
template <class Value>
Value* make_signal(Case& test, std::size_t length, bool full_scale) {
  constexpr std::uint32_t lowest = 1U << (8 * sizeof(Value) - 1);
  auto* const values = test.array<Value>(length);
  for (std::size_t i = 0; i < length; ++i) {
    const std::uint32_t high = test.random(0, 65535);
    const std::uint32_t noise = high << 16 | test.random(0, 65535);
    values[i] = static_cast<Value>(full_scale ? lowest - high % 2 : noise);
  }
  return values;
}

template <class Value, class Transform>
void dct_case(const fxdct_dct_options& options, Transform transform) {
  Case test(sizeof(Value) == 2 ? "dct q15" : "dct q31");
  test.note("type", options.type);
  test.note("inverse", options.inverse);
  const std::size_t length = test.note("length", options.length);
  const std::size_t workspace_size = FXDCT_DCT_WORKSPACE_SIZE(length);
  const std::size_t scratch_size = FXDCT_DCT_SCRATCH_SIZE(length);
  fxdct_dct_plan plan;
  test.expect(fxdct_dct_init(&plan, &options, test.bytes(workspace_size), workspace_size));
  for (const bool full_scale : {false, true}) {
    auto* const input = make_signal<Value>(test, length, full_scale);
    // An inverse gives out about `length` times what it takes, and saturates on full scale.
    for (std::size_t i = 0; options.inverse && !full_scale && i < length; ++i) {
      input[i] = static_cast<Value>(input[i] / static_cast<int>(length));
    }
    Value* const output = test.one_in(2) ? input : test.array<Value>(length);
    test.expect(transform(&plan, input, output, test.bytes(scratch_size), scratch_size));
    test.record(output, length * sizeof(Value));
  }
}

fxdct_mdct_stream start_stream(Case& test, const fxdct_mdct_plan& plan, std::size_t length) {
  const std::size_t size = FXDCT_MDCT_STREAM_SIZE(length);
  fxdct_mdct_stream stream;
  test.expect(fxdct_mdct_start(&stream, &plan, test.bytes(size), size));
  return stream;
}

template <class Value, class Forward, class Inverse>
void mdct_case(const fxdct_mdct_options& options, Forward forward, Inverse inverse) {
  Case test(sizeof(Value) == 2 ? "mdct q15" : "mdct q31");
  test.note("window", options.window);
  const std::size_t length = test.note("length", options.length);
  const std::size_t size = FXDCT_MDCT_WORKSPACE_SIZE(length, options.short_length);
  fxdct_mdct_plan plan;
  test.expect(fxdct_mdct_init(&plan, &options, test.bytes(size), size));
  fxdct_mdct_stream analysis = start_stream(test, plan, length);
  fxdct_mdct_stream synthesis = start_stream(test, plan, length);

  // Every change between long and short blocks.
  constexpr int is_short[] = {0, 0, 1, 1, 0, 1, 0};
  constexpr std::size_t frame_count = sizeof is_short / sizeof(int) - 1;
  const auto kind = [&](std::size_t frame) {
    return static_cast<fxdct_blocks>(options.short_length != 0 ? is_short[frame] : 0);
  };
  const bool full_scale = test.note("full-scale", test.one_in(2));
  const Value* const signal = make_signal<Value>(test, frame_count * length, full_scale);
  auto* const coefficients = test.array<Value>(length);
  auto* const samples = test.array<Value>(length);
  for (std::size_t i = 0; i < frame_count; ++i) {
    test.expect(forward(&analysis, signal + i * length, kind(i), kind(i + 1), coefficients));
    test.record(coefficients, length * sizeof(Value));
    test.expect(inverse(&synthesis, coefficients, kind(i), samples));
    test.record(samples, length * sizeof(Value));
  }
}

}  // namespace

void run_transform_cases() {
  for (const fxdct_dct_type type : {FXDCT_DCT_II, FXDCT_DCT_III, FXDCT_DCT_IV}) {
    for (const std::size_t length : {1U, 2U, 3U, 4U, 8U, 13U, 40U, 63U, 64U, 128U, 512U, 4096U}) {
      if (type == FXDCT_DCT_IV && (length & (length - 1)) != 0) {
        continue;
      }
      for (const bool inverse : {false, true}) {
        dct_case<std::int16_t>({length, type, inverse}, fxdct_dct_q15);
        dct_case<std::int32_t>({length, type, inverse}, fxdct_dct_q31);
      }
    }
  }
  for (const fxdct_window window : {FXDCT_WINDOW_SINE, FXDCT_WINDOW_KBD}) {
    for (const std::size_t length : {2U, 16U, 128U, 1024U}) {
      const fxdct_mdct_options options{length, length / 8, window, 0, 0};
      mdct_case<std::int16_t>(options, fxdct_mdct_forward_q15, fxdct_mdct_inverse_q15);
      mdct_case<std::int32_t>(options, fxdct_mdct_forward_q31, fxdct_mdct_inverse_q31);
    }
  }
}

}  // namespace results
