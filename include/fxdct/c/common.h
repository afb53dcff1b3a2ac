/* Status values, back ends and pixel formats. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_COMMON_H
#define FXDCT_C_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "fxdct/detail/macros.h"

#define FXDCT_VERSION_MAJOR 1
#define FXDCT_VERSION_MINOR 1
#define FXDCT_VERSION_PATCH 0

/* 1 where the codec works on one MCU at a time with small tables, which is the default for a
 * microcontroller. The library and its callers must agree, because the sizes of objects depend on
 * it; the CMake target sees to that. */
#ifndef FXDCT_SMALL_MEMORY
#define FXDCT_SMALL_MEMORY (!FXDCT_DETAIL_HOSTED)
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Negative values are errors. Warnings report damaged input, and the other positive values say
 * why a call has returned early. */
typedef enum fxdct_status {
  FXDCT_OK = 0,
  FXDCT_STOPPED = 1,            /* the tile callback asked to stop */
  FXDCT_WARNING_TRUNCATED = 2,  /* the input ends early */
  FXDCT_WARNING_DAMAGED = 3,    /* part of a scan cannot be decoded */
  FXDCT_WARNING_GARBAGE = 4,    /* a stream ends in bytes that are neither a picture nor padding */
  FXDCT_WARNING_SCAN_ORDER = 5, /* a progressive scan builds on one that is missing */
  FXDCT_NEED_INPUT = 6,         /* give the source more bytes, and call again */
  FXDCT_AGAIN = 7,              /* a slice of the work is done; call again */
  FXDCT_SINK_BUSY = 8,          /* call again when the sink can take more */
  FXDCT_END = 9,                /* there is no further picture, or no further piece of one */
  FXDCT_TABLES_ONLY = 10,       /* the data held tables and no picture */

  FXDCT_ERROR_ARGUMENT = -1,   /* a null pointer, an unknown enumerator, a short stride */
  FXDCT_ERROR_CALL_ORDER = -2, /* the object is not ready for this call */
  FXDCT_ERROR_ISA = -3,        /* this build or this CPU lacks the back end */
  FXDCT_ERROR_WORKSPACE = -4,  /* the workspace is too small */
  FXDCT_ERROR_SIZE = -5,       /* a width, height or length is out of range */
  FXDCT_ERROR_QUALITY = -6,    /* not 1 to 100 */
  FXDCT_ERROR_TABLE = -7,      /* a bad quantisation step or Huffman table */
  FXDCT_ERROR_FORMAT = -8,     /* the pixel format does not suit this call */
  FXDCT_ERROR_ROWS = -9,       /* a strip of the wrong height, or too many or too few rows */
  FXDCT_ERROR_SEGMENT = -10,   /* not an APPn or COM segment, or over 65533 bytes */
  FXDCT_ERROR_CROP = -11,      /* the rectangle is not inside the picture */
  FXDCT_ERROR_SCALE = -12,     /* not 1, 2, 4 or 8 */
  FXDCT_ERROR_OUTPUT_FULL = -13,
  FXDCT_ERROR_WRITE = -14, /* the write callback failed */
  FXDCT_ERROR_READ = -15,  /* the read callback failed */

  FXDCT_ERROR_NOT_JPEG = -16,
  FXDCT_ERROR_HEADER_TRUNCATED = -17,
  FXDCT_ERROR_HEADER_DAMAGED = -18,
  FXDCT_ERROR_MISSING_TABLE = -19,
  FXDCT_ERROR_TOO_MANY_SCANS = -20,

  FXDCT_ERROR_UNSUPPORTED_12_BIT = -21,
  FXDCT_ERROR_UNSUPPORTED_ARITHMETIC = -22,
  FXDCT_ERROR_UNSUPPORTED_LOSSLESS = -23,
  FXDCT_ERROR_UNSUPPORTED_JPEG_LS = -24,
  FXDCT_ERROR_UNSUPPORTED_HIERARCHICAL = -25,
  FXDCT_ERROR_UNSUPPORTED_DNL = -26,        /* the height follows the scan */
  FXDCT_ERROR_UNSUPPORTED_COMPONENTS = -27, /* not 1, 3 or 4, or a fractional sampling ratio */
  FXDCT_ERROR_UNCOMMON = -28,               /* refused because of the option common_only */
  FXDCT_ERROR_NOT_LINKED = -29,             /* the program's list of parts lacks one: see parts.h */
  FXDCT_ERROR_COEFFICIENT = -30,            /* a coefficient is too large for a JPEG file */
  FXDCT_ERROR_SCAN_SCRIPT = -31,            /* the scans do not make a valid file */
  FXDCT_ERROR_BUDGET = -32                  /* no file of this picture is as small as max_bytes */
} fxdct_status;

/* One line of English without a full stop. Never null. */
const char* fxdct_status_text(fxdct_status status);

/* The back ends. All give the same bytes in the block transforms and the codec, except where a
 * file's samples lie far outside their range: see "Overshoot" in docs/accuracy.md. */
typedef enum fxdct_isa {
  FXDCT_ISA_BEST = 0,
  FXDCT_ISA_SCALAR = 1,
  FXDCT_ISA_SSE2 = 2,
  FXDCT_ISA_AVX2 = 3,   /* with BMI1, BMI2, FMA, LZCNT, MOVBE and POPCNT */
  FXDCT_ISA_AVX512 = 4, /* with BW, DQ, VL, IFMA, VBMI, VBMI2 and VNNI: Ice Lake, Zen 4 and later */
  FXDCT_ISA_NEON = 5,
  FXDCT_ISA_DSP = 6, /* Cortex-M4, M7, M33 */
  FXDCT_ISA_HELIUM = 7
} fxdct_isa;

/* Writes up to `capacity` of the back ends that can run here, best first. Returns their number. */
size_t fxdct_available_isas(fxdct_isa* isas, size_t capacity);

/* "best", "scalar", "avx2" and so on. Null for a value that is no enumerator. */
const char* fxdct_isa_name(fxdct_isa isa);

typedef enum fxdct_method {
  FXDCT_METHOD_LOEFFLER = 0, /* bit-exact with libjpeg-turbo's accurate mode */
  FXDCT_METHOD_AAN = 1       /* faster, slightly less accurate */
} fxdct_method;

typedef enum fxdct_color_space {
  FXDCT_COLOR_SPACE_GRAY = 0,
  FXDCT_COLOR_SPACE_YCBCR = 1,
  FXDCT_COLOR_SPACE_RGB = 2,
  FXDCT_COLOR_SPACE_CMYK = 3, /* taken as inverted, as Adobe writes it */
  FXDCT_COLOR_SPACE_YCCK = 4,
  FXDCT_COLOR_SPACE_UNKNOWN = 5 /* two components */
} fxdct_color_space;

/* Named by their order in memory. encoder.h and decoder.h say which each side takes. */
typedef enum fxdct_format {
  FXDCT_FORMAT_RGB888 = 0,
  FXDCT_FORMAT_BGR888 = 1,
  FXDCT_FORMAT_RGBA8888 = 2, /* alpha is ignored when read, and written as 255 */
  FXDCT_FORMAT_BGRA8888 = 3,
  FXDCT_FORMAT_RGB565_LE = 4, /* red in the top bits of a word; widened by repeating the top */
  FXDCT_FORMAT_RGB565_BE = 5, /* bits when read, and cut without dither when written */
  FXDCT_FORMAT_GRAY8 = 6,
  FXDCT_FORMAT_YUYV = 7, /* a row of odd width still ends with a whole group of four bytes */
  FXDCT_FORMAT_UYVY = 8,
  FXDCT_FORMAT_NV12 = 9,  /* planes Y and UV; chroma has half the size, rounded up */
  FXDCT_FORMAT_I420 = 10, /* planes Y, U and V */
  FXDCT_FORMAT_NV21 = 11, /* as NV12, with V before U */
  FXDCT_FORMAT_YVYU = 12,
  FXDCT_FORMAT_I422 = 13,       /* planes Y, U and V; chroma has half the width */
  FXDCT_FORMAT_I444 = 14,       /* planes Y, U and V of one size */
  FXDCT_FORMAT_BAYER_RGGB = 15, /* a byte for each pixel; named by the top left 2x2 colours */
  FXDCT_FORMAT_BAYER_BGGR = 16,
  FXDCT_FORMAT_BAYER_GRBG = 17,
  FXDCT_FORMAT_BAYER_GBRG = 18,
  FXDCT_FORMAT_PLANES = 19,   /* each component of the file in a plane of its own, as stored */
  FXDCT_FORMAT_CMYK8888 = 20, /* inverted, as Adobe writes it: 255 is no ink */
  FXDCT_FORMAT_GRAY4 = 21,    /* the first pixel is in the top bits, and all ones is white */
  FXDCT_FORMAT_GRAY2 = 22,    /* a row is padded to a byte with zeros */
  FXDCT_FORMAT_GRAY1 = 23,
  FXDCT_FORMAT_INDEXED8 = 24, /* places in the caller's palette, packed as the greys are */
  FXDCT_FORMAT_INDEXED4 = 25,
  FXDCT_FORMAT_INDEXED2 = 26,
  FXDCT_FORMAT_GRAY16 = 27, /* 12-bit samples, 0 to 4095, in words of the machine's byte order */
  FXDCT_FORMAT_RGB161616 = 28
} fxdct_format;

/* The bytes in a row of `width` pixels (of the first plane, where there are several). 0 for a bad
 * format. */
FXDCT_DETAIL_PURE size_t fxdct_row_size(fxdct_format format, uint32_t width);

#ifdef __cplusplus
}
#endif

#endif
