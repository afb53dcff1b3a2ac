// The sums of cosines of a power of two N, through an FFT of M = N/2 points. kernels/reductions.hpp
// derives the steps. Each works in place, and returns the power of two that scales its results to
// the true sums: within -15..13.
#pragma once

#include "transform/fixed/tables.hpp"

namespace fxdct::transform::fixed {

constexpr size_t max_length = 4096;

/// The place of sample n in Makhoul's order: the even ones, then the odd ones backwards.
constexpr size_t makhoul_place(size_t n, size_t length) {
  return n % 2 == 0 ? n / 2 : length - 1 - n / 2;
}

/// The place of coefficient k in paired order: 0 and M, then 1 and N - 1, 2 and N - 2, and so on.
constexpr size_t paired_place(size_t k, size_t length) {
  return 2 * k < length ? 2 * k : (2 * (length - k) + 1) & (length - 1);
}

/// From Makhoul's order to paired order, and back. The table is a circle with a quarter of N steps.
int dct2_sums(int32_t* values, size_t length, const int32_t* table);
int dct3_sums(int32_t* values, size_t length, const int32_t* table);

/// In natural order, from a length of 2.
int dct4_sums(int32_t* values, size_t length, const int32_t* table);

/// Writes `FXDCT_DETAIL_DCT4_WORDS(length)` values.
void fill_dct4(int32_t* table, size_t length);

}  // namespace fxdct::transform::fixed
