/* The baseline JFIF encoder. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_ENCODER_H
#define FXDCT_C_ENCODER_H

#include "fxdct/c/parts.h"

/* For FXDCT_ENCODER_PARTS, beside the formats and methods of parts.h. */
#define FXDCT_PART_OPTIMIZE (1ULL << 34)

/* The exact workspace for any size and format, without and with `optimize`. Any alignment will do.
 */
#define FXDCT_ENCODER_WORKSPACE_SIZE \
  ((size_t)(FXDCT_SMALL_MEMORY ? 1792 + 36 * sizeof(void*) : 21504))
#define FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE \
  (FXDCT_ENCODER_WORKSPACE_SIZE + 2752 + 640 * sizeof(size_t))

#ifdef __cplusplus
extern "C" {
#endif

typedef enum fxdct_sampling {
  FXDCT_SAMPLING_420 = 0,
  FXDCT_SAMPLING_422 = 1,
  FXDCT_SAMPLING_440 = 2,
  FXDCT_SAMPLING_444 = 3,
  FXDCT_SAMPLING_GRAY = 4
} fxdct_sampling;

/* The range of YUV input, which is taken to be BT.601. */
typedef enum fxdct_range {
  FXDCT_RANGE_FULL = 0, /* 0..255 as in JFIF: samples go in unchanged */
  FXDCT_RANGE_VIDEO = 1 /* Y 16..235, U and V 16..240: stretched, rounded and clamped */
} fxdct_range;

/* What a resolution counts, numbered as in JFIF. */
typedef enum fxdct_density_unit {
  FXDCT_DENSITY_ASPECT = 0, /* nothing: the two numbers give only the shape of a pixel */
  FXDCT_DENSITY_PER_INCH = 1,
  FXDCT_DENSITY_PER_CENTIMETER = 2
} fxdct_density_unit;

/* An APPn (0xE0 + n) or COM (0xFE) segment of up to 65533 bytes, written after the JFIF segment. */
typedef struct fxdct_segment {
  uint8_t marker;
  const void* data;
  size_t size;
} fxdct_segment;

typedef struct fxdct_encoder_options {
  uint32_t width; /* 1 to 65535 */
  uint32_t height;
  fxdct_format format;
  fxdct_range range;
  fxdct_sampling sampling; /* GRAY8 input always gives a grey file */
  int quality;             /* 1 to 100, or 0 for 75; scales the standard tables */
  /* 64 steps of 1 to 255 in natural order, used as they are in place of a standard table. */
  const uint16_t* luminance_table;
  const uint16_t* chrominance_table;
  uint16_t restart_interval; /* MCUs between restart markers, or 0 for none */
  bool optimize;             /* fit the Huffman tables; needs the whole frame in one strip */
  const fxdct_segment* segments;
  size_t segment_count;
  fxdct_method method;
  fxdct_isa isa;
  /* The resolution in the JFIF segment: pixels for each unit across and down, and 0 for 1. */
  fxdct_density_unit density_unit;
  uint16_t x_density;
  uint16_t y_density;
} fxdct_encoder_options;

/* The first row of a frame or strip in each plane, and the bytes from one row to the next, which
 * may be negative. Only NV12 and I420 use more than the first entry. */
typedef struct fxdct_pixels {
  const uint8_t* data[3];
  ptrdiff_t stride[3];
} fxdct_pixels;

/* Without `write`, the file goes into `buffer`, and bytes of the buffer past its end may change.
 * With it, `buffer` gathers chunks of at most `capacity` bytes (1 or more), and `write` takes each
 * and returns true, or false to fail the encoder. */
typedef struct fxdct_sink {
  uint8_t* buffer;
  size_t capacity;
  bool (*write)(void* context, const uint8_t* data, size_t size);
  void* context;
} fxdct_sink;

/* A handle to the state in the workspace. After an error, every call but start returns it again. */
typedef struct fxdct_encoder {
  void* detail_state;
  fxdct_status detail_status;
} fxdct_encoder;

FXDCT_DETAIL_CALL size_t fxdct_encoder_workspace_size(const fxdct_encoder_options* options);

/* A size that no file with these options exceeds. 0 for bad options or a size past SIZE_MAX. */
FXDCT_DETAIL_PURE size_t fxdct_encoder_max_size(const fxdct_encoder_options* options);

/* The bytes of a frame with no gaps between rows or planes (0 as above), and its planes. */
FXDCT_DETAIL_PURE size_t fxdct_frame_size(fxdct_format format, uint32_t width, uint32_t height);
fxdct_pixels fxdct_frame_pixels(fxdct_format format, uint32_t width, uint32_t height,
                                const void* frame);

/* Begins a file. The workspace and the sink's buffer are in use until it is finished;
 * the options, their tables and segments, and the sink struct only during this call. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_encoder_start(fxdct_encoder* encoder, const fxdct_encoder_options* options,
                    const fxdct_sink* sink, void* workspace, size_t workspace_size);

/* Encodes the next `rows` rows: the whole frame, or a strip. Every strip but the last is a multiple
 * of 16 rows high, or of 8 for 4:2:2, 4:4:4 and grey. The pixels are not used after the call. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_encoder_write(fxdct_encoder* encoder,
                                                        const fxdct_pixels* pixels, uint32_t rows);

/* Ends the file after the last row, hands the last chunk to the sink, and stores the file's length
 * in `size` unless that is null. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_encoder_finish(fxdct_encoder* encoder, size_t* size);

/* Start, write and finish for a whole frame. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_encode(const fxdct_encoder_options* options, const fxdct_pixels* pixels,
             const fxdct_sink* sink, void* workspace, size_t workspace_size, size_t* size);

#ifdef __cplusplus
}
#endif

#include "fxdct/detail/encoder.h"

#endif
