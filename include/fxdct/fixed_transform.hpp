// The DCT and the MDCT in Q15 (`int16_t`) and Q31 (`int32_t`). c/transform.h states the lengths,
// scales and rules in full.
#pragma once

#include "fxdct/c/transform.h"
#include "fxdct/mdct.hpp"

namespace fxdct {

struct FixedDctOptions {
  /// II, III or IV.
  DctType type = DctType::ii;
  bool inverse = false;
};

/// Forward, 1/N times the sum of cosines, which cannot overflow. The inverse saturates.
class FixedDctPlan {
 public:
  [[nodiscard]] static constexpr std::size_t workspace_size(std::size_t length) {
    return FXDCT_DCT_WORKSPACE_SIZE(length);
  }

  [[nodiscard]] static constexpr std::size_t scratch_size(std::size_t length) {
    return FXDCT_DCT_SCRATCH_SIZE(length);
  }

  /// The length is a power of two up to 4096, or for II and III anything from 1 to 64.
  Status init(std::size_t length, const FixedDctOptions& options, void* workspace,
              std::size_t workspace_size) {
    const fxdct_dct_options c_options{length, static_cast<fxdct_dct_type>(options.type),
                                      options.inverse};
    return static_cast<Status>(fxdct_dct_init(&plan_, &c_options, workspace, workspace_size));
  }

  Status transform(const std::int16_t* input, std::int16_t* output, void* scratch,
                   std::size_t scratch_size) const {
    return static_cast<Status>(fxdct_dct_q15(&plan_, input, output, scratch, scratch_size));
  }

  Status transform(const std::int32_t* input, std::int32_t* output, void* scratch,
                   std::size_t scratch_size) const {
    return static_cast<Status>(fxdct_dct_q31(&plan_, input, output, scratch, scratch_size));
  }

 private:
  fxdct_dct_plan plan_{};
};

/// Like `MdctPlan` for powers of two up to 4096, with the scale 1/N in place of sqrt(2/N).
class FixedMdctPlan {
 public:
  [[nodiscard]] static constexpr std::size_t workspace_size(const MdctOptions& options) {
    return FXDCT_MDCT_WORKSPACE_SIZE(options.length, options.short_length);
  }

  [[nodiscard]] static constexpr std::size_t stream_size(const MdctOptions& options) {
    return FXDCT_MDCT_STREAM_SIZE(options.length);
  }

  Status init(const MdctOptions& options, void* workspace, std::size_t workspace_size) {
    const fxdct_mdct_options c_options{options.length, options.short_length,
                                       static_cast<fxdct_window>(options.window), options.alpha,
                                       options.short_alpha};
    return static_cast<Status>(fxdct_mdct_init(&plan_, &c_options, workspace, workspace_size));
  }

 private:
  friend class FixedMdctStream;
  fxdct_mdct_plan plan_{};
};

/// Like `MdctStream`.
class FixedMdctStream {
 public:
  Status start(const FixedMdctPlan& plan, void* workspace, std::size_t workspace_size) {
    return static_cast<Status>(fxdct_mdct_start(&stream_, &plan.plan_, workspace, workspace_size));
  }

  Status forward(const std::int16_t* samples, Blocks blocks, Blocks next,
                 std::int16_t* coefficients) {
    return static_cast<Status>(
        fxdct_mdct_forward_q15(&stream_, samples, to_c(blocks), to_c(next), coefficients));
  }

  Status forward(const std::int32_t* samples, Blocks blocks, Blocks next,
                 std::int32_t* coefficients) {
    return static_cast<Status>(
        fxdct_mdct_forward_q31(&stream_, samples, to_c(blocks), to_c(next), coefficients));
  }

  Status inverse(const std::int16_t* coefficients, Blocks blocks, std::int16_t* samples) {
    return static_cast<Status>(
        fxdct_mdct_inverse_q15(&stream_, coefficients, to_c(blocks), samples));
  }

  Status inverse(const std::int32_t* coefficients, Blocks blocks, std::int32_t* samples) {
    return static_cast<Status>(
        fxdct_mdct_inverse_q31(&stream_, coefficients, to_c(blocks), samples));
  }

 private:
  static fxdct_blocks to_c(Blocks blocks) { return static_cast<fxdct_blocks>(blocks); }

  fxdct_mdct_stream stream_{};
};

}  // namespace fxdct
