// The standard sources: a stdio stream, and memory.
#include <sys/stat.h>

#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {
namespace {

constexpr size_t least_read_size = 4096;

struct FileSource {
  jpeg_source_mgr methods;
  FILE* file;
  bool at_start;
  size_t read_size;
  JOCTET buffer[131072];
};

FileSource& file_source_of(j_decompress_ptr info) {
  return *reinterpret_cast<FileSource*>(info->src);
}

/// An object keeps its source from picture to picture, so it cannot change its kind.
void attach(j_decompress_ptr info, size_t size, const jpeg_source_mgr& methods) {
  if (info->src == nullptr) {
    info->src =
        static_cast<jpeg_source_mgr*>(info->mem->alloc_small(common(info), JPOOL_PERMANENT, size));
  } else if (info->src->init_source != methods.init_source) {
    fail(info, JERR_BUFFER_SIZE);
  }
  *info->src = methods;
}

void do_nothing(j_decompress_ptr /*info*/) {}

/// A file that ends early gets an end marker, so that it yields what it has.
boolean supply_end(j_decompress_ptr info) {
  static constexpr JOCTET end[] = {0xFF, JPEG_EOI};
  warn(info, JWRN_JPEG_EOF);
  info->src->next_input_byte = end;
  info->src->bytes_in_buffer = sizeof end;
  return TRUE;
}

/// Large pieces decode faster, but from a pipe they would wait for the next picture.
void begin_file(j_decompress_ptr info) {
  FileSource& own = file_source_of(info);
  struct stat status {};
  const bool regular = fstat(fileno(own.file), &status) == 0 && S_ISREG(status.st_mode);
  own.read_size = regular ? sizeof own.buffer : least_read_size;
  own.at_start = true;
}

boolean fill_from_file(j_decompress_ptr info) {
  FileSource& own = file_source_of(info);
  const size_t size = fread(own.buffer, 1, own.read_size, own.file);
  if (size == 0 && own.at_start) {
    fail(info, JERR_INPUT_EMPTY);
  }
  own.at_start = false;
  own.methods.next_input_byte = own.buffer;
  own.methods.bytes_in_buffer = size;
  return size > 0 ? TRUE : supply_end(info);
}

void skip_bytes(j_decompress_ptr info, long count) {
  jpeg_source_mgr& source = *info->src;
  auto left = static_cast<size_t>(greater(count, 0L));
  while (left > source.bytes_in_buffer) {
    left -= source.bytes_in_buffer;
    source.fill_input_buffer(info);
  }
  source.next_input_byte += left;
  source.bytes_in_buffer -= left;
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_stdio_src(j_decompress_ptr info, FILE* file) {
  attach(info, sizeof(FileSource),
         {nullptr, 0, begin_file, fill_from_file, skip_bytes, jpeg_resync_to_restart, do_nothing});
  FileSource& own = file_source_of(info);
  own.file = file;
  own.at_start = true;
  own.read_size = least_read_size;
}

void jpeg_mem_src(j_decompress_ptr info, const unsigned char* bytes, unsigned long size) {
  if (bytes == nullptr || size == 0) {
    fail(info, JERR_INPUT_EMPTY);
  }
  attach(info, sizeof(jpeg_source_mgr),
         {bytes, size, do_nothing, supply_end, skip_bytes, jpeg_resync_to_restart, do_nothing});
}
