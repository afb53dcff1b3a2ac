/* A picture as a JPEG file holds it: blocks of quantised DCT coefficients. The decoder can read a
 * file into this form and the encoder write it out again, without loss. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_COEFFICIENTS_H
#define FXDCT_C_COEFFICIENTS_H

#include "fxdct/c/common.h"

typedef struct fxdct_component {
  /* The caller's memory: `rows` rows of `columns` blocks, each 64 values in natural order, aligned
   * to 4 bytes. The decoder needs room for whole MCUs. The encoder needs only the blocks that touch
   * the picture, and uses no others. */
  int16_t* blocks;
  uint32_t columns;
  uint32_t rows;
  uint16_t steps[64];          /* the quantisation table, in natural order */
  uint8_t table;               /* its slot in the file, 0 to 3 */
  uint8_t id;                  /* the component's number in the file */
  uint8_t horizontal_sampling; /* 1 to 4 */
  uint8_t vertical_sampling;
} fxdct_component;

typedef struct fxdct_coefficients {
  uint32_t width;
  uint32_t height;
  fxdct_color_space color_space;
  uint8_t precision;       /* the bits of a sample: 8 or 12, and 0 for 8 */
  uint8_t component_count; /* 1 to 4 */
  fxdct_component components[4];
} fxdct_coefficients;

#endif
