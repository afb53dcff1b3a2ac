// The kernels that take a run from its samples to its codes, and store no blocks.
#pragma once

#include "block/kernels.hpp"
#include "color/kernels.hpp"
#include "jpeg/encode/entropy.hpp"

namespace fxdct {

/// They need registers that hold a pair of blocks. Other targets carry no code for them.
constexpr bool may_code_directly = block_granule > 1;

/// Takes MCUs `first` to `end` - 1 of a run that has been read, in 4:2:0 or 4:2:2, or all of them
/// in grey. No block is wholly outside the picture. `divisors` are those of luma and of chroma. The
/// call for MCU 0 comes first, and leaves in `run.spare` what the others need.
using DirectKernel = void(ScanEncoder& scan, const ReadJob& run, const Divisors* divisors,
                          size_t first, size_t end);

template <Isa isa, Method method>
struct DirectKernels {
  /// Null for a back end without lists.
  static DirectKernel* find();
};

}  // namespace fxdct
