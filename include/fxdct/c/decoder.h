/* The JPEG decoder: read the header, ask for the workspace size, decode. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_DECODER_H
#define FXDCT_C_DECODER_H

#include "fxdct/c/coefficients.h"
#include "fxdct/c/parts.h"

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
FXDCT_DETAIL_CALL uint32_t fxdct_scaled_size(uint32_t size, uint32_t scale);

/* Begins a picture: reads up to its first scan, and on success fills `info` unless that is null.
 * The decoder keeps a pointer to `source`. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_read_header(fxdct_decoder* decoder, fxdct_source* source, fxdct_info* info);

/* The exact workspace, at any alignment, for this picture and these options, with either kind of
 * target. 0 if decode would refuse them, and SIZE_MAX if the size does not fit a size_t. */
FXDCT_DETAIL_CALL size_t fxdct_decoder_workspace_size(const fxdct_decoder* decoder,
                                                      const fxdct_decoder_options* options);

/* Decodes the picture whose header was read, and leaves the source just past its end. With a
 * warning every pixel is still delivered; what could not be decoded is mid grey. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_decode(fxdct_decoder* decoder, const fxdct_decoder_options* options,
                     const fxdct_target* target, void* workspace, size_t workspace_size);

/* Moves the source past the end of the picture without decoding it: after the header, to drop a
 * frame, or after FXDCT_STOPPED. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_skip(fxdct_decoder* decoder);

/* The bytes of the source that this picture has used so far. */
FXDCT_DETAIL_PURE size_t fxdct_decoder_bytes_used(const fxdct_decoder* decoder);

#ifdef __cplusplus
}
#endif

#include "fxdct/detail/decoder.h"

#endif
