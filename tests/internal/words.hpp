// The lane of the checking back end. Part of its lanes.hpp.
#pragma once

#define FXDCT_BACKEND checked

#include <cstdint>

#include "forms.hpp"

namespace fxdct::checked {

/// One form stands for any lane. More than one selects the paths that only vectors take.
constexpr int lane_count = 8;

using Words = Form;
using Sums = Form;

}  // namespace fxdct::checked
