#include "libjpeg/common/memory.hpp"

namespace fxdct::libjpeg {
namespace {

/// Of every allocation and every row. Programs with SIMD code of their own count on libjpeg's 32.
constexpr size_t alignment = 64;
constexpr long largest_allocation = 1000000000;

/// The start of what malloc gives.
struct Allocation {
  Allocation* next;
};

struct Manager {
  jpeg_memory_mgr methods;
  Allocation* pools[JPOOL_NUMPOOLS];
  uint64_t used[JPOOL_NUMPOOLS];
  VirtualArray* arrays;
};

Manager& manager_of(j_common_ptr info) { return *reinterpret_cast<Manager*>(info->mem); }

void check_pool(j_common_ptr info, int pool) {
  if (pool < 0 || pool >= JPOOL_NUMPOOLS) {
    fail(info, JERR_BAD_POOL_ID, pool);
  }
}

uint8_t* take(j_common_ptr info, int pool, uint64_t size, bool zeroed) {
  check_pool(info, pool);
  constexpr size_t overhead = sizeof(Allocation) + 2 * alignment;
  const size_t total = static_cast<size_t>(size) + overhead;
  void* const memory = size > PTRDIFF_MAX - overhead ? nullptr
                       : zeroed                      ? calloc(total, 1)
                                                     : malloc(total);
  if (memory == nullptr) {
    fail(info, JERR_OUT_OF_MEMORY, 4);
  }
  Manager& manager = manager_of(info);
  auto* const allocation = static_cast<Allocation*>(memory);
  allocation->next = manager.pools[pool];
  manager.pools[pool] = allocation;
  manager.used[pool] += size;
  auto* const first = reinterpret_cast<uint8_t*>(allocation + 1);
  return first + (0 - reinterpret_cast<uintptr_t>(first)) % alignment;
}

void* allocate_object(j_common_ptr info, int pool, size_t size) {
  if (size > static_cast<size_t>(info->mem->max_alloc_chunk)) {
    fail(info, JERR_OUT_OF_MEMORY, 8);
  }
  return take(info, pool, size, false);
}

size_t checked_row_size(j_common_ptr info, JDIMENSION count, size_t unit) {
  const uint64_t size = (uint64_t{count} * unit + alignment - 1) / alignment * alignment;
  if (size > largest_allocation) {
    fail(info, JERR_WIDTH_OVERFLOW);
  }
  return static_cast<size_t>(size);
}

uint8_t** take_rows(j_common_ptr info, int pool, size_t row_size, JDIMENSION count, bool zeroed) {
  auto** const rows =
      reinterpret_cast<uint8_t**>(take(info, pool, uint64_t{count} * sizeof(uint8_t*), false));
  uint8_t* const first = take(info, pool, uint64_t{count} * row_size, zeroed);
  for (size_t y = 0; y < count; ++y) {
    rows[y] = first + y * row_size;
  }
  return rows;
}

template <class Element>
Element** allocate_array(j_common_ptr info, int pool, JDIMENSION columns, JDIMENSION rows) {
  return reinterpret_cast<Element**>(
      take_rows(info, pool, checked_row_size(info, columns, sizeof(Element)), rows, false));
}

template <class Element, class Handle>
Handle request_array(j_common_ptr info, int pool, boolean /*zeroed*/, JDIMENSION columns,
                     JDIMENSION rows, JDIMENSION /*rows_at_once*/) {
  if (pool != JPOOL_IMAGE) {
    fail(info, JERR_BAD_POOL_ID, pool);
  }
  Manager& manager = manager_of(info);
  auto* const array = allocate<VirtualArray>(info);
  *array = {manager.arrays, checked_row_size(info, columns, sizeof(Element)), rows, nullptr};
  manager.arrays = array;
  return reinterpret_cast<Handle>(array);
}

void realize_arrays(j_common_ptr info) {
  Manager& manager = manager_of(info);
  const long limit = manager.methods.max_memory_to_use;
  for (VirtualArray* array = manager.arrays; array != nullptr; array = array->next) {
    if (array->rows != nullptr) {
      continue;
    }
    const uint64_t total = manager.used[JPOOL_PERMANENT] + manager.used[JPOOL_IMAGE] +
                           uint64_t{array->row_count} * array->row_size;
    if (limit > 0 && total > static_cast<uint64_t>(limit)) {
      fail(info, JERR_NO_BACKING_STORE);
    }
    array->rows = take_rows(info, JPOOL_IMAGE, array->row_size, array->row_count, true);
  }
}

template <class Element, class Handle>
Element** access_array(j_common_ptr info, Handle handle, JDIMENSION first, JDIMENSION count,
                       boolean /*writable*/) {
  const auto& array = *reinterpret_cast<VirtualArray*>(handle);
  if (array.rows == nullptr || uint64_t{first} + count > array.row_count) {
    fail(info, JERR_BAD_VIRTUAL_ACCESS);
  }
  return reinterpret_cast<Element**>(array.rows + first);
}

void free_pool(j_common_ptr info, int pool) {
  check_pool(info, pool);
  Manager& manager = manager_of(info);
  while (Allocation* const allocation = manager.pools[pool]) {
    manager.pools[pool] = allocation->next;
    free(allocation);
  }
  manager.used[pool] = 0;
  if (pool == JPOOL_IMAGE) {
    manager.arrays = nullptr;
  }
}

void destroy_manager(j_common_ptr info) {
  free_pool(info, JPOOL_IMAGE);
  free_pool(info, JPOOL_PERMANENT);
  free(info->mem);
  info->mem = nullptr;
}

/// JPEGMEM counts thousands of bytes, or millions with an M.
long limit_from_environment() {
  const char* const text = getenv("JPEGMEM");
  if (text == nullptr) {
    return 0;
  }
  char* end = nullptr;
  const long count = strtol(text, &end, 10);
  long limit = 0;
  return __builtin_mul_overflow(count, *end == 'm' || *end == 'M' ? 1000000 : 1000, &limit) ? 0
                                                                                            : limit;
}

}  // namespace

void create_object(j_common_ptr info, int version, size_t size, size_t expected_size) {
  info->mem = nullptr;
  if (version != JPEG_LIB_VERSION) {
    fail(info, JERR_BAD_LIB_VERSION, JPEG_LIB_VERSION, version);
  }
  if (size != expected_size) {
    fail(info, JERR_BAD_STRUCT_SIZE, expected_size, size);
  }
  jpeg_error_mgr* const errors = info->err;
  void* const client_data = info->client_data;
  memset(info, 0, size);
  info->err = errors;
  info->client_data = client_data;
  auto* const manager = static_cast<Manager*>(calloc(1, sizeof(Manager)));
  if (manager == nullptr) {
    fail(info, JERR_OUT_OF_MEMORY, 0);
  }
  manager->methods = {allocate_object,
                      allocate_object,
                      allocate_array<JSAMPLE>,
                      allocate_array<JBLOCK>,
                      request_array<JSAMPLE, jvirt_sarray_ptr>,
                      request_array<JBLOCK, jvirt_barray_ptr>,
                      realize_arrays,
                      access_array<JSAMPLE, jvirt_sarray_ptr>,
                      access_array<JBLOCK, jvirt_barray_ptr>,
                      free_pool,
                      destroy_manager,
                      limit_from_environment(),
                      largest_allocation};
  info->mem = &manager->methods;
}

}  // namespace fxdct::libjpeg
