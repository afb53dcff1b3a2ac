// The block transforms for 12-bit samples, rounded as libjpeg-turbo's accurate 12-bit mode rounds.
//
// A kernel takes a run of exactly `count` horizontally adjacent blocks, and serves every back end.
// Samples are `uint16_t` in the machine's byte order at any alignment, and `stride` is in bytes.
// Tables and coefficients are in natural order.
#pragma once

#include "block/kernels.hpp"

namespace fxdct {

constexpr int largest_deep_sample = 4095;

/// Gives F(x - 2048) / step, with halves away from zero, for steps of 1..65535. DC is within
/// -16384..16376, and the rest within +-16380. A sample above 4095 counts as 4095.
void deep_forward(const uint16_t* table, const uint8_t* samples, ptrdiff_t stride, size_t count,
                  int16_t* coefficients);

/// Each block becomes 8x8, 4x4, 2x2 or 1 sample, clamped to 0..4095. No coefficient or step can
/// overflow them.
InverseKernel deep_inverse;
InverseKernel deep_inverse_half;
InverseKernel deep_inverse_quarter;
InverseKernel deep_inverse_eighth;

}  // namespace fxdct
