// Bit counting and big-endian words, in the form that each target does best.
#pragma once

#include <stdint.h>

#include "base/compiler.hpp"

namespace fxdct {

/// The widest integer that the target shifts in one instruction.
using Word = uintptr_t;
constexpr int word_bytes = sizeof(Word);
constexpr int word_bits = 8 * word_bytes;

#if (defined(__arm__) && !defined(__ARM_FEATURE_CLZ)) || (defined(__riscv) && !defined(__riscv_zbb))
constexpr bool counts_leading_zeros = false;
#else
constexpr bool counts_leading_zeros = true;
#endif

/// The number of bits in a value that is not zero.
FXDCT_INLINE int bit_length(uint32_t value) {
  if constexpr (counts_leading_zeros) {
    return 32 - __builtin_clz(value);
  }
  int length = 0;  // most values are tiny, so this beats the library routine
  do {
    ++length;
    value >>= 1;
  } while (value != 0);
  return length;
}

/// Returns a value in a register, with the compiler no wiser about where it came from.
template <class T>
FXDCT_INLINE T opaque(T value) {
#if defined(__thumb__) && !defined(__thumb2__)
  asm("" : "+l"(value));
#else
  asm("" : "+r"(value));
#endif
  return value;
}

/// The same, and the compiler does not move what depends on it out of a loop.
template <class T>
FXDCT_INLINE T unhoisted(T value) {
  asm volatile("" : "+r"(value));
  return value;
}

/// `opaque` where that saves time at the cost of flash.
template <class T>
FXDCT_INLINE T opaque_for_speed(T value) {
  return optimize_for_size ? value : opaque(value);
}

/// A constant to multiply by. For the Cortex-M0 and RISC-V, GCC would spend up to ten shifts and
/// additions to avoid one multiplication.
FXDCT_INLINE int as_multiplier(int factor) {
#if (defined(__thumb__) && !defined(__thumb2__)) || defined(__riscv_mul)
  return opaque(factor);
#else
  return factor;
#endif
}

struct TwoWords {
  uint32_t first;
  uint32_t second;
};

/// From an address that is aligned to 4 bytes. GCC joins two loads only for some registers.
FXDCT_INLINE TwoWords load_two_words(const void* from) {
#if defined(__thumb2__)
  using Both __attribute__((may_alias, aligned(4))) = uint64_t;
  uint32_t first = 0;
  uint32_t second = 0;
  asm("ldrd %0, %1, %2" : "=r"(first), "=r"(second) : "m"(*static_cast<const Both*>(from)));
  return {first, second};
#else
  using One __attribute__((may_alias)) = uint32_t;
  return {static_cast<const One*>(from)[0], static_cast<const One*>(from)[1]};
#endif
}

/// Keeps the compiler from merging the code before it with the like code of another branch.
FXDCT_INLINE void keep_branch_apart() { asm volatile(""); }

/// 2 `bits`, plus one unless `value` is zero.
FXDCT_INLINE uint32_t shift_in_nonzero(uint32_t bits, uint32_t value) {
#if defined(__thumb2__)
  asm("cmp %1, #1\n\tadcs %0, %0, %0" : "+l"(bits) : "l"(value) : "cc");
  return bits;
#else
  return 2 * bits + (value != 0 ? 1 : 0);
#endif
}

#if defined(__thumb2__) || (defined(__arm__) && __ARM_ARCH >= 7)
constexpr bool reverses_bits = true;

FXDCT_INLINE uint32_t reverse_bits(uint32_t value) {
  asm("rbit %0, %1" : "=r"(value) : "r"(value));
  return value;
}
#else
constexpr bool reverses_bits = false;
uint32_t reverse_bits(uint32_t value);
#endif

/// The index of the lowest bit of a value that is not zero.
FXDCT_INLINE unsigned lowest_bit_64(uint64_t value) {
  return static_cast<unsigned>(__builtin_ctzll(value));
}

/// Clears the `count` lowest of the bits that are set.
FXDCT_INLINE uint64_t drop_lowest_bits(uint64_t value, unsigned count) {
#if defined(__AVX512F__) && defined(__x86_64__)  // some CPUs with only AVX2 have a very slow pdep
  return __builtin_ia32_pdep_di(~uint64_t{0} << count, value);
#else
  for (; count > 0; --count) {
    value &= value - 1;
  }
  return value;
#endif
}

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && !defined(__riscv) && !defined(__XTENSA__) && \
    (!defined(__arm__) || defined(__ARM_FEATURE_UNALIGNED))

FXDCT_INLINE Word swap_bytes(Word word) {
  return static_cast<Word>(word_bits == 64 ? __builtin_bswap64(word)
                                           : __builtin_bswap32(static_cast<uint32_t>(word)));
}

/// These two keep the bytes in whichever order is quicker.
FXDCT_INLINE Word load_any_order(const uint8_t* from) {
  Word word = 0;
  __builtin_memcpy(&word, from, sizeof word);
  return word;
}

FXDCT_INLINE void store_any_order(uint8_t* to, Word word) {
  __builtin_memcpy(to, &word, sizeof word);
}

FXDCT_INLINE Word load_big_endian(const uint8_t* from) { return swap_bytes(load_any_order(from)); }
FXDCT_INLINE void store_big_endian(uint8_t* to, Word word) {
  store_any_order(to, swap_bytes(word));
}

#else

FXDCT_INLINE Word load_big_endian(const uint8_t* from) {
  Word word = 0;
#pragma GCC unroll 8
  for (int i = 0; i < word_bytes; ++i) {
    word = word << 8 | from[i];
  }
  return word;
}

FXDCT_INLINE void store_big_endian(uint8_t* to, Word word) {
#pragma GCC unroll 8
  for (int i = word_bytes - 1; i >= 0; --i) {
    to[i] = static_cast<uint8_t>(word);
    word >>= 8;
  }
}

FXDCT_INLINE Word load_any_order(const uint8_t* from) { return load_big_endian(from); }
FXDCT_INLINE void store_any_order(uint8_t* to, Word word) { store_big_endian(to, word); }

#endif

/// Whether any byte is 0xFF. Only such a byte both has its top bit and loses it by adding one; a
/// carry into it comes from another such byte.
FXDCT_INLINE bool has_full_byte(Word word) {
  constexpr Word ones = ~Word{0} / 255;
  return (word & ~(word + ones) & ones << 7) != 0;
}

}  // namespace fxdct
