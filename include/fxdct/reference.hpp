// The textbook forms of the DCT, written to be read: slow, and with no checks. fxdct.hpp leaves
// this header out, because it needs the C maths library.
//
// Arrays are `height` rows of `width` values without gaps, and no two of them overlap.
#pragma once

#include <cmath>

#include "fxdct/dct.hpp"

namespace fxdct::reference {

/// The definition: the weight of input `n` in output `k` of a transform of `length` values.
inline double basis(std::size_t length, std::size_t k, std::size_t n, const DctOptions& options) {
  constexpr double pi = 3.14159265358979323846;

  // Each type shifts the input index, the output index, both or neither by half a step. The inverse
  // swaps the two shifts.
  const bool shifts_input = options.type == DctType::ii || options.type == DctType::iv;
  const bool shifts_output = options.type == DctType::iii || options.type == DctType::iv;
  const std::uint64_t n_halves = 2 * n + ((options.inverse ? shifts_output : shifts_input) ? 1 : 0);
  const std::uint64_t k_halves = 2 * k + ((options.inverse ? shifts_input : shifts_output) ? 1 : 0);

  // The signal is mirrored at 0 and at `span`. Dropping whole turns first keeps the angle exact.
  const std::uint64_t span = options.type == DctType::i ? length - 1 : length;
  const auto period = static_cast<double>(2 * span);
  const double cosine =
      std::cos(pi * static_cast<double>(n_halves * k_halves % (8 * span)) / (2 * period));

  // A value that lies on a mirror occurs once in a period, and the others twice.
  const auto copies = [span](std::uint64_t halves) { return halves % (2 * span) == 0 ? 1.0 : 2.0; };
  if (options.norm == Norm::ortho) {
    return std::sqrt(copies(n_halves) * copies(k_halves) / period) * cosine;
  }
  return copies(n_halves) * cosine / (options.inverse ? period : 1.0);
}

/// One dimension, N^2 terms. Consecutive values are `step` apart in both arrays.
inline void dct(const double* input, std::size_t length, double* output,
                const DctOptions& options = {}, std::size_t step = 1) {
  for (std::size_t k = 0; k < length; ++k) {
    double sum = 0;
    for (std::size_t n = 0; n < length; ++n) {
      sum += basis(length, k, n, options) * input[n * step];
    }
    output[k * step] = sum;
  }
}

/// The direct double sum, N^4 terms.
inline void direct_2d(const double* input, std::size_t width, std::size_t height, double* output,
                      const DctOptions& options = {}) {
  for (std::size_t v = 0; v < height; ++v) {
    for (std::size_t u = 0; u < width; ++u) {
      double sum = 0;
      for (std::size_t y = 0; y < height; ++y) {
        const double vertical = basis(height, v, y, options);
        for (std::size_t x = 0; x < width; ++x) {
          sum += vertical * basis(width, u, x, options) * input[y * width + x];
        }
      }
      output[v * width + u] = sum;
    }
  }
}

/// The rows and then the columns, 2 N^3 terms. `scratch` holds one more array.
inline void separable_2d(const double* input, std::size_t width, std::size_t height, double* output,
                         double* scratch, const DctOptions& options = {}) {
  for (std::size_t y = 0; y < height; ++y) {
    dct(input + y * width, width, scratch + y * width, options);
  }
  for (std::size_t x = 0; x < width; ++x) {
    dct(scratch + x, height, output + x, options, width);
  }
}

/// Writes the `length` x `length` matrix A for which A x is the transform of x.
inline void dct_matrix(std::size_t length, double* matrix, const DctOptions& options = {}) {
  for (std::size_t k = 0; k < length; ++k) {
    for (std::size_t n = 0; n < length; ++n) {
      matrix[k * length + n] = basis(length, k, n, options);
    }
  }
}

/// A f B^T, 2 N^3 terms with no cosine left to compute. `a` and `b` come from `dct_matrix` for the
/// height and the width, so a square needs only A. `scratch` holds one more array.
inline void matrix_2d(const double* input, std::size_t width, std::size_t height, double* output,
                      double* scratch, const double* a, const double* b) {
  for (std::size_t y = 0; y < height; ++y) {
    for (std::size_t u = 0; u < width; ++u) {
      double sum = 0;
      for (std::size_t x = 0; x < width; ++x) {
        sum += input[y * width + x] * b[u * width + x];
      }
      scratch[y * width + u] = sum;
    }
  }
  for (std::size_t v = 0; v < height; ++v) {
    for (std::size_t u = 0; u < width; ++u) {
      double sum = 0;
      for (std::size_t y = 0; y < height; ++y) {
        sum += a[v * height + y] * scratch[y * width + u];
      }
      output[v * width + u] = sum;
    }
  }
}

}  // namespace fxdct::reference
