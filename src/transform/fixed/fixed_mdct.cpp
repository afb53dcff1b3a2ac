// The Q15 and Q31 MDCT. Frames are folded in Q30, because a rotation can grow a sample by sqrt(2).
#include "fxdct/c/transform.h"
#include "transform/fixed/sums.hpp"
#include "transform/lapping.hpp"
#include "transform/memory.hpp"

namespace fxdct::transform::fixed {
namespace {

/// The power of two from a sample to Q30.
template <class Sample>
constexpr int to_q30 = 31 - 8 * int{sizeof(Sample)};

/// Only the inverse of coefficients that no signal gives can saturate.
struct Q30Math {
  using Value = int32_t;
  static int32_t dot(int32_t a, int32_t x, int32_t b, int32_t y) {
    return saturate_symmetric(dot_q31(a, x, b, y));
  }
};

/// A plan's table holds the slope and the DCT's table for long blocks, and then for short ones.
constexpr size_t short_part(size_t length) { return length + FXDCT_DETAIL_DCT4_WORDS(length); }

void fill_part(int32_t* part, size_t length, Window window, int alpha) {
  fill_slope(part, length, window, alpha);
  fill_dct4(part + length, length);
}

/// A stream's values are one frame and then the carried half frame.
Lapping<Q30Math> lapping_of(const fxdct_mdct_stream& stream) {
  const fxdct_mdct_plan& plan = stream.detail_plan;
  return {{plan.detail_table, plan.detail_length},
          {plan.detail_table + short_part(plan.detail_length), plan.detail_short_length},
          stream.detail_values + plan.detail_length};
}

/// Takes the DCT-IV of each block of the frame, and calls `store(index, sum, exponent)`.
template <class Store>
void transform_blocks(const fxdct_mdct_stream& stream, Blocks blocks, Store store) {
  const Slope<int32_t> slope = lapping_of(stream).slope_of(blocks);
  for (size_t first = 0; first < stream.detail_plan.detail_length; first += slope.length) {
    const int exponent =
        dct4_sums(stream.detail_values + first, slope.length, slope.weights + slope.length);
    for (size_t i = first; i < first + slope.length; ++i) {
      store(i, stream.detail_values[i], exponent);
    }
  }
}

template <class Sample>
Status forward(fxdct_mdct_stream* stream, const Sample* samples, Blocks blocks, Blocks next,
               Sample* coefficients) {
  if (stream == nullptr) {
    return Status::error_argument;
  }
  const fxdct_mdct_plan& plan = stream->detail_plan;
  int32_t* const frame = stream->detail_values;
  Status status = check_stream_call(frame, samples, coefficients);
  if (status == Status::ok) {
    status = History(stream->detail_history).forward(plan.detail_short_length != 0, blocks, next);
  }
  if (status != Status::ok) {
    return status;
  }
  for (size_t i = 0; i < plan.detail_length; ++i) {
    frame[i] = scale_saturate<int32_t>(samples[i], to_q30<Sample>);
  }
  const Lapping<Q30Math> lapping = lapping_of(*stream);
  lapping.fold(frame, blocks, next);
  const int scale = -to_q30<Sample> - ceil_log2(lapping.slope_of(blocks).length);
  transform_blocks(*stream, blocks, [=](size_t i, int32_t sum, int exponent) {
    coefficients[i] = scale_saturate<Sample>(sum, exponent + scale);
  });
  return Status::ok;
}

template <class Sample>
Status inverse(fxdct_mdct_stream* stream, const Sample* coefficients, Blocks blocks,
               Sample* samples) {
  if (stream == nullptr) {
    return Status::error_argument;
  }
  const fxdct_mdct_plan& plan = stream->detail_plan;
  int32_t* const frame = stream->detail_values;
  Blocks previous = Blocks::one_long;
  Status status = check_stream_call(frame, coefficients, samples);
  if (status == Status::ok) {
    status =
        History(stream->detail_history).inverse(plan.detail_short_length != 0, blocks, previous);
  }
  if (status != Status::ok) {
    return status;
  }
  for (size_t i = 0; i < plan.detail_length; ++i) {
    frame[i] = coefficients[i];
  }
  transform_blocks(*stream, blocks, [=](size_t i, int32_t sum, int exponent) {
    frame[i] = saturate_symmetric(scale_saturate<int32_t>(sum, exponent + 1 + to_q30<Sample>));
  });
  lapping_of(*stream).unfold(frame, previous, blocks);
  for (size_t i = 0; i < plan.detail_length; ++i) {
    samples[i] = scale_saturate<Sample>(frame[i], -to_q30<Sample>);
  }
  return Status::ok;
}

MdctOptions with_defaults(const fxdct_mdct_options& options) {
  MdctOptions full{options.length, options.short_length, static_cast<Window>(options.window)};
  full.alpha = options.alpha == 0 ? full.alpha : options.alpha;
  full.short_alpha = options.short_alpha == 0 ? full.short_alpha : options.short_alpha;
  return full;
}

Status check(const MdctOptions& options, const void* workspace, size_t workspace_size) {
  if (!is_valid_window(options)) {
    return Status::error_argument;
  }
  const auto fits = [](size_t length, size_t most) {
    return is_power_of_two(length) && length >= 2 && length <= most;
  };
  if (!fits(options.length, max_length) ||
      (options.short_length != 0 && !fits(options.short_length, options.length))) {
    return Status::error_size;
  }
  return check_memory(workspace, workspace_size,
                      FXDCT_MDCT_WORKSPACE_SIZE(options.length, options.short_length));
}

}  // namespace
}  // namespace fxdct::transform::fixed

namespace fixed = fxdct::transform::fixed;
using fxdct::Blocks;
using fxdct::Status;

fxdct_status fxdct_mdct_init(fxdct_mdct_plan* plan, const fxdct_mdct_options* options,
                             void* workspace, size_t workspace_size) {
  if (plan == nullptr || options == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  plan->detail_table = nullptr;
  const fxdct::MdctOptions full = fixed::with_defaults(*options);
  const Status status = fixed::check(full, workspace, workspace_size);
  if (status == Status::ok) {
    auto* const table = fxdct::transform::align_up<int32_t>(workspace);
    fixed::fill_part(table, full.length, full.window, full.alpha);
    fixed::fill_part(table + fixed::short_part(full.length), full.short_length, full.window,
                     full.short_alpha);
    *plan = {table, static_cast<uint16_t>(full.length), static_cast<uint16_t>(full.short_length)};
  }
  return static_cast<fxdct_status>(status);
}

fxdct_status fxdct_mdct_start(fxdct_mdct_stream* stream, const fxdct_mdct_plan* plan,
                              void* workspace, size_t workspace_size) {
  if (stream == nullptr || plan == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  stream->detail_values = nullptr;
  if (plan->detail_table == nullptr) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  const size_t length = plan->detail_length;
  const Status status =
      fxdct::transform::check_memory(workspace, workspace_size, FXDCT_MDCT_STREAM_SIZE(length));
  if (status == Status::ok) {
    *stream = {*plan, fxdct::transform::align_up<int32_t>(workspace), 0};
    __builtin_memset(stream->detail_values + length, 0, length / 2 * sizeof(int32_t));
  }
  return static_cast<fxdct_status>(status);
}

fxdct_status fxdct_mdct_forward_q15(fxdct_mdct_stream* stream, const int16_t* samples,
                                    fxdct_blocks blocks, fxdct_blocks next, int16_t* coefficients) {
  return static_cast<fxdct_status>(fixed::forward(stream, samples, static_cast<Blocks>(blocks),
                                                  static_cast<Blocks>(next), coefficients));
}

fxdct_status fxdct_mdct_forward_q31(fxdct_mdct_stream* stream, const int32_t* samples,
                                    fxdct_blocks blocks, fxdct_blocks next, int32_t* coefficients) {
  return static_cast<fxdct_status>(fixed::forward(stream, samples, static_cast<Blocks>(blocks),
                                                  static_cast<Blocks>(next), coefficients));
}

fxdct_status fxdct_mdct_inverse_q15(fxdct_mdct_stream* stream, const int16_t* coefficients,
                                    fxdct_blocks blocks, int16_t* samples) {
  return static_cast<fxdct_status>(
      fixed::inverse(stream, coefficients, static_cast<Blocks>(blocks), samples));
}

fxdct_status fxdct_mdct_inverse_q31(fxdct_mdct_stream* stream, const int32_t* coefficients,
                                    fxdct_blocks blocks, int32_t* samples) {
  return static_cast<fxdct_status>(
      fixed::inverse(stream, coefficients, static_cast<Blocks>(blocks), samples));
}
