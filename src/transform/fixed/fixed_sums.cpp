#include "transform/fixed/fft.hpp"
#include "transform/fixed/sums.hpp"

namespace fxdct::transform::fixed {
namespace {

struct Mirrored {
  Point low;
  Point high;
};

/// The step between the spectrum of real values and that of their pairs, for the bins k and M - k.
/// With s and d the sum and the difference of `low` and conj(`high`), over 2^`bits`, it gives
/// s + `root` d and conj(s - `root` d).
Mirrored untangle(Point low, Point high, Point root, int bits) {
  const auto part = [bits](int64_t a, int64_t b) {
    return static_cast<int32_t>(shift_round(a + b, bits));
  };
  const Point sum = {part(low.re, high.re), part(low.im, -high.im)};
  const Point turned = rotate({part(low.re, -high.re), part(low.im, high.im)}, root);
  return {sum + turned, conjugate(sum - turned)};
}

}  // namespace

// After the FFT, a bin of the N real values is at most 2^31 times the mean of |cos| over its
// samples. That is 2^31 for bin 0, which saturates, and at most 2^31 / sqrt(2) below bin M.
int dct2_sums(int32_t* values, size_t length, const int32_t* table) {
  const size_t m = length / 2;
  const Circle circle{table, length};
  Scaling scaling = normalise(values, length);
  fft(values, m, circle, scaling);

  const Point first = load_point(values, 0);
  values[0] = saturate<int32_t>(int64_t{first.re} + first.im);
  values[1] = rotate(first, conjugate(circle.root(m))).re;
  for (size_t k = 1; 2 * k <= m; ++k) {
    const Mirrored bins = untangle(load_point(values, k), load_point(values, m - k),
                                   times_minus_i(circle.root(4 * k)), 1);
    store_point(values, k, conjugate(rotate(bins.low, circle.root(k))));
    store_point(values, m - k, conjugate(rotate(bins.high, circle.root(m - k))));
  }
  return scaling.exponent;
}

// The points could reach twice the largest input, and their magnitudes could add to sqrt(2) times
// those of the inputs, so they are halved. With swapped parts, the FFT runs backwards.
int dct3_sums(int32_t* values, size_t length, const int32_t* table) {
  const size_t m = length / 2;
  const Circle circle{table, length};
  Scaling scaling = normalise(values, length);

  constexpr int32_t quarter = 1 << 29;
  const int32_t weight = circle.root(m).re / 2;
  const Point first = load_point(values, 0);
  values[0] = static_cast<int32_t>(dot_q31(quarter, first.re, -weight, first.im));
  values[1] = static_cast<int32_t>(dot_q31(quarter, first.re, weight, first.im));
  for (size_t k = 1; 2 * k <= m; ++k) {
    const Mirrored points =
        untangle(conjugate(rotate(load_point(values, k), circle.root(k))),
                 conjugate(rotate(load_point(values, m - k), circle.root(m - k))),
                 conjugate(times_minus_i(circle.root(4 * k))), 2);
    store_point(values, k, swap_parts(points.low));
    store_point(values, m - k, swap_parts(points.high));
  }

  fft(values, m, circle, scaling);
  for (size_t k = 0; k < m; ++k) {
    store_point(values, k, swap_parts(load_point(values, k)));
  }
  return scaling.exponent + 1;
}

// Around the FFT there are only rotations, which keep every magnitude.
int dct4_sums(int32_t* values, size_t length, const int32_t* table) {
  const size_t m = length / 2;
  Scaling scaling = normalise(values, length);
  for (size_t k = 0; 2 * k < m; ++k) {
    const size_t j = m - 1 - k;
    const Point low = {values[2 * k], values[2 * j + 1]};
    const Point high = {values[2 * j], values[2 * k + 1]};
    store_point(values, k, rotate(low, load_point(table, k)));
    store_point(values, j, rotate(high, load_point(table, j)));
  }
  fft(values, m, {table + length, length / 8}, scaling);
  for (size_t k = 0; 2 * k < m; ++k) {
    const size_t j = m - 1 - k;
    const Point low = rotate(load_point(values, k), load_point(table, k));
    const Point high = rotate(load_point(values, j), load_point(table, j));
    store_point(values, k, {low.re, -high.im});
    store_point(values, j, {high.re, -low.im});
  }
  return scaling.exponent;
}

void fill_dct4(int32_t* table, size_t length) {
  const size_t quarter = 4 * length;
  for (size_t k = 0; k < length / 2; ++k) {
    const size_t step = 8 * k + 1;
    store_point(table, k, {cosine_q31(step, quarter), -cosine_q31(quarter - step, quarter)});
  }
  fill_circle(table + length, length / 8);
}

}  // namespace fxdct::transform::fixed
