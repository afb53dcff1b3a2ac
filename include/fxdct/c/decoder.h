/* The JPEG decoder. Part of fxdct/fxdct.h.
 *
 * In one go:  read_header, workspace_size, decode.
 * In steps:   open, parse_header, start, and then read_rows or read_tile until the picture ends.
 *
 * A step never waits. Besides FXDCT_OK and errors, it may return FXDCT_NEED_INPUT, for a source
 * that is open-ended, or FXDCT_AGAIN after a slice of work that gave no output yet. Then make the
 * same call again, whenever it suits you. */
#ifndef FXDCT_C_DECODER_H
#define FXDCT_C_DECODER_H

#include "fxdct/c/coefficients.h"
#include "fxdct/c/parts.h"
#include "fxdct/c/source.h"

/* Sizes for static workspaces. They are enough for a single-scan 8-bit grey or YCbCr file in 4:4:4,
 * 4:2:2, 4:4:0 or 4:2:0 with two pairs of Huffman tables, to GRAY8 or an RGB format, at any scale
 * and crop. */
#define FXDCT_DECODER_NEAREST_WORKSPACE_SIZE \
  ((size_t)(FXDCT_SMALL_MEMORY ? 2560 + 176 * sizeof(void*) : 59392))
#define FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(width) \
  (FXDCT_DECODER_NEAREST_WORKSPACE_SIZE + 64 * (size_t)(width))

/* No tile that `on_tile` gets for such a file is larger. For others, see fxdct_decoder_plan. */
#define FXDCT_DECODER_MAX_TILE_WIDTH (FXDCT_SMALL_MEMORY ? 16 : 256)
#define FXDCT_DECODER_MAX_TILE_HEIGHT 17

#ifdef __cplusplus
extern "C" {
#endif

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
  uint8_t orientation; /* Exif's 1 to 8, and 1 without Exif; the option `upright` applies it */
  bool multi_scan;     /* progressive, or with its components in separate scans */
  uint16_t restart_interval;
  size_t workspace_size; /* as in fxdct_decoder_plan, for the default options */
  size_t least_workspace_size;
  uint8_t precision; /* the bits of a sample: 8 or 12 */
  bool arithmetic;   /* in place of Huffman coding */
  /* JFIF's resolution, and all zero without JFIF: pixels to an inch (unit 1) or to a centimetre
   * (unit 2), or only the shape of a pixel (unit 0). */
  uint8_t density_unit;
  uint16_t x_density;
  uint16_t y_density;
} fxdct_info;

typedef enum fxdct_upsampling {
  FXDCT_UPSAMPLING_SMOOTH = 0, /* as djpeg; the workspace grows with the width */
  FXDCT_UPSAMPLING_NEAREST = 1 /* as djpeg -nosmooth */
} fxdct_upsampling;

/* For RGB565, GRAY4, GRAY2, GRAY1 and the indexed formats. */
typedef enum fxdct_dither {
  FXDCT_DITHER_NONE = 0,
  FXDCT_DITHER_ORDERED = 1,  /* a fixed pattern, which keeps nothing from pixel to pixel */
  FXDCT_DITHER_DIFFUSION = 2 /* finer; the workspace holds one row of errors */
} fxdct_dither;

typedef struct fxdct_rectangle {
  uint32_t x;
  uint32_t y;
  uint32_t width;
  uint32_t height;
} fxdct_rectangle;

#define FXDCT_DEFAULT_MAX_SCANS 256

typedef struct fxdct_decoder_options {
  /* Any but Bayer. YUV needs a grey or YCbCr file, CMYK8888 four components, and the 16-bit formats
   * a 12-bit file, which in turn gives neither YUV nor PLANES. */
  fxdct_format format;
  fxdct_upsampling upsampling; /* YUV and PLANES never blend samples to enlarge them */
  uint32_t scale;              /* divides the size by 1, 2, 4 or 8, rounding up; 0 means 1 */
  fxdct_rectangle crop;        /* in the scaled and turned picture; all zero for the whole of it */
  uint32_t max_scans;          /* in a multi-scan file; 0 for the default */
  /* Refuses all but single-scan grey and YCbCr files in 4:4:4, 4:2:2, 4:4:0 or 4:2:0. As a constant
   * it leaves the code for the others unlinked, the more so with nearest upsampling and no crop. */
  bool common_only;
  fxdct_method method;
  fxdct_isa isa;
  /* These three turn the picture, in this order. */
  bool upright;      /* by its Exif orientation; in firmware, give the header call an `info` */
  uint16_t rotation; /* clockwise: 0, 90, 180 or 270 */
  bool mirror;       /* swaps left and right */
  bool any_rows;     /* read_rows may stop inside a band; the workspace then grows with the width */
  fxdct_dither dither;
  uint8_t palette_size;   /* for the indexed formats: 1 to 16 colours, and at most 4 for INDEXED2 */
  const uint8_t* palette; /* red, green and blue for each; the decoder takes a copy */
} fxdct_decoder_options;

/* What some options make of a picture. */
typedef struct fxdct_decoder_plan {
  uint32_t width; /* of the output: scaled, turned and cropped */
  uint32_t height;
  /* Before turning: the widest tile that `on_tile` gets, and the height of the tallest band. */
  uint32_t tile_width;
  uint32_t tile_height;
  /* The decoder takes the fastest way that fits what it is lent, at any alignment. SIZE_MAX stands
   * for a size that does not fit a size_t. */
  size_t workspace_size;         /* the usual one */
  size_t least_workspace_size;   /* less, for a multi-scan file */
  size_t fastest_workspace_size; /* under 1 MB more, for a large single-scan file on a wide CPU */
} fxdct_decoder_plan;

/* A piece of the output, valid during the callback. Its rows follow each other with no gap. Tiles
 * come in bands from the top, and from the left within a band, whose tiles share y and height. In a
 * turned picture they keep the order of the file, and so start in another corner. */
typedef struct fxdct_tile {
  fxdct_rectangle area; /* relative to the crop */
  const uint8_t* pixels;
  size_t size; /* in bytes */
} fxdct_tile;

/* Memory for a piece of the output: its top left corner in each plane, and the bytes from one row
 * to the next, which may be negative. A stride of 0 means that the rows follow each other with no
 * gap. A sample that serves several pixels comes with the top left one of them. */
typedef struct fxdct_planes {
  uint8_t* data[4];
  ptrdiff_t stride[4];
} fxdct_planes;

/* Either a frame buffer of `width` x `height` pixels, whose top left corner receives the output and
 * whose stride in bytes may be negative, or `on_tile`, which returns true to go on. A format with
 * several planes needs a frame buffer, given as `planes` in place of `pixels` and `stride`. */
typedef struct fxdct_target {
  uint8_t* pixels;
  ptrdiff_t stride;
  uint32_t width;
  uint32_t height;
  bool (*on_tile)(void* context, const fxdct_tile* tile);
  void* context;
  const fxdct_planes* planes;
} fxdct_target;

/* The tables of one picture. After an error, every call but read_header and open returns it again,
 * except that a call out of order, or a bad argument of read_rows or read_tile, changes nothing. */
typedef struct fxdct_decoder {
  union {
    void* alignment;
    unsigned char bytes[FXDCT_SMALL_MEMORY ? 1524 + 10 * sizeof(void*) : 3072];
  } detail_state;
} fxdct_decoder;

/* A width or height after scaling. */
FXDCT_DETAIL_CALL uint32_t fxdct_scaled_size(uint32_t size, uint32_t scale);

/* ---- In one go ---- */

/* Begins a picture: reads up to its first scan, and on success fills `info` unless that is null.
 * The decoder keeps a pointer to `source`. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_read_header(fxdct_decoder* decoder, fxdct_source* source, fxdct_info* info);

/* The usual workspace for this picture and these options, with any kind of target.
 * 0 if the options are refused. */
FXDCT_DETAIL_CALL size_t fxdct_decoder_workspace_size(const fxdct_decoder* decoder,
                                                      const fxdct_decoder_options* options);

/* That and more, or the cause of the refusal. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_make_plan(
    const fxdct_decoder* decoder, const fxdct_decoder_options* options, fxdct_decoder_plan* plan);

/* Decodes the picture whose header was read, in the fastest way that fits the workspace, and leaves
 * the source just past its end. With a warning every pixel is still delivered; what could not be
 * decoded is mid grey. The source must not be open-ended. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_decode(fxdct_decoder* decoder, const fxdct_decoder_options* options,
                     const fxdct_target* target, void* workspace, size_t workspace_size);

/* Moves the source past the end of the picture without decoding any more of it: to drop a frame at
 * any point after its header. After an error, use fxdct_source_find_picture. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_skip(fxdct_decoder* decoder);

/* The bytes of the source that this picture has used so far. */
FXDCT_DETAIL_PURE size_t fxdct_decoder_bytes_used(const fxdct_decoder* decoder);

/* ---- In steps ---- */

/* The quantisation and Huffman tables that the decoder has read or been given stay in force. */
#define FXDCT_OPEN_KEEP_TABLES 1U
/* Also takes two components, for PLANES and coefficients, and fractional sampling ratios, for
 * coefficients. */
#define FXDCT_OPEN_ANY_COMPONENTS 2U

/* Begins a picture, and reads nothing yet. `flags` is 0 or a sum of the above. The decoder keeps a
 * pointer to `source`. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_open(fxdct_decoder* decoder,
                                                                         fxdct_source* source,
                                                                         unsigned flags);

/* Before parse_header: gives quantisation table `index` (0 to 3), in natural order, to a picture
 * that comes without it. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_set_table(fxdct_decoder* decoder, unsigned index,
                                                            const uint16_t steps[64]);

/* Reads on towards the first scan. On FXDCT_OK it fills `info` unless that is null. Data that holds
 * only tables, as in a TIFF file, gives FXDCT_TABLES_ONLY: open the picture with KEEP_TABLES. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_parse_header(fxdct_decoder* decoder, fxdct_info* info);

/* After either header call: says what the components are, where the file does not or is wrong.
 * FXDCT_ERROR_ARGUMENT if the colour space has another number of them. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_set_color_space(fxdct_decoder* decoder,
                                                                  fxdct_color_space color_space);

/* After either header call. The workspace is in use until the picture ends or is skipped, and the
 * options only during this call. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_start(fxdct_decoder* decoder, const fxdct_decoder_options* options, void* workspace,
                    size_t workspace_size);

/* These two fill `to` with the next piece of the picture, and say in `area` where it belongs. They
 * may take turns between bands. A band is a row of MCUs: 8 or 16 rows for common files.
 *
 * The piece is whole when the call returns FXDCT_OK. Until then, repeat the call with the same
 * arguments. After the last piece, a call moves the source past the end of the picture, and returns
 * FXDCT_END or a warning.
 *
 * `rows` and `width` count in the picture before it is turned, so after a quarter turn the piece
 * has its sides swapped. A call whose memory will not do still sets `area`. A piece of packed YUV
 * must start at an even x. */

/* Up to `rows` rows: that many with the option `any_rows`, and otherwise as many whole bands. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_read_rows(fxdct_decoder* decoder,
                                                            const fxdct_planes* to, uint32_t rows,
                                                            fxdct_rectangle* area);

/* The next `width` columns of a band, or as many as it has left. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_decoder_read_tile(fxdct_decoder* decoder,
                                                            const fxdct_planes* to, uint32_t width,
                                                            fxdct_rectangle* area);

/* ---- Coefficients, in place of pixels ---- */

#define FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE \
  ((size_t)(FXDCT_SMALL_MEMORY ? 5248 + 96 * sizeof(void*) : 49152))

/* After either header call: fills in all but each component's `steps` and `blocks`. Point those at
 * `rows` x `columns` blocks each. */
FXDCT_DETAIL_NODISCARD fxdct_status
fxdct_decoder_describe_coefficients(const fxdct_decoder* decoder, fxdct_coefficients* coefficients);

/* A step that reads the blocks and their steps. Repeat it with the same arguments until it returns
 * FXDCT_OK, a warning or an error. Blocks that the file does not reach are zero. `max_scans` is 0
 * for the default. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_decoder_read_coefficients(fxdct_decoder* decoder, fxdct_coefficients* coefficients,
                                uint32_t max_scans, void* workspace, size_t workspace_size);

#ifdef __cplusplus
}
#endif

#include "fxdct/detail/decoder.h"

#endif
