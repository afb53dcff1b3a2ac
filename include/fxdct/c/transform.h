/* The DCT and the MDCT in Q15 and Q31. Part of fxdct/fxdct.h.
 *
 * Integer arithmetic only, plans included, with the same results on every target. A forward
 * transform is scaled so that no input can overflow it. An inverse undoes that scale, and saturates
 * where its exact result is out of range. One plan serves both formats.
 *
 * A plan keeps its tables in a workspace, which must stay in place while the plan is in use. Plans
 * do not change, so they can be copied and shared between threads. Workspaces and scratch memory
 * may have any alignment. The output of a call may be its input, but may not overlap it in part. */
#ifndef FXDCT_C_TRANSFORM_H
#define FXDCT_C_TRANSFORM_H

#include "fxdct/c/common.h"

#define FXDCT_DETAIL_WORDS(count) ((size_t)4 * (count) + 3)
#define FXDCT_DETAIL_DCT4_WORDS(length) ((length) + (length) / 8 + 1)

/* The exact sizes in bytes, for any type and direction. `short_length` may be 0. */
#define FXDCT_DCT_WORKSPACE_SIZE(length) \
  FXDCT_DETAIL_WORDS((length) <= 64 ? 4 * (length) : FXDCT_DETAIL_DCT4_WORDS(length))
#define FXDCT_DCT_SCRATCH_SIZE(length) FXDCT_DETAIL_WORDS(length)
#define FXDCT_MDCT_WORKSPACE_SIZE(length, short_length)                            \
  FXDCT_DETAIL_WORDS(FXDCT_DETAIL_DCT4_WORDS(length) + (length) + (short_length) + \
                     FXDCT_DETAIL_DCT4_WORDS(short_length))
#define FXDCT_MDCT_STREAM_SIZE(length) FXDCT_DETAIL_WORDS((length) + (length) / 2)

#ifdef __cplusplus
extern "C" {
#endif

/* The forward transforms of N values, which are SciPy's with norm="forward":
 *   II   X[k] = 1/N sum x[n] cos(pi (n + 1/2) k / N)
 *   III  X[k] = 1/N sum x[n] cos(pi n (k + 1/2) / N), with x[0] halved
 *   IV   X[k] = 1/N sum x[n] cos(pi (n + 1/2) (k + 1/2) / N) */
typedef enum fxdct_dct_type {
  FXDCT_DCT_II = 2,
  FXDCT_DCT_III = 3,
  FXDCT_DCT_IV = 4
} fxdct_dct_type;

typedef struct fxdct_dct_options {
  size_t length;       /* a power of two up to 4096; for II and III also any length from 1 to 64 */
  fxdct_dct_type type; /* 0 for II */
  bool inverse;
} fxdct_dct_options;

typedef struct fxdct_dct_plan {
  const int32_t* detail_table;
  uint16_t detail_length;
  uint8_t detail_sums;
  bool detail_inverse;
} fxdct_dct_plan;

FXDCT_DETAIL_NODISCARD fxdct_status fxdct_dct_init(fxdct_dct_plan* plan,
                                                   const fxdct_dct_options* options,
                                                   void* workspace, size_t workspace_size);

/* Transforms `length` values. The scratch memory is in use only during the call. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_dct_q15(const fxdct_dct_plan* plan, const int16_t* input,
                                                  int16_t* output, void* scratch,
                                                  size_t scratch_size);
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_dct_q31(const fxdct_dct_plan* plan, const int32_t* input,
                                                  int32_t* output, void* scratch,
                                                  size_t scratch_size);

/* The MDCT takes a signal in frames of N samples. Each frame, with the one before it, gives
 *   X[k] = 1/N sum over n < 2 N of w[n] x[n] cos(pi (n + 1/2 + N/2) (k + 1/2) / N)
 * or, in place of this long block, N / S short ones of S coefficients each, in order of time and
 * scaled by 1/S. Next to short blocks, a long block's window has the short slope, as in AAC. */
typedef enum fxdct_blocks { FXDCT_BLOCKS_LONG = 0, FXDCT_BLOCKS_SHORT = 1 } fxdct_blocks;

typedef enum fxdct_window {
  FXDCT_WINDOW_SINE = 0,
  FXDCT_WINDOW_KBD = 1 /* Kaiser-Bessel-derived */
} fxdct_window;

typedef struct fxdct_mdct_options {
  size_t length;       /* N: a power of two from 2 to 4096 */
  size_t short_length; /* S: a power of two from 2 to N, or 0 for long blocks only */
  fxdct_window window;
  int alpha;       /* of the long KBD window: 1 to 8, or 0 for 4 */
  int short_alpha; /* of the short one: 1 to 8, or 0 for 6 */
} fxdct_mdct_options;

typedef struct fxdct_mdct_plan {
  const int32_t* detail_table;
  uint16_t detail_length;
  uint16_t detail_short_length;
} fxdct_mdct_plan;

/* One channel in one direction. */
typedef struct fxdct_mdct_stream {
  fxdct_mdct_plan detail_plan;
  int32_t* detail_values;
  uint8_t detail_history;
} fxdct_mdct_stream;

FXDCT_DETAIL_NODISCARD fxdct_status fxdct_mdct_init(fxdct_mdct_plan* plan,
                                                    const fxdct_mdct_options* options,
                                                    void* workspace, size_t workspace_size);

/* Starts a stream from silence, in a workspace of its own of FXDCT_MDCT_STREAM_SIZE bytes. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_mdct_start(fxdct_mdct_stream* stream,
                                                     const fxdct_mdct_plan* plan, void* workspace,
                                                     size_t workspace_size);

/* Turns the next N samples into N coefficients of the kind `blocks`. `next` promises the kind of
 * the following call. A call that fails leaves the stream as it was. */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_mdct_forward_q15(fxdct_mdct_stream* stream,
                                                           const int16_t* samples,
                                                           fxdct_blocks blocks, fxdct_blocks next,
                                                           int16_t* coefficients);
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_mdct_forward_q31(fxdct_mdct_stream* stream,
                                                           const int32_t* samples,
                                                           fxdct_blocks blocks, fxdct_blocks next,
                                                           int32_t* coefficients);

/* Overlaps and adds. The samples are the frame before the one that gave these coefficients. A
 * signal of up to sqrt(2) times full scale is clipped cleanly; a louder one also leaves aliasing.
 */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_mdct_inverse_q15(fxdct_mdct_stream* stream,
                                                           const int16_t* coefficients,
                                                           fxdct_blocks blocks, int16_t* samples);
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_mdct_inverse_q31(fxdct_mdct_stream* stream,
                                                           const int32_t* coefficients,
                                                           fxdct_blocks blocks, int32_t* samples);

#ifdef __cplusplus
}
#endif

#endif
