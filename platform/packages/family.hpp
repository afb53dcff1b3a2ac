// The two-file package has one back end: the best that the compiler's flags allow.
#pragma once

#include "base/isa_set.hpp"

#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M' && !defined(__ARM_BIG_ENDIAN)
#if defined(__ARM_FEATURE_MVE)
#define FXDCT_BACKEND helium
#define FXDCT_BACKEND_HELIUM
#elif defined(__ARM_FEATURE_DSP)
#define FXDCT_BACKEND dsp
#define FXDCT_BACKEND_DSP
#endif
#elif __has_include(<xsimd/xsimd.hpp>) && __has_include(<array>)
#if defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define FXDCT_BACKEND neon
#define FXDCT_BACKEND_NEON
#elif !FXDCT_SMALL_MEMORY && defined(__AVX512BW__) && defined(__AVX512CD__) &&        \
    defined(__AVX512DQ__) && defined(__AVX512VL__) && defined(__AVX512IFMA__) &&      \
    defined(__AVX512VBMI__) && defined(__AVX512VBMI2__) && defined(__AVX512VNNI__) && \
    defined(__BMI2__)
#define FXDCT_BACKEND avx512
#define FXDCT_BACKEND_AVX512
#elif !FXDCT_SMALL_MEMORY && defined(__AVX2__)
#define FXDCT_BACKEND avx2
#define FXDCT_BACKEND_AVX2
#elif defined(__SSE2__)
#define FXDCT_BACKEND sse2
#define FXDCT_BACKEND_SSE2
#endif
#endif

#ifndef FXDCT_BACKEND
#define FXDCT_BACKEND scalar
#define FXDCT_BACKEND_SCALAR
#endif

namespace fxdct {

using CompiledIsas = IsaSet<Isa::FXDCT_BACKEND>;

/// The most blocks that a register holds, as the archive for this target counts them.
#if defined(__x86_64__) || defined(__i386__)
constexpr size_t block_granule = FXDCT_SMALL_MEMORY != 0 ? 1 : 4;
#else
constexpr size_t block_granule = 1;
#endif

constexpr bool cpu_supports(Isa /*isa*/) { return true; }

}  // namespace fxdct
