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

#include "fxdct/detail/parts.h"

#endif
