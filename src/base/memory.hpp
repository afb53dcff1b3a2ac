// Short copies and fills. A firmware image is spared the C library's routines, which are either
// large or slow; the build keeps the compiler from putting them back.
#pragma once

#include "base/compiler.hpp"
#include "base/profile.hpp"

namespace fxdct {

FXDCT_INLINE void copy_bytes(std::uint8_t* to, const std::uint8_t* from, std::size_t count) {
  if constexpr (small_memory) {
    for (std::size_t i = 0; i < count; ++i) {
      to[i] = from[i];
    }
  } else {
    __builtin_memcpy(to, from, count);
  }
}

FXDCT_INLINE void fill_bytes(std::uint8_t* to, std::uint8_t value, std::size_t count) {
  if constexpr (small_memory) {
    for (std::size_t i = 0; i < count; ++i) {
      to[i] = value;
    }
  } else {
    __builtin_memset(to, value, count);
  }
}

}  // namespace fxdct
