#pragma once

#include "base/profile.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Asks the cache for the `size` bytes that lie `distance` bytes after a place in the caller's
/// frame. A hint touches nothing, so it may point outside the frame.
template <size_t size>
FXDCT_INLINE void prefetch(const uint8_t* place, ptrdiff_t distance) {
  if constexpr (Tuning::prefetches && !small_memory) {
    const uintptr_t address = reinterpret_cast<uintptr_t>(place) + static_cast<uintptr_t>(distance);
#pragma GCC unroll 4
    for (size_t i = 0; i < size; i += 64) {
      __builtin_prefetch(reinterpret_cast<const void*>(address + i));
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
