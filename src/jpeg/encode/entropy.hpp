// The entropy coding kernels of each back end.
#pragma once

#include "base/dispatch.hpp"
#include "jpeg/encode/codes.hpp"
#include "jpeg/encode/output.hpp"
#include "jpeg/mcu.hpp"

namespace fxdct {

/// What a scan carries from one block to the next.
struct ScanCarry {
  Word pending;  ///< the low `word_bits` - `free_bits` bits are not yet written
  int free_bits;
  int predictors[3];
};

struct ScanEncoder : ScanCarry {
  const Codes* codes;  ///< for luminance and chrominance
  Counts* counts;      ///< likewise, while gathering statistics
  size_t slot_count;
  BlockSlot slots[6];
  Output output;
};

/// Takes MCUs `first` to `end` - 1 of the run in `coefficients`, and leaves them as they were.
using EntropyKernel = void(ScanEncoder& scan, int16_t* coefficients, size_t first, size_t end);

template <Isa isa>
struct EntropyKernels {
  static EntropyKernel encode;
  static EntropyKernel count;
};

}  // namespace fxdct
