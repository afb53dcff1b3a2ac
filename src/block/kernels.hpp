// The block kernels of each back end.
//
// A kernel takes a run of one or more horizontally adjacent blocks, and rounds `count` up to a
// whole register: its buffers must hold a multiple of `block_granule` blocks.
#pragma once

#include "base/dispatch.hpp"

namespace fxdct {

/// A table of steps, prepared by one back end for one method.
using Divisors = uint32_t[64];

using PrepareKernel = void(const uint16_t* table, Divisors& divisors);
using ForwardKernel = void(const Divisors& divisors, const uint8_t* pixels, ptrdiff_t stride,
                           size_t count, int16_t* coefficients);
using InverseKernel = void(const uint16_t* table, const int16_t* coefficients, size_t count,
                           uint8_t* pixels, ptrdiff_t stride);
using PlainKernel = void(const int16_t* from, size_t count, int16_t* to);

template <Isa isa, Method method>
struct MethodKernels {
  static PrepareKernel prepare;
  static ForwardKernel forward;
  static InverseKernel inverse;
};

template <Isa isa>
struct BlockKernels {
  static PlainKernel plain_forward;
  static PlainKernel plain_inverse;
  /// Each block becomes 4x4, 2x2 or 1 pixel.
  static InverseKernel inverse_half;
  static InverseKernel inverse_quarter;
  static InverseKernel inverse_eighth;
};

struct ForwardKernels {
  PrepareKernel* prepare;
  ForwardKernel* forward;
};

template <Method method>
ForwardKernels select_forward(Isa isa) {
  return select_kernel(isa, [](auto tag) {
    using Kernels = MethodKernels<tag(), method>;
    return ForwardKernels{&Kernels::prepare, &Kernels::forward};
  });
}

template <Method method>
InverseKernel* select_inverse(Isa isa) {
  return select_kernel(isa, [](auto tag) { return &MethodKernels<tag(), method>::inverse; });
}

}  // namespace fxdct
