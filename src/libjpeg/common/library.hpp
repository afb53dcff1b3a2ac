// What all of the layer shares: libjpeg's declarations, messages, and memory from the pools.
//
// Any message and any allocation may leave by longjmp. So no object here has a destructor, and all
// memory belongs to a pool.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC visibility push(default)
#include <jpeglib.h>
#pragma GCC visibility pop

#include <jerror.h>

namespace fxdct::libjpeg {

/// The values of `global_state`. They show in error messages, so they are libjpeg's.
namespace state {
enum : int {
  compress_idle = 100,
  writing_rows,
  writing_planes,
  writing_blocks,
  decompress_idle = 200,
  in_header,
  ready,
  preloading,
  choosing_colors,
  reading_rows,
  reading_planes,
  between_passes,
  ending_pass,
  reading_blocks,
  stopping
};
}  // namespace state

namespace marker {
enum : int {
  temporary = 0x01,
  baseline_frame = 0xC0,
  extended_frame = 0xC1,
  progressive_frame = 0xC2,
  huffman_tables = 0xC4,
  arithmetic_frame = 0xC9,
  progressive_arithmetic_frame = 0xCA,
  conditioning = 0xCC,
  last_frame = 0xCF,
  start_of_image = 0xD8,
  start_of_scan = 0xDA,
  quantization_tables = 0xDB,
  number_of_lines = 0xDC,
  restart_interval = 0xDD,
  adobe = JPEG_APP0 + 14
};

inline bool is_restart(int code) { return code >= JPEG_RST0 && code < JPEG_RST0 + 8; }
inline bool is_metadata(int code) { return code == JPEG_COM || (code & ~15) == JPEG_APP0; }
}  // namespace marker

/// fxdct's limit. libjpeg's own is MAX_COMPONENTS.
constexpr int most_components = 4;
constexpr unsigned largest_segment = 65533;

template <class T>
constexpr T lesser(T a, T b) {
  return b < a ? b : a;
}

template <class T>
constexpr T greater(T a, T b) {
  return b > a ? b : a;
}

template <class T>
constexpr T clamp(T value, T low, T high) {
  return lesser(greater(value, low), high);
}

/// `size` x `numerator` / `denominator`, rounded up.
inline JDIMENSION scale_up(JDIMENSION size, int numerator, int denominator) {
  return static_cast<JDIMENSION>((int64_t{size} * numerator + denominator - 1) / denominator);
}

inline JDIMENSION round_up(JDIMENSION size, int unit) {
  return scale_up(size, 1, unit) * static_cast<JDIMENSION>(unit);
}

template <class Info>
j_common_ptr common(Info* info) {
  return reinterpret_cast<j_common_ptr>(info);
}

template <class Info, class... Values>
void set_message(Info* info, J_MESSAGE_CODE code, Values... values) {
  info->err->msg_code = code;
  [[maybe_unused]] int* parameter = info->err->msg_parm.i;
  ((*parameter++ = static_cast<int>(values)), ...);
}

template <class Info, class... Values>
[[noreturn]] void fail(Info* info, J_MESSAGE_CODE code, Values... values) {
  set_message(info, code, values...);
  info->err->error_exit(common(info));
  abort();  // the manual forbids the handler to return
}

template <class Info, class... Values>
void trace(Info* info, int level, J_MESSAGE_CODE code, Values... values) {
  set_message(info, code, values...);
  info->err->emit_message(common(info), level);
}

template <class Info, class... Values>
void warn(Info* info, J_MESSAGE_CODE code, Values... values) {
  trace(info, -1, code, values...);
}

template <class Info, class... States>
void require_state(Info* info, States... allowed) {
  if (((info->global_state != allowed) && ...)) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
}

/// Memory with any content, until the end of the picture.
template <class Info>
uint8_t* allocate_bytes(Info* info, size_t size) {
  return static_cast<uint8_t*>(info->mem->alloc_large(common(info), JPOOL_IMAGE, size));
}

/// Memory that is all zero.
template <class T, class Info>
T* allocate(Info* info, size_t count = 1, int pool = JPOOL_IMAGE) {
  const size_t size = count * sizeof(T);  // NOLINT(bugprone-sizeof-expression): T may be a handle
  return static_cast<T*>(memset(info->mem->alloc_small(common(info), pool, size), 0, size));
}

template <class Info>
JSAMPARRAY allocate_rows(Info* info, JDIMENSION row_size, JDIMENSION count) {
  return info->mem->alloc_sarray(common(info), JPOOL_IMAGE, row_size, count);
}

template <class Info>
void report_progress(Info* info, JDIMENSION done, JDIMENSION total) {
  if (info->progress != nullptr) {
    info->progress->pass_counter = static_cast<long>(done);
    info->progress->pass_limit = static_cast<long>(total);
    info->progress->progress_monitor(common(info));
  }
}

template <class Info>
void set_passes(Info* info, int completed, int total) {
  if (info->progress != nullptr) {
    info->progress->completed_passes = completed;
    info->progress->total_passes = total;
  }
}

}  // namespace fxdct::libjpeg
