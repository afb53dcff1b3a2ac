// The DSP instructions of the Cortex-M4, M7 and M33.
//
// GCC's intrinsics lack several, and keep the compiler from moving or dropping the rest.
#pragma once

#include <stdint.h>

#include "bits.hpp"

namespace fxdct::dsp {

using Register = uint32_t;

#define FXDCT_DSP_BINARY(name)                                \
  FXDCT_INLINE Register name(Register a, Register b) {        \
    Register result = 0;                                      \
    asm(#name " %0, %1, %2" : "=r"(result) : "r"(a), "r"(b)); \
    return result;                                            \
  }

#define FXDCT_DSP_TERNARY(name)                                           \
  FXDCT_INLINE Register name(Register a, Register b, Register c) {        \
    Register result = 0;                                                  \
    asm(#name " %0, %1, %2, %3" : "=r"(result) : "r"(a), "r"(b), "r"(c)); \
    return result;                                                        \
  }

FXDCT_DSP_BINARY(sadd16)
FXDCT_DSP_BINARY(ssub16)
FXDCT_DSP_BINARY(shadd16)
FXDCT_DSP_BINARY(smulbb)
FXDCT_DSP_BINARY(smultt)
FXDCT_DSP_BINARY(smulwb)
FXDCT_DSP_BINARY(smulwt)
FXDCT_DSP_BINARY(smuad)
FXDCT_DSP_TERNARY(smlad)
FXDCT_DSP_TERNARY(smlawb)
FXDCT_DSP_TERNARY(smlawt)

#undef FXDCT_DSP_BINARY
#undef FXDCT_DSP_TERNARY

/// The low halves of `low` and of `high`.
FXDCT_INLINE Register pack_low_halves(Register low, Register high) {
  Register result = 0;
  asm("pkhbt %0, %1, %2, lsl #16" : "=r"(result) : "r"(low), "r"(high));
  return result;
}

/// The low half of `low` shifted right by `count`, and the high half of `high`.
template <int count = 16>
FXDCT_INLINE Register pack_high_halves(Register low, Register high) {
  Register result = 0;
  asm("pkhtb %0, %1, %2, asr %3" : "=r"(result) : "r"(high), "r"(low), "i"(count));
  return result;
}

/// For each half, a - b unless that is negative, and then a + b. The flags that `sel` reads do not
/// outlive the statement.
FXDCT_INLINE Register difference_or_sum(Register a, Register b) {
  Register sum = 0;
  asm("sadd16 %1, %0, %2\n\tssub16 %0, %0, %2\n\tsel %0, %0, %1" : "+r"(a), "=&r"(sum) : "r"(b));
  return a;
}

/// Bytes 0 and 2, widened. A mask would make the compiler shift first, which costs one more.
FXDCT_INLINE Register even_bytes(Register a) {
  Register result = 0;
  asm("uxtb16 %0, %1" : "=r"(result) : "r"(a));
  return result;
}

/// Bytes 1 and 3, widened.
FXDCT_INLINE Register odd_bytes(Register a) {
  Register result = 0;
  asm("uxtb16 %0, %1, ror #8" : "=r"(result) : "r"(a));
  return result;
}

/// Bytes 0 and 2 after a rotation, with their signs.
template <int rotation>
FXDCT_INLINE Register signed_bytes(Register a) {
  Register result = 0;
  asm("sxtb16 %0, %1, ror %2" : "=r"(result) : "r"(a), "i"(rotation));
  return result;
}

/// Holds each half to `bits` bits.
template <int bits>
FXDCT_INLINE Register saturate_unsigned(Register a) {
  Register result = 0;
  asm("usat16 %0, %1, %2" : "=r"(result) : "i"(bits), "r"(a));
  return result;
}

template <int bits>
FXDCT_INLINE Register saturate_signed(Register a) {
  Register result = 0;
  asm("ssat16 %0, %1, %2" : "=r"(result) : "i"(bits), "r"(a));
  return result;
}

/// These cores load and store single words at any alignment. With -mno-unaligned-access this gives
/// single bytes, where a copy would give a call.
template <class T>
struct __attribute__((packed, may_alias)) Unaligned {
  T value;
};

template <class T = Register>
FXDCT_INLINE Register load(const void* from) {
  return static_cast<const Unaligned<T>*>(from)->value;
}

template <class T = Register>
FXDCT_INLINE void store(void* to, Register a) {
  // GCC would store a constant byte by byte.
  static_cast<Unaligned<T>*>(to)->value =
      static_cast<T>(__builtin_constant_p(a) != 0 ? opaque(a) : a);
}

}  // namespace fxdct::dsp
