// The sizes that FXDCT_SMALL_MEMORY chooses.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "fxdct/c/common.h"

namespace fxdct {

constexpr bool small_memory = FXDCT_SMALL_MEMORY != 0;

/// The pixels across that go through the pipeline together: one 4:2:0 MCU, or as many as stay in
/// L1.
constexpr size_t run_width = small_memory ? 16 : 256;

/// The alignment of the buffers in a workspace.
constexpr size_t buffer_alignment = small_memory ? alignof(void*) : 64;

/// The first address in a workspace with that alignment.
inline void* align_workspace(void* workspace) {
  const auto skipped = (0 - reinterpret_cast<uintptr_t>(workspace)) % buffer_alignment;
  return static_cast<char*>(workspace) + skipped;
}

}  // namespace fxdct
