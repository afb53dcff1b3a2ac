// The caller's memory, which may have any alignment.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "fxdct/enums.hpp"

namespace fxdct::transform {

template <class Number>
constexpr Number round_up(Number value, size_t multiple) {
  return (value + multiple - 1) / multiple * multiple;
}

/// The first address in `memory` that is a multiple of `alignment`, a power of two.
template <class T>
T* align_up(void* memory, size_t alignment = alignof(T)) {
  const size_t gap = (0 - reinterpret_cast<uintptr_t>(memory)) & (alignment - 1);
  return static_cast<T*>(static_cast<void*>(static_cast<unsigned char*>(memory) + gap));
}

/// A `needed` size of 0 stands for one past the address space.
inline Status check_memory(const void* memory, size_t size, size_t needed) {
  if (needed == 0) {
    return Status::error_size;
  }
  if (size < needed) {
    return Status::error_workspace;
  }
  return memory == nullptr ? Status::error_argument : Status::ok;
}

}  // namespace fxdct::transform
