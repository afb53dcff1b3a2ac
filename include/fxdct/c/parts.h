/* Choosing what a firmware links. Part of fxdct/fxdct.h.
 *
 * Define one list or both before the first fxdct header, or on the compiler's command line:
 *
 *   #define FXDCT_ENCODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_YUYV) | FXDCT_PART_AAN)
 *   #define FXDCT_DECODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_BE) | FXDCT_PART_LOEFFLER)
 *
 * The program then links those parts and no others, at any optimisation level and with options that
 * are set at run time. An option that needs another part gives FXDCT_ERROR_NOT_LINKED. The library
 * is built in the same way for every list.
 *
 * Without a list, a program on an operating system has every part. A firmware has those that its
 * options can ask for, which the compiler narrows down where it sees that they are constant. */
#ifndef FXDCT_C_PARTS_H
#define FXDCT_C_PARTS_H

#include "fxdct/c/common.h"

/* For both lists. The methods also hold for fxdct_forward_init and fxdct_inverse_init. */
#define FXDCT_PART_OF(format) (1ULL << (format))
#define FXDCT_PART_LOEFFLER (1ULL << 32)
#define FXDCT_PART_AAN (1ULL << 33)
#define FXDCT_ALL_PARTS (~0ULL)

/* For FXDCT_ENCODER_PARTS. */
#define FXDCT_PART_OPTIMIZE (1ULL << 34)
#define FXDCT_PART_ANY_ROWS (1ULL << 35)
#define FXDCT_PART_BUSY_SINK (1ULL << 36)         /* a sink with `offer` */
#define FXDCT_PART_WRITE_PROGRESSIVE (1ULL << 37) /* `progressive` and `scans` */
#define FXDCT_PART_HUFFMAN_TABLES (1ULL << 38)
#define FXDCT_PART_COMPACT (1ULL << 39)
#define FXDCT_PART_BYTE_BUDGET (1ULL << 40) /* `max_bytes` */

/* For FXDCT_DECODER_PARTS. */
#define FXDCT_PART_SMOOTH_UPSAMPLING (1ULL << 34)
#define FXDCT_PART_SCALE (1ULL << 35)
#define FXDCT_PART_CROP (1ULL << 36)
#define FXDCT_PART_RARE_LAYOUTS (1ULL << 37) /* RGB and CMYK files, and unusual samplings */
#define FXDCT_PART_MULTI_SCAN (1ULL << 38)   /* progressive files, with all coefficients in RAM */
#define FXDCT_PART_TURN (1ULL << 39)         /* rotation, mirror and upright */
#define FXDCT_PART_ORDERED_DITHER (1ULL << 40)
#define FXDCT_PART_DIFFUSION_DITHER (1ULL << 41)
#define FXDCT_PART_READ_ANY_ROWS (1ULL << 42)
#define FXDCT_PART_TILE_CALLBACK (1ULL << 48) /* `on_tile` */
#define FXDCT_PART_EXIF (1ULL << 49)          /* the orientation in fxdct_info; TURN includes it */
/* No option asks for these, so a firmware has them only if its list names them. */
#define FXDCT_PART_SEEKING_MULTI_SCAN (1ULL << 43) /* progressive files in little RAM */
#define FXDCT_PART_BLOCK_SMOOTHING (1ULL << 44)    /* for those that lack their later scans */
#define FXDCT_PART_ARITHMETIC (1ULL << 45)
#define FXDCT_PART_12_BIT_FILES (1ULL << 46)
#define FXDCT_PART_DNL (1ULL << 47) /* a height that follows the first scan */

#include "fxdct/detail/parts.h"

#endif
