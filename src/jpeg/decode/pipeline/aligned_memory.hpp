// Copies and fills of whole, aligned words, which firmware too does faster than byte by byte.
#pragma once

#include "base/compiler.hpp"
#include "base/profile.hpp"

namespace fxdct {

using AnyWord __attribute__((may_alias)) = uint32_t;

inline void copy_words(void* to, const void* from, size_t bytes) {
  if constexpr (small_memory) {
    for (size_t i = 0; i < bytes / sizeof(AnyWord); ++i) {
      static_cast<AnyWord*>(to)[i] = static_cast<const AnyWord*>(from)[i];
    }
  } else {
    __builtin_memcpy(to, from, bytes);
  }
}

inline void clear_words(void* to, size_t bytes) {
  if constexpr (small_memory) {
    for (size_t i = 0; i < bytes / sizeof(AnyWord); ++i) {
      static_cast<AnyWord*>(to)[i] = 0;
    }
  } else {
    __builtin_memset(to, 0, bytes);
  }
}

}  // namespace fxdct
