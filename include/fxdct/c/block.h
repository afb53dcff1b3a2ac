/* The 8x8 transforms and quantisation. Part of fxdct/fxdct.h.
 *
 * A block of coefficients and a table are 64 values in natural order: index 8 v + u, where v is the
 * vertical frequency. Strides are in bytes and may be negative. Pointers need only the alignment of
 * their type. */
#ifndef FXDCT_C_BLOCK_H
#define FXDCT_C_BLOCK_H

#include "fxdct/c/parts.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The example tables of ITU-T T.81, annex K. They are the tables of quality 50. */
extern const uint16_t fxdct_luminance_table[64];
extern const uint16_t fxdct_chrominance_table[64];

/* Entry k is the natural index of the k-th coefficient in zigzag order. */
extern const uint8_t fxdct_zigzag_order[64];

/* Scales `base` to a quality of 1 to 100 as libjpeg does, and holds the steps to 1..255.
 * A zero in `base` is an error. `table` may be `base`. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_scale_table(const uint16_t base[64], int quality,
                                                      uint16_t table[64]);

/* A plan holds a table prepared for one method and back end. It can be copied, and shared between
 * threads. The calls that take a plan need one whose init call succeeded. */
typedef struct fxdct_forward_plan {
  void (*detail_kernel)(void);
  uint32_t detail_table[64];
} fxdct_forward_plan;

typedef struct fxdct_inverse_plan {
  void (*detail_kernel)(void);
  uint16_t detail_table[64];
} fxdct_inverse_plan;

/* Prepares level shift by 128, DCT and quantisation with steps of 1 to 255. A coefficient is the
 * orthonormal DCT-II value over its step, rounded to nearest with halves away from zero: within
 * -1024..1023 for any pixels. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status fxdct_forward_init(fxdct_forward_plan* plan,
                                                                         const uint16_t table[64],
                                                                         fxdct_method method,
                                                                         fxdct_isa isa);

/* Transforms `count` horizontally adjacent blocks (8 rows of 8 count pixels) into 64 count values.
 */
void fxdct_forward_blocks(const fxdct_forward_plan* plan, const uint8_t* pixels, ptrdiff_t stride,
                          size_t count, int16_t* coefficients);

/* Transforms a plane into fxdct_block_count(width, height) blocks, row by row. Partial blocks
 * repeat the last column and row. */
void fxdct_forward_plane(const fxdct_forward_plan* plan, const uint8_t* pixels, ptrdiff_t stride,
                         size_t width, size_t height, int16_t* coefficients);

/* Prepares dequantisation with steps of 1 to 65535, the inverse DCT, the level shift and the clamp
 * to 0..255. Coefficients that no 8-bit picture gives yield some picture, which may differ between
 * back ends. */
FXDCT_DETAIL_NODISCARD FXDCT_DETAIL_CALL fxdct_status fxdct_inverse_init(fxdct_inverse_plan* plan,
                                                                         const uint16_t table[64],
                                                                         fxdct_method method,
                                                                         fxdct_isa isa);

/* The inverses of the two calls above. The plane call writes width x height pixels and no more. */
void fxdct_inverse_blocks(const fxdct_inverse_plan* plan, const int16_t* coefficients, size_t count,
                          uint8_t* pixels, ptrdiff_t stride);
void fxdct_inverse_plane(const fxdct_inverse_plan* plan, const int16_t* coefficients, size_t width,
                         size_t height, uint8_t* pixels, ptrdiff_t stride);

FXDCT_DETAIL_CALL size_t fxdct_block_count(size_t width, size_t height);

/* The plain Loeffler transforms on `count` blocks of 64 values each, with no level shift and no
 * quantisation. The output may be the input. Values out of range give unspecified results.
 *
 * Forward takes samples in -256..255 and gives 8 times the orthonormal DCT-II, within +-16384.
 * Inverse takes orthonormal coefficients in -2048..2047 whose exact inverse is within +-512, gives
 * unclamped samples, and meets IEEE 1180. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_forward_dct(const int16_t* samples, size_t count,
                                                      int16_t* coefficients, fxdct_isa isa);
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_inverse_dct(const int16_t* coefficients, size_t count,
                                                      int16_t* samples, fxdct_isa isa);

#ifdef __cplusplus
}
#endif

#include "fxdct/detail/block.h"

#endif
