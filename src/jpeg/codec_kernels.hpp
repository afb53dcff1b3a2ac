// Every kernel that works on 16-bit lanes. A back end's source includes this after its lanes.
#pragma once

#include "block/kernel_bodies.hpp"
#include "color/kernel_bodies.hpp"
#include "jpeg/decode/kernel_bodies.hpp"
#include "jpeg/encode/kernel_bodies.hpp"
