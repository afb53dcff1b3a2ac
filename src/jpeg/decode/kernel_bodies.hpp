// Defines the entropy decoding kernels for one back end, whose lanes are included first.
#pragma once

#include "jpeg/decode/progressive.hpp"
#include "jpeg/decode/sequential.hpp"

namespace fxdct {

template <Isa isa>
FXDCT_KERNEL void ScanKernels<isa>::sequential(ScanDecoder& scan, size_t first, size_t end) {
  FXDCT_BACKEND::decode_sequential(scan, first, end);
}

template <Isa isa>
FXDCT_KERNEL void ScanKernels<isa>::progressive(ScanDecoder& scan, size_t first, size_t end) {
  FXDCT_BACKEND::decode_progressive(scan, first, end);
}

template struct ScanKernels<Isa::FXDCT_BACKEND>;

}  // namespace fxdct
