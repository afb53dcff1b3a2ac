// Status values, back ends and pixel formats. The C++ headers are thin layers over the C interface,
// whose declarations under c/ state the ranges and rules in full.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "fxdct/c/common.h"

namespace fxdct {

/// Errors are negative. Positive values come with a picture, whole or in part.
enum class [[nodiscard]] Status{
    ok = FXDCT_OK,
    stopped = FXDCT_STOPPED,
    warning_truncated = FXDCT_WARNING_TRUNCATED,
    warning_damaged = FXDCT_WARNING_DAMAGED,
    error_argument = FXDCT_ERROR_ARGUMENT,
    error_call_order = FXDCT_ERROR_CALL_ORDER,
    error_isa = FXDCT_ERROR_ISA,
    error_workspace = FXDCT_ERROR_WORKSPACE,
    error_size = FXDCT_ERROR_SIZE,
    error_quality = FXDCT_ERROR_QUALITY,
    error_table = FXDCT_ERROR_TABLE,
    error_format = FXDCT_ERROR_FORMAT,
    error_rows = FXDCT_ERROR_ROWS,
    error_segment = FXDCT_ERROR_SEGMENT,
    error_crop = FXDCT_ERROR_CROP,
    error_scale = FXDCT_ERROR_SCALE,
    error_output_full = FXDCT_ERROR_OUTPUT_FULL,
    error_write = FXDCT_ERROR_WRITE,
    error_read = FXDCT_ERROR_READ,
    error_not_jpeg = FXDCT_ERROR_NOT_JPEG,
    error_header_truncated = FXDCT_ERROR_HEADER_TRUNCATED,
    error_header_damaged = FXDCT_ERROR_HEADER_DAMAGED,
    error_missing_table = FXDCT_ERROR_MISSING_TABLE,
    error_too_many_scans = FXDCT_ERROR_TOO_MANY_SCANS,
    error_unsupported_12_bit = FXDCT_ERROR_UNSUPPORTED_12_BIT,
    error_unsupported_arithmetic = FXDCT_ERROR_UNSUPPORTED_ARITHMETIC,
    error_unsupported_lossless = FXDCT_ERROR_UNSUPPORTED_LOSSLESS,
    error_unsupported_jpeg_ls = FXDCT_ERROR_UNSUPPORTED_JPEG_LS,
    error_unsupported_hierarchical = FXDCT_ERROR_UNSUPPORTED_HIERARCHICAL,
    error_unsupported_dnl = FXDCT_ERROR_UNSUPPORTED_DNL,
    error_unsupported_components = FXDCT_ERROR_UNSUPPORTED_COMPONENTS,
    error_uncommon = FXDCT_ERROR_UNCOMMON,
};

[[nodiscard]] constexpr bool is_error(Status status) { return status < Status::ok; }
[[nodiscard]] constexpr bool is_warning(Status status) { return status > Status::stopped; }

/// One line of English without a full stop.
[[nodiscard]] inline const char* status_text(Status status) {
  return fxdct_status_text(static_cast<fxdct_status>(status));
}

enum class Isa {
  best = FXDCT_ISA_BEST,
  scalar = FXDCT_ISA_SCALAR,
  sse2 = FXDCT_ISA_SSE2,
  avx2 = FXDCT_ISA_AVX2,
  avx512 = FXDCT_ISA_AVX512,
  neon = FXDCT_ISA_NEON,
  dsp = FXDCT_ISA_DSP,
  helium = FXDCT_ISA_HELIUM,
};

/// A range of back ends, best first.
class IsaList {
 public:
  [[nodiscard]] const Isa* begin() const { return isas_.data(); }
  [[nodiscard]] const Isa* end() const { return isas_.data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  friend IsaList available_isas();
  std::array<Isa, 8> isas_{};
  std::size_t size_ = 0;
};

/// The back ends that can run here. Never empty.
[[nodiscard]] IsaList available_isas();

/// "best", "scalar", "avx2" and so on. Null for a value that is no enumerator.
[[nodiscard]] inline const char* isa_name(Isa isa) {
  return fxdct_isa_name(static_cast<fxdct_isa>(isa));
}

/// `loeffler` is bit-exact with libjpeg-turbo's accurate mode; `aan` is faster.
enum class Method {
  loeffler = FXDCT_METHOD_LOEFFLER,
  aan = FXDCT_METHOD_AAN,
};

/// Named by their order in memory. The YUV formats are for the encoder only.
enum class Format {
  rgb888 = FXDCT_FORMAT_RGB888,
  bgr888 = FXDCT_FORMAT_BGR888,
  rgba8888 = FXDCT_FORMAT_RGBA8888,
  bgra8888 = FXDCT_FORMAT_BGRA8888,
  rgb565_le = FXDCT_FORMAT_RGB565_LE,
  rgb565_be = FXDCT_FORMAT_RGB565_BE,
  gray8 = FXDCT_FORMAT_GRAY8,
  yuyv = FXDCT_FORMAT_YUYV,
  uyvy = FXDCT_FORMAT_UYVY,
  nv12 = FXDCT_FORMAT_NV12,
  i420 = FXDCT_FORMAT_I420,
};

/// The bytes in a row of `width` pixels (of the Y plane for NV12 and I420).
[[nodiscard]] inline std::size_t row_size(Format format, std::uint32_t width) {
  return fxdct_row_size(static_cast<fxdct_format>(format), width);
}

namespace detail {
template <class Callback>
void* context_of(Callback& callback) {
  return const_cast<std::remove_const_t<Callback>*>(&callback);
}
}  // namespace detail

}  // namespace fxdct
