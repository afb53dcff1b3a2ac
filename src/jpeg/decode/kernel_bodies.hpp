// Defines the entropy decoding kernels for one back end, whose lanes are included first.
#pragma once

#include "jpeg/decode/entropy/progressive.hpp"
#include "jpeg/decode/entropy/sequential.hpp"
#include "jpeg/decode/entropy/stream_kernels.hpp"

namespace fxdct {

template <Isa isa>
FXDCT_KERNEL bool ScanKernels<isa>::sequential(ScanDecoder& scan, size_t end) {
  return FXDCT_BACKEND::decode_sequential(scan, end);
}

template <Isa isa>
FXDCT_KERNEL bool ScanKernels<isa>::progressive(ScanDecoder& scan, size_t end) {
  return FXDCT_BACKEND::decode_progressive(scan, end);
}

template <Isa isa>
const StreamKernels* StreamSupport<isa>::kernels() {
  return FXDCT_BACKEND::stream_kernels<FXDCT_BACKEND::Tuning, FXDCT_BACKEND::Words>();
}

template struct ScanKernels<Isa::FXDCT_BACKEND>;
template struct StreamSupport<Isa::FXDCT_BACKEND>;

}  // namespace fxdct
