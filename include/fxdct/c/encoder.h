/* The JPEG encoder. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_ENCODER_H
#define FXDCT_C_ENCODER_H

#include "fxdct/c/coefficients.h"
#include "fxdct/c/parts.h"

/* The exact workspace for any size of picture, without and with `optimize`. Any alignment will do.
 * fxdct_encoder_workspace_size also knows the options that need more. */
#define FXDCT_ENCODER_WORKSPACE_SIZE \
  ((size_t)(FXDCT_SMALL_MEMORY ? 1568 + 64 * sizeof(void*) : 21760))
#define FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE \
  (FXDCT_ENCODER_WORKSPACE_SIZE + 2752 + 640 * sizeof(size_t))

/* The same with `any_rows`, from the bytes of a strip of 16 rows, or of 8 for 4:2:2, 4:4:4 and
 * grey. A strip of Bayer input counts as 2 pixels wider and 2 rows higher. */
#define FXDCT_ENCODER_ANY_ROWS_WORKSPACE_SIZE(strip_size) \
  (FXDCT_ENCODER_WORKSPACE_SIZE + 32 * sizeof(void*) + (strip_size))

/* What `compact` and `max_bytes` each add to any of those. */
#define FXDCT_ENCODER_COMPACT_EXTRA(optimize) ((size_t)((optimize) ? 1024 : 768))
#define FXDCT_ENCODER_BUDGET_EXTRA (704 + 16 * sizeof(void*))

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

/* What to leave out of a file. They can be joined with |. Fitted Huffman tables cannot be left
 * out, since no reader could know them, nor can the headers of several scans. */
enum {
  FXDCT_OMIT_JFIF = 1, /* or Adobe's segment, which names RGB, CMYK and YCCK in its place */
  FXDCT_OMIT_QUANTIZATION_TABLES = 2,
  FXDCT_OMIT_HUFFMAN_TABLES = 4,
  FXDCT_OMIT_TABLES = 6,
  FXDCT_OMIT_HEADERS = 31, /* leaves the coded data and the end marker, as RTP sends them */
  FXDCT_OMIT_PICTURE = 41  /* leaves the tables, as TIFF keeps them; finish follows start */
};

/* An APPn (0xE0 + n) or COM (0xFE) segment of up to 65533 bytes, written after the JFIF segment. */
typedef struct fxdct_segment {
  uint8_t marker;
  const void* data;
  size_t size;
} fxdct_segment;

/* One line of a scan script (ITU-T T.81, G.1.1). A sequential scan is {components, 0, 63}. */
typedef struct fxdct_scan {
  uint8_t components; /* bit c stands for component c */
  uint8_t first;      /* the band of coefficients, in zigzag order */
  uint8_t last;
  uint8_t previous_shift;    /* the `shift` of the band's scan before this one, or 0 */
  uint8_t shift;             /* the low bits that are left for later scans, 0 to 13 */
  uint16_t restart_interval; /* or 0 for that of the options */
} fxdct_scan;

/* A table is the number of codes of each length from 1 to 16, followed by their symbols. Null in
 * slot 0 or 1 stands for the standard table. Where tables are fitted, only the slots count. */
typedef struct fxdct_huffman_tables {
  const uint8_t* dc[4];
  const uint8_t* ac[4];
  uint8_t dc_slot[4]; /* of each component, 0 to 3 */
  uint8_t ac_slot[4];
} fxdct_huffman_tables;

/* What an encoder with `max_bytes` reports, and what it learns of the scene for the next frame's
 * strips. Zero it before the first frame. */
typedef struct fxdct_budget_state {
  int quality;          /* of the file's tables, rounded down; set by the last write */
  size_t smallest_size; /* the least `max_bytes` that will do; set with FXDCT_ERROR_BUDGET */
  uint32_t detail_activity;
  uint16_t detail_bands[32];
} fxdct_budget_state;

typedef struct fxdct_encoder_options {
  uint32_t width; /* 1 to 65535 */
  uint32_t height;
  /* Any up to the Bayer ones. GRAY16 and RGB161616 give a 12-bit file, always by Loeffler's method,
   * and with fitted Huffman tables unless the caller has some. */
  fxdct_format format;
  fxdct_range range;
  fxdct_sampling sampling; /* grey input always gives a grey file */
  int quality;             /* 1 to 100, or 0 for 75; scales the standard tables */
  /* 64 steps of 1 to 255 in natural order, used as they are in place of a standard table. */
  const uint16_t* luminance_table;
  const uint16_t* chrominance_table;
  uint16_t restart_interval; /* MCUs between restart markers, or 0 for none */
  bool optimize; /* fit the Huffman tables; needs the whole frame in one strip, or `any_rows` */
  const fxdct_segment* segments;
  size_t segment_count;
  fxdct_method method;
  fxdct_isa isa;
  /* The resolution in the JFIF segment: pixels for each unit across and down, and 0 for 1. */
  fxdct_density_unit density_unit;
  uint16_t x_density;
  uint16_t y_density;
  uint8_t omit;     /* FXDCT_OMIT_ values */
  bool any_rows;    /* strips of any height, for more workspace; Bayer input implies it */
  bool progressive; /* with libjpeg's scans and fitted tables; the workspace holds every block */
  const fxdct_scan* scans; /* a script, progressive or sequential, in place of those scans */
  size_t scan_count;
  const fxdct_huffman_tables* huffman_tables;
  /* These two are for 8-bit pixels. 12 bits give FXDCT_ERROR_FORMAT, and blocks
   * FXDCT_ERROR_ARGUMENT. */
  bool compact;     /* the same look in fewer bytes, with other tables and rounding than cjpeg's */
  size_t max_bytes; /* lowers the quality until the file is no longer than this; 0 for no limit */
  fxdct_budget_state* budget_state; /* may be null */
} fxdct_encoder_options;

/* The first row of a frame or strip in each plane, and the bytes from one row to the next, which
 * may be negative. Where a row of chroma serves two rows, a strip from row y starts at its row
 * y / 2, rounded down. */
typedef struct fxdct_pixels {
  const uint8_t* data[3];
  ptrdiff_t stride[3];
} fxdct_pixels;

/* Without a callback, the file goes into `buffer`, and bytes of the buffer past its end may change.
 * With one of the two, `buffer` gathers chunks of at most `capacity` bytes (1 or more).
 *
 * `write` takes each chunk and returns true, or false to fail the encoder.
 *
 * `offer` returns how many of the bytes it has taken, or -1 to fail the encoder. It returns 0 when
 * it is busy, and the call then gives FXDCT_SINK_BUSY. The buffer does not change until all of the
 * chunk is taken. */
typedef struct fxdct_sink {
  uint8_t* buffer;
  size_t capacity;
  bool (*write)(void* context, const uint8_t* data, size_t size);
  void* context;
  ptrdiff_t (*offer)(void* context, const uint8_t* data, size_t size);
} fxdct_sink;

/* A handle to the state in the workspace. After FXDCT_SINK_BUSY, repeat the call with the same
 * arguments and pixels. A call out of order is refused and changes nothing: with FXDCT_ERROR_ROWS
 * if it is a finish before the last row or a write after it, else with FXDCT_ERROR_CALL_ORDER.
 * After any other error, every call but start returns it again. */
typedef struct fxdct_encoder {
  void* detail_state;
  fxdct_status detail_status;
} fxdct_encoder;

/* The exact workspace, or SIZE_MAX if it is past that. */
FXDCT_DETAIL_CALL size_t fxdct_encoder_workspace_size(const fxdct_encoder_options* options);

/* A size that no file with these options exceeds. 0 for bad options or a size past SIZE_MAX. */
FXDCT_DETAIL_PURE size_t fxdct_encoder_max_size(const fxdct_encoder_options* options);

/* The bytes of a frame with no gaps between rows or planes (0 as above), and its planes. */
FXDCT_DETAIL_PURE size_t fxdct_frame_size(fxdct_format format, uint32_t width, uint32_t height);
fxdct_pixels fxdct_frame_pixels(fxdct_format format, uint32_t width, uint32_t height,
                                const void* frame);

/* Begins a file. The workspace, the sink's buffer, a scan script and `budget_state` are in use
 * until it is finished, and all else only during this call. It never gives FXDCT_SINK_BUSY: the
 * next call writes what a busy sink has held back, and so with `offer` the segments are in use
 * until that call has given FXDCT_OK. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_encoder_start(fxdct_encoder* encoder, const fxdct_encoder_options* options,
                    const fxdct_sink* sink, void* workspace, size_t workspace_size);

/* Encodes the next `rows` rows: the whole frame, or a strip. Without `any_rows`, every strip but
 * the last is a multiple of 16 rows high, or of 8 for 4:2:2, 4:4:4 and grey. The pixels are not
 * used after FXDCT_OK. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_encoder_write(fxdct_encoder* encoder,
                                                        const fxdct_pixels* pixels, uint32_t rows);

/* Ends the file after the last row, hands the last chunk to the sink, and stores the file's length
 * in `size` unless that is null. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_encoder_finish(fxdct_encoder* encoder, size_t* size);

/* Start, write and finish for a whole frame. It keeps asking a busy sink. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status
fxdct_encode(const fxdct_encoder_options* options, const fxdct_pixels* pixels,
             const fxdct_sink* sink, void* workspace, size_t workspace_size, size_t* size);

/* The same calls for quantised blocks in place of pixels. `picture` gives the size, the sampling
 * and the quantisation tables, whose steps may reach 65535, so the options up to
 * `chrominance_table`, `method` and `any_rows` are not used. Components with one `table` have the
 * same `steps`. The colour space of two components is not stated in the file, and is ignored.
 * Where an MCU would have more than 10 blocks, each component gets scans of its own. */
FXDCT_DETAIL_PURE size_t fxdct_encoder_coefficients_workspace_size(
    const fxdct_encoder_options* options, const fxdct_coefficients* picture);
FXDCT_DETAIL_PURE size_t fxdct_encoder_coefficients_max_size(const fxdct_encoder_options* options,
                                                             const fxdct_coefficients* picture);

/* It does not look at the blocks. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status fxdct_encoder_start_coefficients(
    fxdct_encoder* encoder, const fxdct_encoder_options* options, const fxdct_coefficients* picture,
    const fxdct_sink* sink, void* workspace, size_t workspace_size);

/* Encodes the blocks of the next `rows` rows of pixels, and does not change them. Of `strip` it
 * uses `blocks`, `columns` and `rows` in each component. Every strip but the last is whole MCUs
 * high. A file with fitted tables or several scans needs all its rows in one strip. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_encoder_write_coefficients(
    fxdct_encoder* encoder, const fxdct_coefficients* strip, uint32_t rows);

FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status fxdct_encode_coefficients(
    const fxdct_encoder_options* options, const fxdct_coefficients* picture, const fxdct_sink* sink,
    void* workspace, size_t workspace_size, size_t* size);

#ifdef __cplusplus
}
#endif

#include "fxdct/detail/encoder.h"

#endif
