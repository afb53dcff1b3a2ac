// Keeps the promise of -mno-unaligned-access on Thumb-2 cores, where newlib's memcpy breaks it.
#pragma once

#include <stddef.h>
#include <stdint.h>

#if defined(__thumb2__) && !defined(__ARM_FEATURE_UNALIGNED)

namespace fxdct {

/// The stores are volatile, so that no compiler turns the loop back into a call.
inline void* copy_bytewise(void* to, const void* from, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    static_cast<volatile uint8_t*>(to)[i] = static_cast<const uint8_t*>(from)[i];
  }
  return to;
}

}  // namespace fxdct

// NOLINTNEXTLINE(bugprone-reserved-identifier): every copy in the library is spelled this way
#define __builtin_memcpy ::fxdct::copy_bytewise

#endif
