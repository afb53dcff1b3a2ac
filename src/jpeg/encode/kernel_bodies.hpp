// Defines the entropy coding kernels for one back end, whose lanes are included first.
#pragma once

#include "jpeg/encode/block_coder.hpp"
#include "jpeg/encode/compact_forward.hpp"
#include "jpeg/encode/direct_coder.hpp"
#include "jpeg/encode/list_coder.hpp"
#include "jpeg/encode/symbol_listing.hpp"
#include "jpeg/encode/thinning.hpp"

namespace fxdct {

using namespace FXDCT_BACKEND;

template <Isa isa>
FXDCT_KERNEL void EntropyKernels<isa>::encode(ScanEncoder& scan, int16_t* coefficients,
                                              size_t first, size_t end) {
  if constexpr (Tuning::has_value_lists && word_bits == 64 && !small_memory) {
    code_mcus_by_lists<Words>(scan, coefficients, first, end);
  } else {
    code_mcus<Packer>(scan, coefficients, first, end);
  }
}

template <Isa isa>
FXDCT_KERNEL void EntropyKernels<isa>::count(ScanEncoder& scan, int16_t* coefficients, size_t first,
                                             size_t end) {
  code_mcus<Counter>(scan, coefficients, first, end);
}

template <Isa isa, Method method>
DirectKernel* DirectKernels<isa, method>::find() {
  return direct_kernel<TransformOf<method>, Tuning, Words>();
}

template <Isa isa>
FXDCT_KERNEL void SymbolKernels<isa>::sequential(encoding::ScanWalk& walk) {
  encoding::FXDCT_BACKEND::list_sequential_scan(walk);
}

template <Isa isa>
FXDCT_KERNEL void SymbolKernels<isa>::progressive(encoding::ScanWalk& walk) {
  encoding::FXDCT_BACKEND::list_progressive_scan(walk);
}

template <Isa isa>
FXDCT_KERNEL void ThinningKernels<isa>::thin(Thinning& __restrict thinning, const BlockSlot* slots,
                                             size_t slot_count, int16_t* __restrict coefficients,
                                             size_t first, size_t end) {
  for (size_t mcu = first; mcu < end; ++mcu) {
    for (const BlockSlot* slot = slots; slot != slots + slot_count; ++slot) {
      thinning.thin(coefficients + 64 * (slot->offset + mcu * slot->step), slot->component);
    }
  }
}

template struct ThinningKernels<Isa::FXDCT_BACKEND>;
template struct EntropyKernels<Isa::FXDCT_BACKEND>;
template struct DirectKernels<Isa::FXDCT_BACKEND, Method::loeffler>;
template struct DirectKernels<Isa::FXDCT_BACKEND, Method::aan>;
template struct SymbolKernels<Isa::FXDCT_BACKEND>;

}  // namespace fxdct
