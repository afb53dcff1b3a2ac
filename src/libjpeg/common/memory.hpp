// The memory manager. Virtual arrays are always wholly in memory.
#pragma once

#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

/// What both kinds of virtual array are. The rows follow each other with no gap.
struct VirtualArray {
  VirtualArray* next;
  size_t row_size;  ///< in bytes
  JDIMENSION row_count;
  uint8_t** rows;  ///< null until it is realised
};

inline VirtualArray& array_of(jvirt_barray_ptr handle) {
  return *reinterpret_cast<VirtualArray*>(handle);
}

/// Clears an object but for the caller's two fields, and gives it a memory manager.
void create_object(j_common_ptr info, int version, size_t size, size_t expected_size);

}  // namespace fxdct::libjpeg
