// The enumerations of the C++ interface. They need no header of the C++ library.
#pragma once

#include "fxdct/c/decoder.h"

namespace fxdct {

/// Errors are negative. c/common.h says what each value means.
enum class [[nodiscard]] Status{
    ok = FXDCT_OK,
    stopped = FXDCT_STOPPED,
    warning_truncated = FXDCT_WARNING_TRUNCATED,
    warning_damaged = FXDCT_WARNING_DAMAGED,
    warning_garbage = FXDCT_WARNING_GARBAGE,
    warning_scan_order = FXDCT_WARNING_SCAN_ORDER,
    need_input = FXDCT_NEED_INPUT,
    again = FXDCT_AGAIN,
    sink_busy = FXDCT_SINK_BUSY,
    end = FXDCT_END,
    tables_only = FXDCT_TABLES_ONLY,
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
    error_not_linked = FXDCT_ERROR_NOT_LINKED,
    error_coefficient = FXDCT_ERROR_COEFFICIENT,
    error_scan_script = FXDCT_ERROR_SCAN_SCRIPT,
    error_budget = FXDCT_ERROR_BUDGET,
};

[[nodiscard]] constexpr bool is_error(Status status) { return status < Status::ok; }
[[nodiscard]] constexpr bool is_warning(Status status) {
  return status >= Status::warning_truncated && status <= Status::warning_scan_order;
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

/// `loeffler` is bit-exact with libjpeg-turbo's accurate mode; `aan` is faster.
enum class Method {
  loeffler = FXDCT_METHOD_LOEFFLER,
  aan = FXDCT_METHOD_AAN,
};

/// Named by their order in memory.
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
  nv21 = FXDCT_FORMAT_NV21,
  yvyu = FXDCT_FORMAT_YVYU,
  i422 = FXDCT_FORMAT_I422,
  i444 = FXDCT_FORMAT_I444,
  bayer_rggb = FXDCT_FORMAT_BAYER_RGGB,
  bayer_bggr = FXDCT_FORMAT_BAYER_BGGR,
  bayer_grbg = FXDCT_FORMAT_BAYER_GRBG,
  bayer_gbrg = FXDCT_FORMAT_BAYER_GBRG,
  planes = FXDCT_FORMAT_PLANES,
  cmyk8888 = FXDCT_FORMAT_CMYK8888,
  gray4 = FXDCT_FORMAT_GRAY4,
  gray2 = FXDCT_FORMAT_GRAY2,
  gray1 = FXDCT_FORMAT_GRAY1,
  indexed8 = FXDCT_FORMAT_INDEXED8,
  indexed4 = FXDCT_FORMAT_INDEXED4,
  indexed2 = FXDCT_FORMAT_INDEXED2,
  gray16 = FXDCT_FORMAT_GRAY16,
  rgb161616 = FXDCT_FORMAT_RGB161616,
};

enum class Kind {
  baseline = FXDCT_KIND_BASELINE,
  extended = FXDCT_KIND_EXTENDED,
  progressive = FXDCT_KIND_PROGRESSIVE,
};

enum class ColorSpace {
  gray = FXDCT_COLOR_SPACE_GRAY,
  ycbcr = FXDCT_COLOR_SPACE_YCBCR,
  rgb = FXDCT_COLOR_SPACE_RGB,
  cmyk = FXDCT_COLOR_SPACE_CMYK,
  ycck = FXDCT_COLOR_SPACE_YCCK,
  unknown = FXDCT_COLOR_SPACE_UNKNOWN,
};

}  // namespace fxdct
