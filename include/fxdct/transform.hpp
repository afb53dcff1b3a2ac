// The DCT family at any length.
#pragma once

#include "fxdct/common.hpp"
