/* Fixed-point transforms of any length. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_TRANSFORM_H
#define FXDCT_C_TRANSFORM_H

#include "fxdct/c/common.h"

#endif
