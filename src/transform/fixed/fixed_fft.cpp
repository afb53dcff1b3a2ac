#include "transform/fixed/fft.hpp"

namespace fxdct::transform::fixed {
namespace {

void reverse_index_bits(int32_t* points, size_t count) {
  for (size_t k = 1, reversed = 0; k < count; ++k) {
    size_t bit = count / 2;
    for (; (reversed & bit) != 0; bit /= 2) {
      reversed ^= bit;
    }
    reversed |= bit;
    if (k < reversed) {
      const Point point = load_point(points, k);
      store_point(points, k, load_point(points, reversed));
      store_point(points, reversed, point);
    }
  }
}

Point shrink(Point point, int bits) {
  return {shift_round(point.re, bits), shift_round(point.im, bits)};
}

void join_pairs(int32_t* points, size_t count, int halvings) {
  for (size_t k = 0; k < count; k += 2) {
    const Point a = shrink(load_point(points, k), halvings);
    const Point b = shrink(load_point(points, k + 1), halvings);
    store_point(points, k, a + b);
    store_point(points, k + 1, a - b);
  }
}

/// Two stages at once: joins each four spectra of `part` points. In bit-reversed order the second
/// holds the inputs 4 n + 2, and the third 4 n + 1.
void join_fours(int32_t* points, size_t count, size_t part, Circle circle, int halvings) {
  const size_t step = circle.quarter >> ceil_log2(part);
  for (size_t bin = 0; bin < part; ++bin) {
    const Point roots[] = {circle.root(bin * step), circle.root(2 * bin * step),
                           circle.root(3 * bin * step)};
    for (size_t k = bin; k < count; k += 4 * part) {
      const auto input = [&](size_t spectrum, Point root) {
        const Point point = load_point(points, k + spectrum * part);
        return shrink(bin == 0 ? point : rotate(point, root), halvings);
      };
      const Point x0 = shrink(load_point(points, k), halvings);
      const Point x2 = input(1, roots[1]);
      const Point x1 = input(2, roots[0]);
      const Point x3 = input(3, roots[2]);
      store_point(points, k, (x0 + x2) + (x1 + x3));
      store_point(points, k + part, (x0 - x2) + times_minus_i(x1 - x3));
      store_point(points, k + 2 * part, (x0 + x2) - (x1 + x3));
      store_point(points, k + 3 * part, (x0 - x2) - times_minus_i(x1 - x3));
    }
  }
}

/// The halvings for the next `stages` stages.
int take_halvings(Scaling& scaling, int stages) {
  const int taken = scaling.halvings < stages ? scaling.halvings : stages;
  scaling.halvings -= taken;
  scaling.exponent += taken;
  return taken;
}

}  // namespace

Scaling normalise(int32_t* values, size_t count) {
  // 15 guard bits are plenty.
  uint32_t peak = 1U << 15;
  uint64_t sum = 0;
  for (size_t i = 0; i < count; ++i) {
    const auto bits = static_cast<uint32_t>(values[i]);
    const uint32_t magnitude = values[i] < 0 ? 0 - bits : bits;
    peak = magnitude > peak ? magnitude : peak;
    sum += magnitude;
  }
  const int exponent = ceil_log2(peak) - 30;
  for (size_t i = 0; i < count; ++i) {
    values[i] = exponent > 0 ? values[i] >> 1 : values[i] * (1 << -exponent);
  }
  const int halvings = ceil_log2(sum) - ceil_log2(peak);
  return {exponent, halvings > 0 ? halvings : 0};
}

void fft(int32_t* points, size_t count, Circle circle, Scaling& scaling) {
  reverse_index_bits(points, count);
  size_t part = 1;
  if (ceil_log2(count) % 2 != 0) {
    join_pairs(points, count, take_halvings(scaling, 1));
    part = 2;
  }
  for (; part < count; part *= 4) {
    join_fours(points, count, part, circle, take_halvings(scaling, 2));
  }
}

}  // namespace fxdct::transform::fixed
