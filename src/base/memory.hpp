// Short copies and fills. A firmware image is spared the C library's routines, which are either
// large or slow; the build keeps the compiler from putting them back.
#pragma once

#include "base/compiler.hpp"
#include "base/profile.hpp"

namespace fxdct {

FXDCT_INLINE void copy_bytes(uint8_t* to, const uint8_t* from, size_t count) {
  if constexpr (small_memory) {
    for (size_t i = 0; i < count; ++i) {
      to[i] = from[i];
    }
  } else {
    __builtin_memcpy(to, from, count);
  }
}

FXDCT_INLINE void fill_bytes(uint8_t* to, uint8_t value, size_t count) {
  if constexpr (small_memory) {
    for (size_t i = 0; i < count; ++i) {
      to[i] = value;
    }
  } else {
    __builtin_memset(to, value, count);
  }
}

}  // namespace fxdct
