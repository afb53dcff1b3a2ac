// The Q15 and Q31 DCT. Both formats are widened to 32 bits, so they share all arithmetic.
#include "fxdct/c/transform.h"
#include "transform/fixed/sums.hpp"
#include "transform/memory.hpp"

namespace fxdct::transform::fixed {
namespace {

/// How a plan computes its sums. The inverse of type II has the sums of type III, and so on.
enum Sums : uint8_t { direct_ii, direct_iii, fast_ii, fast_iii, fast_iv };

/// A direct table holds a whole turn of the cosine with the scale built in. Forward that is 1/N in
/// Q31. The inverse's 2 in Q25 keeps the 63 products of the longest sum within 64 bits.
constexpr int direct_bits(bool inverse) { return inverse ? 25 : 31; }

int32_t direct_weight(int64_t cosine_q62, size_t length, bool inverse) {
  const int64_t scaled = inverse ? cosine_q62 / 32 : cosine_q62 / static_cast<int64_t>(length);
  return saturate<int32_t>(shift_round(scaled, 31));
}

Sums prepare(int32_t* table, const fxdct_dct_options& options) {
  const size_t length = options.length;
  if (options.type == FXDCT_DCT_IV && length == 1) {
    // A single product, like type II but for its weight.
    table[0] = direct_weight(cosine_q62(1, 2), 1, options.inverse);
    return direct_ii;
  }
  if (options.type == FXDCT_DCT_IV) {
    fill_dct4(table, length);
    return fast_iv;
  }
  const bool type3 = (options.type == FXDCT_DCT_III) != options.inverse;
  if (is_power_of_two(length) && length >= 16) {
    fill_circle(table, length);
    return type3 ? fast_iii : fast_ii;
  }
  for (size_t step = 0; step < 4 * length; ++step) {
    table[step] = direct_weight(cosine_q62(step, length), length, options.inverse);
  }
  return type3 ? direct_iii : direct_ii;
}

/// Sum `k` of `values` times the table at a growing angle.
int64_t direct_sum(const fxdct_dct_plan& plan, const int32_t* values, size_t k) {
  const int32_t* const table = plan.detail_table;
  const size_t turn = size_t{4} * plan.detail_length;
  const bool type3 = plan.detail_sums == direct_iii;
  const size_t step = type3 ? 2 * k + 1 : 2 * k;
  size_t angle = type3 ? 0 : k;
  int64_t sum = int64_t{values[0]} * table[angle];
  sum = type3 ? sum / 2 : sum;
  for (size_t n = 1; n < plan.detail_length; ++n) {
    angle = angle + step < turn ? angle + step : angle + step - turn;
    sum += int64_t{values[n]} * table[angle];
  }
  return shift_round(sum, direct_bits(plan.detail_inverse));
}

constexpr size_t natural_place(size_t n, size_t /*length*/) { return n; }

template <auto place, class Sample>
void gather(const Sample* input, size_t length, int32_t* values) {
  for (size_t n = 0; n < length; ++n) {
    values[place(n, length)] = input[n];
  }
}

template <auto input_place, auto sums, auto output_place, class Sample>
void run_fast(const fxdct_dct_plan& plan, const Sample* input, Sample* output, int32_t* values) {
  const size_t length = plan.detail_length;
  gather<input_place>(input, length, values);
  const int exponent =
      sums(values, length, plan.detail_table) + (plan.detail_inverse ? 1 : -ceil_log2(length));
  for (size_t k = 0; k < length; ++k) {
    output[k] = scale_saturate<Sample>(values[output_place(k, length)], exponent);
  }
}

template <class Sample>
void run(const fxdct_dct_plan& plan, const Sample* input, Sample* output, int32_t* values) {
  switch (plan.detail_sums) {
    case fast_ii:
      return run_fast<makhoul_place, dct2_sums, paired_place>(plan, input, output, values);
    case fast_iii:
      return run_fast<paired_place, dct3_sums, makhoul_place>(plan, input, output, values);
    case fast_iv:
      return run_fast<natural_place, dct4_sums, natural_place>(plan, input, output, values);
    default:
      gather<natural_place>(input, plan.detail_length, values);
      for (size_t k = 0; k < plan.detail_length; ++k) {
        output[k] = saturate<Sample>(direct_sum(plan, values, k));
      }
  }
}

template <class Sample>
fxdct_status checked_run(const fxdct_dct_plan* plan, const Sample* input, Sample* output,
                         void* scratch, size_t scratch_size) {
  if (plan == nullptr || input == nullptr || output == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (plan->detail_table == nullptr) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  const Status status =
      check_memory(scratch, scratch_size, FXDCT_DCT_SCRATCH_SIZE(plan->detail_length));
  if (status == Status::ok) {
    run(*plan, input, output, align_up<int32_t>(scratch));
  }
  return static_cast<fxdct_status>(status);
}

Status check(const fxdct_dct_options& options, const void* workspace, size_t workspace_size) {
  const int type = options.type;
  if (type != 0 && (type < FXDCT_DCT_II || type > FXDCT_DCT_IV)) {
    return Status::error_argument;
  }
  const size_t length = options.length;
  const bool short_enough = length > 0 && length <= 64 && type != FXDCT_DCT_IV;
  if (!short_enough && !(is_power_of_two(length) && length <= max_length)) {
    return Status::error_size;
  }
  return check_memory(workspace, workspace_size, FXDCT_DCT_WORKSPACE_SIZE(length));
}

}  // namespace
}  // namespace fxdct::transform::fixed

namespace fixed = fxdct::transform::fixed;

fxdct_status fxdct_dct_init(fxdct_dct_plan* plan, const fxdct_dct_options* options, void* workspace,
                            size_t workspace_size) {
  if (plan == nullptr || options == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  plan->detail_table = nullptr;
  const fxdct::Status status = fixed::check(*options, workspace, workspace_size);
  if (status == fxdct::Status::ok) {
    auto* const table = fxdct::transform::align_up<int32_t>(workspace);
    *plan = {table, static_cast<uint16_t>(options->length), fixed::prepare(table, *options),
             options->inverse};
  }
  return static_cast<fxdct_status>(status);
}

fxdct_status fxdct_dct_q15(const fxdct_dct_plan* plan, const int16_t* input, int16_t* output,
                           void* scratch, size_t scratch_size) {
  return fixed::checked_run(plan, input, output, scratch, scratch_size);
}

fxdct_status fxdct_dct_q31(const fxdct_dct_plan* plan, const int32_t* input, int32_t* output,
                           void* scratch, size_t scratch_size) {
  return fixed::checked_run(plan, input, output, scratch, scratch_size);
}
