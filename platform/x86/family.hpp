// The x86 back ends and their detection.
#pragma once

#include "base/isa_set.hpp"
#include "base/language.hpp"

namespace fxdct {

using CompiledIsas = Choose<FXDCT_SMALL_MEMORY != 0, IsaSet<Isa::sse2, Isa::scalar>,
                            IsaSet<Isa::avx512, Isa::avx2, Isa::sse2, Isa::scalar>>;

/// The most blocks that a register of these back ends holds.
constexpr size_t block_granule = FXDCT_SMALL_MEMORY != 0 ? 1 : 4;

/// The builtins also ask whether the system saves the wide registers, which xsimd 8.1 does not.
/// Every CPU with AVX2 and BMI2 has LZCNT and MOVBE, for which older compilers have no name.
inline bool cpu_supports(Isa isa) {
  __builtin_cpu_init();
  switch (isa) {
    case Isa::avx512:
      return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
             __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512cd") &&
             __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
             __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512ifma") &&
             __builtin_cpu_supports("bmi2");
    case Isa::avx2:
      return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
             __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    case Isa::sse2: return __builtin_cpu_supports("sse2");
    default: return true;
  }
}

}  // namespace fxdct
