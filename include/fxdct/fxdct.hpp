// The whole C++17 interface of fxdct.
#pragma once

#include "fxdct/block.hpp"
#include "fxdct/common.hpp"
#include "fxdct/decoder.hpp"
#include "fxdct/encoder.hpp"
#include "fxdct/transform.hpp"
