// Division as a multiplication.
#pragma once

#include <stdint.h>

#include "base/compiler.hpp"

namespace fxdct {

/// Stands for multiplier / 2^(16 + shift).
struct Reciprocal {
  int multiplier;
  int shift;
};

/// The reciprocal of a divisor above 4, given with 10 fraction bits.
///
/// For a whole, even divisor d and |x| <= 2^13, rounding x times it gives x / d rounded to nearest
/// with halves away from zero, and no sign needs handling. The multiplier is too large by more than
/// nothing, which pushes a half outwards, and by at most one part in 2^14, which moves the product
/// by less than the 1 / d that parts any other quotient from a half.
FXDCT_INLINE Reciprocal reciprocal_of(uint32_t divisor) {
  const int bits = 32 - __builtin_clz(divisor - 1);
  const uint32_t normal = bits > 16 ? divisor >> (bits - 16) : divisor << (16 - bits);
  const auto multiplier = static_cast<int>((uint32_t{1} << 30) / normal + 1);
  return {lesser(multiplier, 32767), bits - 12};
}

}  // namespace fxdct
