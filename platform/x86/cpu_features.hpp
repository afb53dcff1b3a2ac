// What each x86 back end needs of the CPU and the system: every feature that its flags in
// platform/CMakeLists.txt name or imply. The bits of CPUID mean the same for all vendors.
#pragma once

#include "base/compiler.hpp"
#include "fxdct/enums.hpp"

// The loader may run detection before it has set up threads or bound calls to other libraries. So
// that code takes no hooks from the compiler, and holds no struct, which could need a `memset`.
#if __has_attribute(no_stack_protector) && __has_attribute(no_profile_instrument_function)
#define FXDCT_HAS_UNHOOKED 1
#define FXDCT_UNHOOKED \
  __attribute__((no_stack_protector, no_instrument_function, no_profile_instrument_function))
#else
#define FXDCT_HAS_UNHOOKED 0
#define FXDCT_UNHOOKED
#endif

namespace fxdct::cpuid {

// Leaf 1, EDX.
constexpr uint32_t mmx = 1U << 23;
constexpr uint32_t fxsr = 1U << 24;
constexpr uint32_t sse = 1U << 25;
constexpr uint32_t sse2 = 1U << 26;

// Leaf 1, ECX. `osxsave` says that the system uses XSAVE, and so that XCR0 can be read.
constexpr uint32_t sse3 = 1U << 0;
constexpr uint32_t ssse3 = 1U << 9;
constexpr uint32_t fma = 1U << 12;
constexpr uint32_t sse4_1 = 1U << 19;
constexpr uint32_t sse4_2 = 1U << 20;
constexpr uint32_t movbe = 1U << 22;
constexpr uint32_t popcnt = 1U << 23;
constexpr uint32_t xsave = 1U << 26;
constexpr uint32_t osxsave = 1U << 27;
constexpr uint32_t avx = 1U << 28;
constexpr uint32_t f16c = 1U << 29;

// Leaf 7, EBX.
constexpr uint32_t bmi1 = 1U << 3;
constexpr uint32_t avx2 = 1U << 5;
constexpr uint32_t bmi2 = 1U << 8;
constexpr uint32_t avx512f = 1U << 16;
constexpr uint32_t avx512dq = 1U << 17;
constexpr uint32_t avx512ifma = 1U << 21;
constexpr uint32_t avx512cd = 1U << 28;
constexpr uint32_t avx512bw = 1U << 30;
constexpr uint32_t avx512vl = 1U << 31;

// Leaf 7, ECX.
constexpr uint32_t avx512vbmi = 1U << 1;
constexpr uint32_t avx512vbmi2 = 1U << 6;
constexpr uint32_t avx512vnni = 1U << 11;

// Leaf 0x80000001, ECX.
constexpr uint32_t lzcnt = 1U << 5;

// XCR0: the registers that the system saves when it switches threads.
constexpr uint32_t saves_xmm_and_ymm = 0x06;
constexpr uint32_t saves_masks_and_zmm = 0xE0;

FXDCT_UNHOOKED constexpr FXDCT_INLINE bool has_all(uint32_t word, uint32_t bits) {
  return (word & bits) == bits;
}

/// The widest back end that these words allow. A word that the CPU does not have is zero.
FXDCT_UNHOOKED constexpr FXDCT_INLINE Isa widest_allowed(uint32_t leaf1_edx, uint32_t leaf1_ecx,
                                                         uint32_t leaf7_ebx, uint32_t leaf7_ecx,
                                                         uint32_t extended_ecx, uint32_t xcr0) {
  if (!has_all(leaf1_edx, mmx | fxsr | sse | sse2)) {
    return Isa::scalar;
  }
  if (!has_all(leaf1_ecx, sse3 | ssse3 | sse4_1 | sse4_2 | popcnt | movbe) ||
      !has_all(leaf1_ecx, xsave | osxsave | avx | fma) || !has_all(leaf7_ebx, avx2 | bmi1 | bmi2) ||
      !has_all(extended_ecx, lzcnt) || !has_all(xcr0, saves_xmm_and_ymm)) {
    return Isa::sse2;
  }
  // Clang takes AVX-512 to imply F16C.
  if (!has_all(leaf7_ebx, avx512f | avx512cd | avx512dq | avx512bw | avx512vl | avx512ifma) ||
      !has_all(leaf7_ecx, avx512vbmi | avx512vbmi2 | avx512vnni) || !has_all(leaf1_ecx, f16c) ||
      !has_all(xcr0, saves_masks_and_zmm)) {
    return Isa::avx2;
  }
  return Isa::avx512;
}

}  // namespace fxdct::cpuid
