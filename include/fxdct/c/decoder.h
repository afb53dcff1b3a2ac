/* The JPEG decoder: read the header, ask for the workspace size, decode. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_DECODER_H
#define FXDCT_C_DECODER_H

#include "fxdct/c/common.h"

/* Sizes for static workspaces. They are enough for a single-scan grey or YCbCr file in 4:4:4,
 * 4:2:2, 4:4:0 or 4:2:0 with two pairs of Huffman tables, in any format, scale and crop. */
#define FXDCT_DECODER_NEAREST_WORKSPACE_SIZE \
  ((size_t)(FXDCT_SMALL_MEMORY ? 2320 + 96 * sizeof(void*) : 57344))
#define FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(width) \
  (FXDCT_DECODER_NEAREST_WORKSPACE_SIZE + 64 * (size_t)(width))

#ifdef __cplusplus
extern "C" {
#endif

/* The input, which the decoder advances. It reads the `size` bytes at `data`, and then asks `read`,
 * if there is one, to fill `buffer` with up to `capacity` bytes. `read` returns how many it stored,
 * 0 at the end of the input, or a negative number to fail the decoder. After a picture, `data` and
 * `size` hold what follows it, so the same source serves the next frame of a stream. */
typedef struct fxdct_source {
  const uint8_t* data;
  size_t size;
  ptrdiff_t (*read)(void* context, uint8_t* buffer, size_t capacity);
  void* context;
  uint8_t* buffer;
  size_t capacity;
  bool detail_started; /* leave it zero */
} fxdct_source;

typedef enum fxdct_kind {
  FXDCT_KIND_BASELINE = 0,
  FXDCT_KIND_EXTENDED = 1,
  FXDCT_KIND_PROGRESSIVE = 2
} fxdct_kind;

typedef enum fxdct_color_space {
  FXDCT_COLOR_SPACE_GRAY = 0,
  FXDCT_COLOR_SPACE_YCBCR = 1,
  FXDCT_COLOR_SPACE_RGB = 2,
  FXDCT_COLOR_SPACE_CMYK = 3, /* taken as inverted, as Adobe writes it */
  FXDCT_COLOR_SPACE_YCCK = 4
} fxdct_color_space;

typedef struct fxdct_info {
  uint32_t width;
  uint32_t height;
  fxdct_kind kind;
  fxdct_color_space color_space;
  uint8_t component_count;
  uint8_t horizontal_sampling[4]; /* 1 to 4 for each component */
  uint8_t vertical_sampling[4];
  uint8_t orientation; /* Exif's 1 to 8, and 1 without Exif; the decoder does not apply it */
  bool multi_scan;     /* the workspace then holds all coefficients, 2 bytes a sample */
  uint16_t restart_interval;
  size_t workspace_size; /* fxdct_decoder_workspace_size for the default options */
} fxdct_info;

typedef enum fxdct_upsampling {
  FXDCT_UPSAMPLING_SMOOTH = 0, /* as djpeg; the workspace grows with the width */
  FXDCT_UPSAMPLING_NEAREST = 1 /* as djpeg -nosmooth */
} fxdct_upsampling;

typedef struct fxdct_rectangle {
  uint32_t x;
  uint32_t y;
  uint32_t width;
  uint32_t height;
} fxdct_rectangle;

#define FXDCT_DEFAULT_MAX_SCANS 256

typedef struct fxdct_decoder_options {
  fxdct_format format; /* an RGB format or GRAY8 */
  fxdct_upsampling upsampling;
  uint32_t scale;       /* divides the size by 1, 2, 4 or 8, rounding up; 0 means 1 */
  fxdct_rectangle crop; /* in the scaled picture; all zero for the whole of it */
  uint32_t max_scans;   /* in a multi-scan file; 0 for the default */
  /* Refuses all but single-scan grey and YCbCr files in 4:4:4, 4:2:2, 4:4:0 or 4:2:0. As a constant
   * it leaves the code for the others unlinked, the more so with nearest upsampling and no crop. */
  bool common_only;
  fxdct_method method;
  fxdct_isa isa;
} fxdct_decoder_options;

/* A piece of the output, valid during the callback. Its rows follow each other with no gap. Tiles
 * come in bands from the top, and from the left within a band, whose tiles share y and height. */
typedef struct fxdct_tile {
  fxdct_rectangle area; /* relative to the crop */
  const uint8_t* pixels;
  size_t size; /* in bytes */
} fxdct_tile;

/* Either a frame buffer of `width` x `height` pixels, whose top left corner receives the output and
 * whose stride in bytes may be negative, or `on_tile`, which returns true to go on. */
typedef struct fxdct_target {
  uint8_t* pixels;
  ptrdiff_t stride;
  uint32_t width;
  uint32_t height;
  bool (*on_tile)(void* context, const fxdct_tile* tile);
  void* context;
} fxdct_target;

/* The tables of one picture. After an error, every call but read_header returns it again. */
typedef struct fxdct_decoder {
  union {
    void* alignment;
    unsigned char bytes[FXDCT_SMALL_MEMORY ? 1456 + 8 * sizeof(void*) : 3072];
  } detail_state;
} fxdct_decoder;

/* A width or height after scaling. */
FXDCT_DETAIL_INLINE uint32_t fxdct_scaled_size(uint32_t size, uint32_t scale) {
  return scale > 1 ? (size + scale - 1) / scale : size;
}

struct fxdct_detail_pipeline;
struct fxdct_detail_writer;
struct fxdct_detail_inverse;
struct fxdct_detail_smoother;
struct fxdct_detail_reducer;
struct fxdct_detail_gatherer;
extern const struct fxdct_detail_pipeline fxdct_detail_lean, fxdct_detail_general;
extern const struct fxdct_detail_writer fxdct_detail_write_rgb888, fxdct_detail_write_bgr888,
    fxdct_detail_write_rgba8888, fxdct_detail_write_bgra8888, fxdct_detail_write_rgb565_le,
    fxdct_detail_write_rgb565_be, fxdct_detail_write_gray8;
extern const struct fxdct_detail_inverse fxdct_detail_decode_loeffler, fxdct_detail_decode_aan;
extern const struct fxdct_detail_smoother fxdct_detail_smooth;
extern const struct fxdct_detail_reducer fxdct_detail_reduce;
extern const struct fxdct_detail_gatherer fxdct_detail_gather_scans;

typedef struct fxdct_detail_decoder_parts {
  const struct fxdct_detail_pipeline* pipeline;
  const struct fxdct_detail_writer* writer;
  const struct fxdct_detail_inverse* inverse;
  const struct fxdct_detail_smoother* smoother;
  const struct fxdct_detail_reducer* reducer;
  const struct fxdct_detail_gatherer* gatherer;
} fxdct_detail_decoder_parts;

fxdct_status fxdct_detail_read_header(fxdct_decoder*, fxdct_source*);
FXDCT_DETAIL_PURE fxdct_info fxdct_detail_describe(const fxdct_decoder*);
FXDCT_DETAIL_PURE size_t fxdct_detail_workspace_size(const fxdct_decoder*,
                                                     const fxdct_decoder_options*,
                                                     const struct fxdct_detail_pipeline*);
fxdct_status fxdct_detail_decode(fxdct_decoder*, const fxdct_decoder_options*, const fxdct_target*,
                                 void*, size_t, const fxdct_detail_decoder_parts*);

FXDCT_DETAIL_INLINE const struct fxdct_detail_writer* fxdct_detail_writer_of(fxdct_format format) {
  switch (format) {
    case FXDCT_FORMAT_RGB888: return &fxdct_detail_write_rgb888;
    case FXDCT_FORMAT_BGR888: return &fxdct_detail_write_bgr888;
    case FXDCT_FORMAT_RGBA8888: return &fxdct_detail_write_rgba8888;
    case FXDCT_FORMAT_BGRA8888: return &fxdct_detail_write_bgra8888;
    case FXDCT_FORMAT_RGB565_LE: return &fxdct_detail_write_rgb565_le;
    case FXDCT_FORMAT_RGB565_BE: return &fxdct_detail_write_rgb565_be;
    case FXDCT_FORMAT_GRAY8: return &fxdct_detail_write_gray8;
    default: return NULL;
  }
}

FXDCT_DETAIL_INLINE const struct fxdct_detail_pipeline* fxdct_detail_pipeline_of(
    const fxdct_decoder_options* options) {
  const fxdct_rectangle* crop = &options->crop;
  return options->common_only && options->upsampling == FXDCT_UPSAMPLING_NEAREST &&
                 (crop->x | crop->y | crop->width | crop->height) == 0
             ? &fxdct_detail_lean
             : &fxdct_detail_general;
}

/* Begins a picture: reads up to its first scan, and on success fills `info` unless that is null.
 * The decoder keeps a pointer to `source`. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_INLINE fxdct_status
fxdct_decoder_read_header(fxdct_decoder* decoder, fxdct_source* source, fxdct_info* info) {
  const fxdct_status status = fxdct_detail_read_header(decoder, source);
  if (status == FXDCT_OK && info != NULL) {
    *info = fxdct_detail_describe(decoder);
    info->workspace_size = fxdct_detail_workspace_size(decoder, NULL, &fxdct_detail_general);
  }
  return status;
}

/* The exact workspace, at any alignment, for this picture and these options, with either kind of
 * target. 0 if decode would refuse them, and SIZE_MAX if the size does not fit a size_t. */
FXDCT_DETAIL_INLINE size_t fxdct_decoder_workspace_size(const fxdct_decoder* decoder,
                                                        const fxdct_decoder_options* options) {
  return options != NULL
             ? fxdct_detail_workspace_size(decoder, options, fxdct_detail_pipeline_of(options))
             : 0;
}

/* Decodes the picture whose header was read, and leaves the source just past its end. With a
 * warning every pixel is still delivered; what could not be decoded is mid grey. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_INLINE fxdct_status
fxdct_decoder_decode(fxdct_decoder* decoder, const fxdct_decoder_options* options,
                     const fxdct_target* target, void* workspace, size_t workspace_size) {
  fxdct_detail_decoder_parts parts = {NULL, NULL, NULL, NULL, NULL, NULL};
  if (options != NULL) {
    parts.pipeline = fxdct_detail_pipeline_of(options);
    parts.writer = fxdct_detail_writer_of(options->format);
    parts.inverse = options->method == FXDCT_METHOD_LOEFFLER ? &fxdct_detail_decode_loeffler
                    : options->method == FXDCT_METHOD_AAN    ? &fxdct_detail_decode_aan
                                                             : NULL;
    parts.smoother = options->upsampling == FXDCT_UPSAMPLING_SMOOTH ? &fxdct_detail_smooth : NULL;
    parts.reducer = options->scale > 1 ? &fxdct_detail_reduce : NULL;
    parts.gatherer = options->common_only ? NULL : &fxdct_detail_gather_scans;
  }
  return fxdct_detail_decode(decoder, options, target, workspace, workspace_size, &parts);
}

/* Moves the source past the end of the picture without decoding it: after the header, to drop a
 * frame, or after FXDCT_STOPPED. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_skip(fxdct_decoder* decoder);

/* The bytes of the source that this picture has used so far. */
FXDCT_DETAIL_PURE size_t fxdct_decoder_bytes_used(const fxdct_decoder* decoder);

#ifdef __cplusplus
}
#endif

#endif
