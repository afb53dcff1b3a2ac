// Asks the CPU which back ends it can run. In a virtual machine each CPUID takes microseconds, as
// long as a small picture does, so the answer is kept. For other targets this file is empty.
#if defined(__x86_64__) || defined(__i386__)

#include "x86/cpu_features.hpp"
#include "x86/family.hpp"

// Code built for a sanitiser cannot run before the sanitiser has started.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(__SANITIZE_HWADDRESS__)
#define FXDCT_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) ||    \
    __has_feature(memory_sanitizer) || __has_feature(hwaddress_sanitizer) ||  \
    __has_feature(dataflow_sanitizer) || __has_feature(coverage_sanitizer) || \
    __has_feature(safe_stack)
#define FXDCT_SANITIZED
#endif
#endif

namespace fxdct::cpuid {
namespace {

enum Output { eax, ebx, ecx, edx };

FXDCT_UNHOOKED FXDCT_INLINE uint32_t ask(uint32_t leaf, Output output) {
  uint32_t a = leaf;
  uint32_t b = 0;
  uint32_t c = 0;
  uint32_t d = 0;
  asm volatile("cpuid" : "+a"(a), "=b"(b), "+c"(c), "=d"(d));
  return output == eax ? a : output == ebx ? b : output == ecx ? c : d;
}

/// Early 32-bit CPUs lack CPUID, and then bit 21 of the flags cannot be changed.
FXDCT_UNHOOKED FXDCT_INLINE bool can_ask() {
#ifdef __i386__
  constexpr uint32_t id_flag = 1U << 21;
  const uint32_t flags = __builtin_ia32_readeflags_u32();
  __builtin_ia32_writeeflags_u32(flags ^ id_flag);
  return ((__builtin_ia32_readeflags_u32() ^ flags) & id_flag) != 0;
#else
  return true;
#endif
}

FXDCT_UNHOOKED FXDCT_INLINE uint32_t read_xcr0() {
  uint32_t low = 0;
  asm volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
}

/// A leaf beyond the last one gives the words of some other leaf, so it is not asked for.
FXDCT_UNHOOKED FXDCT_INLINE Isa detect() {
  constexpr uint32_t extended = 0x80000000;
  const uint32_t last_leaf = can_ask() ? ask(0, eax) : 0;
  if (last_leaf < 1) {
    return Isa::scalar;
  }
  const uint32_t leaf1_edx = ask(1, edx);
  const uint32_t leaf1_ecx = ask(1, ecx);
  if (last_leaf < 7 || !has_all(leaf1_ecx, osxsave) || ask(extended, eax) <= extended) {
    return widest_allowed(leaf1_edx, leaf1_ecx, 0, 0, 0, 0);
  }
  return widest_allowed(leaf1_edx, leaf1_ecx, ask(7, ebx), ask(7, ecx), ask(extended + 1, ecx),
                        read_xcr0());
}

}  // namespace
}  // namespace fxdct::cpuid

// Of the loaders, glibc's runs resolvers, also in a static program. In 32-bit position-independent
// code, linkers cannot call a function that is resolved within its own library.
#if defined(__x86_64__) && defined(__ELF__) && defined(__GLIBC__) && !defined(__UCLIBC__) && \
    FXDCT_HAS_UNHOOKED && !defined(FXDCT_SANITIZED)

namespace fxdct {
namespace {

using IsaAnswer = Isa();

template <Isa isa>
Isa constant_isa() {
  return isa;
}

}  // namespace

/// The loader calls this once, and binds `fxdct_detail_x86_isa` to the function that it returns.
extern "C" FXDCT_UNHOOKED __attribute__((used, visibility("hidden"))) IsaAnswer*
fxdct_detail_resolve_x86_isa() {
  // Comparisons, since a switch could become a table of addresses that are not yet relocated.
  const Isa isa = cpuid::detect();
  IsaAnswer* volatile answer = constant_isa<Isa::scalar>;
  if (isa >= Isa::sse2) {
    answer = constant_isa<Isa::sse2>;
  }
  if (isa >= Isa::avx2) {
    answer = constant_isa<Isa::avx2>;
  }
  if (isa >= Isa::avx512) {
    answer = constant_isa<Isa::avx512>;
  }
  return answer;
}

extern "C" __attribute__((ifunc("fxdct_detail_resolve_x86_isa"), visibility("hidden"))) Isa
fxdct_detail_x86_isa();

Isa widest_x86_isa() { return fxdct_detail_x86_isa(); }

}  // namespace fxdct

#else

/// The one exception to the rule that the library has no mutable globals, for systems with no
/// resolvers. The word goes from zero to the answer and then stays. Threads that race all store the
/// same value, and nothing else depends on it, so relaxed order is enough.
fxdct::Isa fxdct::widest_x86_isa() {
  static int known_isa = 0;
  int isa = __atomic_load_n(&known_isa, __ATOMIC_RELAXED);
  if (isa == 0) {
    isa = static_cast<int>(cpuid::detect());
    __atomic_store_n(&known_isa, isa, __ATOMIC_RELAXED);
  }
  return static_cast<Isa>(isa);
}

#endif
#endif
