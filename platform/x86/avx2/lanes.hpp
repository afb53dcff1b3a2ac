// The AVX2 back end: two blocks in a register.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "x86/avx2/registers.hpp"
#include "lane_types.hpp"
#include "x86/arithmetic.hpp"
#include "vector/derived.hpp"
#include "x86/memory_lanes.hpp"
#include "x86/fold_pairs.hpp"
#include "x86/avx2/shuffles.hpp"
#include "x86/unpack_lanes.hpp"
#include "x86/value_lists.hpp"
#include "x86/avx2/value_lists.hpp"
#include "x86/avx2/stuffing.hpp"
#include "x86/block_pairs.hpp"
#include "x86/avx2/block_pairs.hpp"
// clang-format on
