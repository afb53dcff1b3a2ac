// The DCT family at any length: everything but the textbook forms of reference.hpp.
#pragma once

#include "fxdct/dct.hpp"
#include "fxdct/fixed_transform.hpp"
#include "fxdct/mdct.hpp"
