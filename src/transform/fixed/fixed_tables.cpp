#include "transform/fixed/tables.hpp"

namespace fxdct::transform::fixed {
namespace {

constexpr uint64_t one_q62 = uint64_t{1} << 62;
/// pi/2 x 2^62.
constexpr uint64_t half_pi_q62 = 0x6487ED5110B4611A;

/// a b / 2^`bits`, cut to a whole number that must fit. `bits` is 1 to 63.
constexpr uint64_t multiply_shift(uint64_t a, uint64_t b, int bits) {
  constexpr uint64_t mask = 0xFFFFFFFF;
  const uint64_t first = (a >> 32) * (b & mask) + ((a & mask) * (b & mask) >> 32);
  const uint64_t second = (a & mask) * (b >> 32) + (first & mask);
  const uint64_t high = (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
  return high << (64 - bits) | a * b >> bits;
}

constexpr uint64_t over_factorial_q62(uint64_t n) {
  return n == 0 ? one_q62 : over_factorial_q62(n - 1) / n;
}

/// The Taylor series up to pi/2, where the first term left out is below 2^-40.
int64_t first_quarter_cosine_q62(uint64_t angle_q62) {
  static constexpr uint64_t terms[] = {
      over_factorial_q62(16), over_factorial_q62(14), over_factorial_q62(12),
      over_factorial_q62(10), over_factorial_q62(8),  over_factorial_q62(6),
      over_factorial_q62(4),  over_factorial_q62(2),  over_factorial_q62(0)};
  const uint64_t square = multiply_shift(angle_q62, angle_q62, 62);
  uint64_t sum = 0;
  for (const uint64_t term : terms) {
    sum = term - multiply_shift(sum, square, 62);
  }
  return static_cast<int64_t>(sum);
}

/// Point j of the Kaiser window of `length` + 1 points, in Q28: the series of the Bessel function
/// I0. For an alpha of 8 its argument's square over 4 is below 2^8, it is itself below 2^33, and
/// the terms left out are below 2^-40 of it.
uint64_t kaiser_q28(size_t j, size_t length, int alpha) {
  constexpr uint64_t one = uint64_t{1} << 28;
  constexpr uint64_t pi_squared_q56 = multiply_shift(half_pi_q62, half_pi_q62, 63) >> 3;
  const uint64_t parabola = static_cast<uint64_t>(alpha * alpha) * j * (length - j);
  const uint64_t quarter_square_q56 =
      multiply_shift(pi_squared_q56, parabola, 2 * ceil_log2(length));
  uint64_t sum = one;
  for (uint32_t k = 36; k > 0; --k) {
    sum = one + multiply_shift(sum, quarter_square_q56 / (k * k), 56);
  }
  return sum;
}

/// By long division, for `part` below `total`, which is below 2^63.
uint64_t ratio_q62(uint64_t part, uint64_t total) {
  uint64_t ratio = 0;
  for (int bit = 0; bit < 62; ++bit) {
    part *= 2;
    ratio *= 2;
    if (part >= total) {
      part -= total;
      ++ratio;
    }
  }
  return ratio;
}

/// The nearest whole square root.
int32_t square_root_q31(uint64_t value_q62) {
  uint32_t root = 0;
  for (uint32_t bit = 1U << 30; bit != 0; bit /= 2) {
    const uint64_t trial = root + bit;
    root += trial * (trial - 1) < value_q62 ? bit : 0;
  }
  return static_cast<int32_t>(root);
}

void fill_kbd_slope(int32_t* weights, size_t length, int alpha) {
  const size_t half = length / 2;
  const uint64_t peak = kaiser_q28(half, length, alpha);
  // Up to 4097 points must add to less than 2^63.
  const int excess = ceil_log2(peak) - 50;
  const int drop = excess > 0 ? excess : 0;
  uint64_t total = peak >> drop;
  for (size_t j = 0; j < half; ++j) {
    total += 2 * (kaiser_q28(j, length, alpha) >> drop);
  }
  uint64_t sum = 0;
  for (size_t n = 0; n < half; ++n) {
    sum += kaiser_q28(n, length, alpha) >> drop;
    const uint64_t share = ratio_q62(sum, total);
    weights[n] = square_root_q31(share);
    weights[length - 1 - n] = square_root_q31(one_q62 - share);
  }
}

}  // namespace

int64_t cosine_q62(size_t step, size_t quarter) {
  step %= 4 * quarter;
  step = step > 2 * quarter ? 4 * quarter - step : step;
  const bool negative = step > quarter;
  const int64_t magnitude =
      first_quarter_cosine_q62(half_pi_q62 / quarter * (negative ? 2 * quarter - step : step));
  return negative ? -magnitude : magnitude;
}

void fill_circle(int32_t* cosines, size_t quarter) {
  cosines[0] = INT32_MAX;
  for (size_t step = 1; step <= quarter; ++step) {
    cosines[step] = cosine_q31(step, quarter);
  }
}

void fill_slope(int32_t* weights, size_t length, Window window, int alpha) {
  if (window == Window::kbd && length > 0) {
    fill_kbd_slope(weights, length, alpha);
    return;
  }
  for (size_t n = 0; n < length; ++n) {
    weights[length - 1 - n] = cosine_q31(2 * n + 1, 2 * length);
  }
}

}  // namespace fxdct::transform::fixed
