// The calls that firmware inlines, once more as ordinary symbols for other programs and bindings.
#define FXDCT_DETAIL_DEFINE_CALLS
#include "fxdct/fxdct.h"
