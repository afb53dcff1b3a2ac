// The standard destinations: a stdio stream, and memory that grows.
#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {
namespace {

constexpr size_t buffer_size = 4096;

struct FileDestination {
  jpeg_destination_mgr methods;
  FILE* file;
  JOCTET buffer[buffer_size];
};

struct MemoryDestination {
  jpeg_destination_mgr methods;
  unsigned char** result;
  unsigned long* result_size;
  JOCTET* buffer;
  size_t capacity;
  bool allocated;  ///< by this destination, and not by the caller
};

template <class Destination>
Destination& destination_of(j_compress_ptr info) {
  return *reinterpret_cast<Destination*>(info->dest);
}

/// An object keeps its destination from picture to picture, so it cannot change its kind.
template <class Destination>
Destination& attach(j_compress_ptr info, const jpeg_destination_mgr& methods) {
  if (info->dest == nullptr) {
    info->dest = &allocate<Destination>(info, 1, JPOOL_PERMANENT)->methods;
  } else if (info->dest->init_destination != methods.init_destination) {
    fail(info, JERR_BUFFER_SIZE);
  }
  *info->dest = methods;
  return destination_of<Destination>(info);
}

void begin_file(j_compress_ptr info) {
  info->dest->next_output_byte = destination_of<FileDestination>(info).buffer;
  info->dest->free_in_buffer = buffer_size;
}

void write_to_file(j_compress_ptr info, size_t size) {
  const auto& own = destination_of<FileDestination>(info);
  if (fwrite(own.buffer, 1, size, own.file) != size) {
    fail(info, JERR_FILE_WRITE);
  }
  begin_file(info);
}

boolean empty_into_file(j_compress_ptr info) {
  write_to_file(info, buffer_size);
  return TRUE;
}

void end_file(j_compress_ptr info) {
  write_to_file(info, buffer_size - info->dest->free_in_buffer);
  FILE* const file = destination_of<FileDestination>(info).file;
  if (fflush(file) != 0 || ferror(file) != 0) {
    fail(info, JERR_FILE_WRITE);
  }
}

void begin_memory(j_compress_ptr /*info*/) {}

/// The caller's pointer follows the buffer at once, so that it can be freed after an error too.
boolean grow_memory(j_compress_ptr info) {
  auto& own = destination_of<MemoryDestination>(info);
  const size_t capacity = greater(2 * own.capacity, buffer_size);
  auto* const buffer =
      static_cast<JOCTET*>(realloc(own.allocated ? own.buffer : nullptr, capacity));
  if (buffer == nullptr) {
    fail(info, JERR_OUT_OF_MEMORY, 10);
  }
  if (!own.allocated && own.capacity > 0) {
    memcpy(buffer, own.buffer, own.capacity);
  }
  own.methods.next_output_byte = buffer + own.capacity;
  own.methods.free_in_buffer = capacity - own.capacity;
  *own.result = own.buffer = buffer;
  own.capacity = capacity;
  own.allocated = true;
  return TRUE;
}

void end_memory(j_compress_ptr info) {
  const auto& own = destination_of<MemoryDestination>(info);
  *own.result = own.buffer;
  *own.result_size = own.capacity - own.methods.free_in_buffer;
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_stdio_dest(j_compress_ptr info, FILE* file) {
  attach<FileDestination>(info, {nullptr, 0, begin_file, empty_into_file, end_file}).file = file;
}

void jpeg_mem_dest(j_compress_ptr info, unsigned char** buffer, unsigned long* size) {
  if (buffer == nullptr || size == nullptr) {
    fail(info, JERR_BUFFER_SIZE);
  }
  const size_t capacity = *buffer != nullptr ? *size : 0;
  auto& own =
      attach<MemoryDestination>(info, {*buffer, capacity, begin_memory, grow_memory, end_memory});
  own = {own.methods, buffer, size, *buffer, capacity, false};
  if (capacity == 0) {
    grow_memory(info);
    *size = own.capacity;
  }
}
