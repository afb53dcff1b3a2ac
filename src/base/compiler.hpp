// What the library asks of GCC and Clang beyond standard C++.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "aligned_copies.hpp"
#include "fxdct/detail/macros.h"

// Without optimisation each inlined call keeps its own code and stack, which no firmware can hold.
#if defined(__OPTIMIZE__) || defined(FXDCT_OPTIMIZED_BY_PRAGMA) || FXDCT_DETAIL_HOSTED
#define FXDCT_INLINE inline __attribute__((always_inline))
// For the larger lambdas of a kernel, which GCC leaves as calls even when it flattens.
#define FXDCT_LAMBDA __attribute__((always_inline))
// A kernel is one function with every lane operation inlined, at -Os and -O2 as at -O3.
#define FXDCT_KERNEL __attribute__((flatten))
#else
#define FXDCT_INLINE inline
#define FXDCT_LAMBDA
#define FXDCT_KERNEL
#endif

#define FXDCT_NOINLINE __attribute__((noinline))
#define FXDCT_COLD __attribute__((noinline, cold))

#define FXDCT_LIKELY(condition) (__builtin_expect(static_cast<long>(condition), 1) != 0)
#define FXDCT_UNLIKELY(condition) (__builtin_expect(static_cast<long>(condition), 0) != 0)

namespace fxdct {

#if defined(__OPTIMIZE_SIZE__) || (!defined(__OPTIMIZE__) && !FXDCT_DETAIL_HOSTED)
constexpr bool optimize_for_size = true;
#else
constexpr bool optimize_for_size = false;
#endif

// These stand in for <algorithm>'s, which at -O0 the linker would merge between back ends.
template <class T>
constexpr FXDCT_INLINE T lesser(T a, T b) {
  return b < a ? b : a;
}

template <class T>
constexpr FXDCT_INLINE T greater(T a, T b) {
  return a < b ? b : a;
}

template <class T>
constexpr FXDCT_INLINE T divide_up(T value, T divisor) {
  return (value + divisor - 1) / divisor;
}

template <class T>
constexpr FXDCT_INLINE T round_up(T value, T multiple) {
  return divide_up(value, multiple) * multiple;
}

}  // namespace fxdct
