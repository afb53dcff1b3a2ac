/* The C99 interface of fxdct. Include this file, not the ones under c/.
 *
 * No call allocates, and objects share no mutable state. Names that contain "detail" are private.
 * In every options struct a zero field means the default, so start from a zeroed struct or use
 * designated initialisers: later releases may append fields. */
#ifndef FXDCT_FXDCT_H
#define FXDCT_FXDCT_H

#include "fxdct/c/block.h"
#include "fxdct/c/coefficients.h"
#include "fxdct/c/common.h"
#include "fxdct/c/decoder.h"
#include "fxdct/c/encoder.h"
#include "fxdct/c/parts.h"
#include "fxdct/c/source.h"
#include "fxdct/c/transform.h"

#endif
