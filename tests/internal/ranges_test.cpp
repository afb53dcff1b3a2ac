// Proves the ranges stated in src/block/loeffler.hpp and aan.hpp, by running them on forms.
#include <algorithm>
#include <array>
#include <cmath>

#include "lanes.hpp"
// The transforms are written over those lanes.
#include "block/aan.hpp"
#include "block/fold.hpp"
#include "block/loeffler.hpp"
#include "block/reduced.hpp"
#include "support/test.hpp"

namespace fxdct::checked {
namespace {

using Grid = std::array<Lines, 8>;

/// Half of the largest baseline step.
constexpr double quantiser_error = 127.5;

template <class Make>
Grid make_grid(Make make) {
  Grid grid;
  for (int i = 0; i < 64; ++i) {
    grid[i / 8][i % 8] = make(i / 8, i % 8);
  }
  return grid;
}

Grid any_block(double low, double high) {
  return make_grid([&](int, int) { return unknown(low, high); });
}

Grid transposed(const Grid& x) {
  return make_grid([&](int row, int column) { return x[column][row]; });
}

template <class Pass>
Grid on_rows(Grid x, Pass pass) {
  std::transform(x.begin(), x.end(), x.begin(), pass);
  return x;
}

template <class Pass>
Grid on_columns(const Grid& x, Pass pass) {
  return transposed(on_rows(transposed(x), pass));
}

/// Also demands that every value fits a lane, as the next stage does.
double largest(const Grid& x) {
  double most = 0;
  for (int i = 0; i < 64; ++i) {
    most = std::max(most, peak(fitted(x[i / 8][i % 8], 16, "result of a pass")));
  }
  return most;
}

/// The orthonormal DCT, from its definition.
Grid exact_dct(const Grid& samples) {
  const auto pass = [](const Lines& x) {
    Lines y;
    for (int k = 0; k < 8; ++k) {
      const double scale = k == 0 ? std::sqrt(0.125) : 0.5;
      for (int n = 0; n < 8; ++n) {
        y[k] = y[k] + scale * std::cos((2 * n + 1) * k * std::acos(-1.0) / 16) * x[n];
      }
    }
    return y;
  };
  return on_columns(on_rows(samples, pass), pass);
}

/// The most that `actual`, divided by `gain(index)`, can differ from `exact`.
template <class Gain>
double worst_error(const Grid& actual, Gain gain, const Grid& exact) {
  double worst = 0;
  for (int i = 0; i < 64; ++i) {
    const Range error = range_of(1.0 / gain(i) * actual[i / 8][i % 8] - exact[i / 8][i % 8]);
    worst = std::max({worst, -error.low, error.high});
  }
  return worst;
}

struct Passes {
  Grid first;
  Grid second;
};

/// Takes samples within -128..127.
template <class Transform>
Passes forward(const Grid& samples) {
  const Grid rows = on_rows(samples, [](const Lines& x) {
    return collect_lines([&](auto put) {
      Transform::forward_rows(
          fold(make_lines([&](int i) { return Transform::sample_gain * (x[i] + splat(128)); })),
          put);
    });
  });
  return {rows, on_columns(rows, [](const Lines& x) {
            return collect_lines([&](auto put) { Transform::forward_columns(fold(x), put); });
          })};
}

template <class Transform>
double forward_gain(int index) {
  return Transform::forward_gain(index) / 1024.0;
}

/// Only the product of a coefficient and its step matters, so steps of 1 stand for every table.
template <class Transform, int used = 8>
Passes inverse(const Grid& samples, double error) {
  std::array<std::uint16_t, 64> steps;
  steps.fill(1);
  const Grid exact = exact_dct(samples);
  const Grid dequantized = make_grid([&](int row, int column) {
    return Transform::dequantize(exact[row][column] + unknown(-error, error), steps.data(),
                                 8 * row + column);
  });
  const Grid columns = on_columns(
      dequantized, [](const Lines& x) { return Transform::template inverse_columns<used>(x); });
  return {columns, on_rows(columns, [](const Lines& x) {
            return Transform::template inverse_rows<used>(x);
          })};
}

TEST_CASE_METHOD(FormScope, "forms find the exact limits of a lane") {
  const Form x = unknown(-16384, 16383);
  CHECK(fits(x + x + splat(1), 16));
  CHECK_FALSE(fits(x + x + splat(2), 16));
  CHECK_FALSE(fits(x + x - splat(1), 16));
  CHECK(peak(x - x) == 0);
  CHECK(peak(x - unknown(-16384, 16383)) == 32767);
  const Range dropped = range_of(x - shift_left<2>(shift_right<2>(x)));
  CHECK(dropped.low == 0);
  CHECK(dropped.high == 3);
}

TEST_CASE_METHOD(FormScope, "loeffler's forward transform fits for every 8-bit block") {
  const Grid samples = any_block(-128, 127);
  const Passes passes = forward<Loeffler>(samples);
  CHECK(largest(passes.first) <= 4096);
  CHECK(largest(passes.second) <= 8192);
  CHECK(worst_error(passes.second, forward_gain<Loeffler>, exact_dct(samples)) < 0.5);
}

TEST_CASE_METHOD(FormScope, "the plain forward transform fits for every block of residuals") {
  const Grid samples = any_block(-256, 255);
  const Grid rows = on_rows(samples, [](const Lines& x) {
    return collect_lines([&](auto put) { Loeffler::forward_rows<0>(fold(x), put); });
  });
  const Grid columns = on_columns(rows, [](const Lines& x) {
    return collect_lines([&](auto put) { Loeffler::forward_columns_of_residuals(fold(x), put); });
  });
  CHECK(largest(rows) <= 2 * 4096);
  CHECK(largest(columns) <= 2 * 8192);
  CHECK(worst_error(columns, forward_gain<Loeffler>, exact_dct(samples)) < 0.5);
}

TEST_CASE_METHOD(FormScope, "aan's forward transform fits for every 8-bit block") {
  const Grid samples = any_block(-128, 127);
  const Passes passes = forward<Aan>(samples);
  CHECK(largest(passes.first) <= 2570);
  CHECK(largest(passes.second) <= 29300);
  // There is no room for another fraction bit.
  CHECK_FALSE(fits(2 * passes.second[1][1], 16));
  CHECK(worst_error(passes.second, forward_gain<Aan>, exact_dct(samples)) < 6);
}

TEST_CASE_METHOD(FormScope, "loeffler's inverse fits for every 8-bit block and steps up to 255") {
  const Grid samples = any_block(-128, 127);
  const Passes exact = inverse<Loeffler>(samples, 0);
  CHECK(largest(exact.first) <= 4097);
  const auto gain = [](int) { return 1; };
  CHECK(worst_error(exact.second, gain, samples) < 1);

  const Passes coarse = inverse<Loeffler>(samples, quantiser_error);
  CHECK(largest(coarse.first) <= 4097 + 3811);
  CHECK(largest(coarse.second) <= 128 + 890);
}

// The blocks that take these passes are among those given here, so the bounds hold for them.
TEST_CASE_METHOD(FormScope, "loeffler's inverse of low frequencies fits") {
  const Grid samples = any_block(-128, 127);
  for (const Passes& passes : {inverse<Loeffler, 2>(samples, quantiser_error),
                               inverse<Loeffler, 4>(samples, quantiser_error)}) {
    CHECK(largest(passes.first) <= 32767);
    CHECK(largest(passes.second) <= 128 + 890);
  }
}

TEST_CASE_METHOD(FormScope, "aan's inverse fits for every 8-bit block and steps up to 255") {
  const Grid samples = any_block(-128, 127);
  const auto gain = [](int) { return 1 << Aan::sample_fraction; };
  CHECK(worst_error(inverse<Aan>(samples, 0).second, gain, samples) < 5);

  const Passes coarse = inverse<Aan>(samples, quantiser_error);
  CHECK(largest(coarse.first) <= 32767);
  CHECK(largest(coarse.second) <= 32 * (128 + 893));
  // There is no room for another fraction bit.
  CHECK_FALSE(fits(2 * coarse.second[0][0], 16));
}

/// The largest result for samples within `limit` of mid-grey before they are clamped.
template <class Transform>
double largest_overshoot(int limit) {
  const Passes passes = inverse<Transform>(any_block(-limit, limit), 0);
  CHECK(largest(passes.first) <= 32767);
  return largest(passes.second) / (1 << Transform::sample_fraction);
}

TEST_CASE_METHOD(FormScope, "aan's inverse fits for samples that overshoot to +-440") {
  // What `scale_product` asks.
  CHECK(largest(exact_dct(any_block(-440, 440))) < 4096);
  CHECK(largest_overshoot<Aan>(440) <= 440 + 6);
}

// The passes for low frequencies take and give the same values, and narrow nothing in between.
TEST_CASE_METHOD(FormScope, "loeffler's inverses fit for samples that overshoot to +-700") {
  CHECK(largest_overshoot<Loeffler>(700) <= 701);
  CHECK(largest_overshoot<Reduced<4>>(700) <= 701);
  CHECK(largest_overshoot<Reduced<2>>(700) <= 701);
}

}  // namespace
}  // namespace fxdct::checked
