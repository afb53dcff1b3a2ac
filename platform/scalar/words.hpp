// One lane. Part of scalar/lanes.hpp.
#pragma once

#include <stdint.h>

#include "bits.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 1;

struct Words {
  int32_t value;
};

}  // namespace fxdct::FXDCT_BACKEND
