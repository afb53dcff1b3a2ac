// The SSE2 back end: one block in a register, and no byte shuffle.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "x86/sse2/registers.hpp"
#include "lane_types.hpp"
#include "x86/arithmetic.hpp"
#include "vector/derived.hpp"
#include "x86/memory_lanes.hpp"
#include "x86/sse2/shuffles.hpp"
#include "x86/unpack_lanes.hpp"
// clang-format on
