// The AVX-512 back end: four blocks in a register, and VBMI's byte permutations to get them there.
#pragma once

// Each part builds on those above it.
// clang-format off
#include "x86/avx512/registers.hpp"
#include "lane_types.hpp"
#include "x86/arithmetic.hpp"
#include "vector/derived.hpp"
#include "x86/memory_lanes.hpp"
#include "x86/fold_pairs.hpp"
#include "x86/avx512/block_lanes.hpp"
#include "x86/avx512/pixel_lanes.hpp"
#include "x86/value_lists.hpp"
#include "x86/avx512/value_lists.hpp"
#include "x86/avx512/stuffing.hpp"
#include "x86/block_pairs.hpp"
#include "x86/avx512/block_pairs.hpp"
// clang-format on
