#include "forms.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "support/test.hpp"

namespace fxdct::checked {
namespace {

struct Terms {
  double centre = 0;
  /// The weight of each unknown, taken to lie within +-1. Missing ones are zero.
  std::vector<double> weights;
};

std::vector<Terms> all_terms(1);
std::size_t unknown_count = 0;

Form keep(Terms terms) {
  all_terms.push_back(std::move(terms));
  return {all_terms.size() - 1};
}

/// a + factor b.
Form add_scaled(Form a, double factor, Form b) {
  Terms sum = all_terms[a.index];
  const Terms& added = all_terms[b.index];
  sum.centre += factor * added.centre;
  sum.weights.resize(std::max(sum.weights.size(), added.weights.size()));
  for (std::size_t i = 0; i < added.weights.size(); ++i) {
    sum.weights[i] += factor * added.weights[i];
  }
  return keep(std::move(sum));
}

/// Rounds inwards, after a margin for the error of the doubles themselves.
Range whole_range_of(Form a) {
  constexpr double margin = 1e-4;
  const Range range = range_of(a);
  return {std::ceil(range.low - margin), std::floor(range.high + margin)};
}

}  // namespace

FormScope::~FormScope() {
  all_terms.resize(1);
  unknown_count = 0;
}

Form constant(double value) { return keep({value, {}}); }

Form unknown(double low, double high) {
  std::vector<double> weights(++unknown_count);
  weights.back() = (high - low) / 2;
  return keep({(low + high) / 2, std::move(weights)});
}

Form operator+(Form a, Form b) { return add_scaled(a, 1, b); }
Form operator-(Form a, Form b) { return add_scaled(a, -1, b); }
Form operator*(double factor, Form a) { return add_scaled({}, factor, a); }

Form product(Form a, Form b) {
  if (!all_terms[b.index].weights.empty()) {
    std::swap(a, b);
  }
  REQUIRE(all_terms[b.index].weights.empty());
  return all_terms[b.index].centre * a;
}

Form floor_shifted(Form a, int count) {
  const double unit = std::ldexp(1, -count);
  return unit * a - unknown(0, 1 - unit);
}

Range range_of(Form a) {
  const Terms& terms = all_terms[a.index];
  double radius = 0;
  for (const double weight : terms.weights) {
    radius += std::abs(weight);
  }
  return {terms.centre - radius, terms.centre + radius};
}

double peak(Form a) {
  const Range range = whole_range_of(a);
  return std::max(-range.low, range.high);
}

bool fits(Form a, int bits) {
  const Range range = whole_range_of(a);
  const double limit = std::ldexp(1, bits - 1);
  return -limit <= range.low && range.high < limit;
}

Form fitted(Form a, int bits, const char* use) {
  const Range range = range_of(a);
  CAPTURE(use, range.low, range.high, bits);
  CHECK(fits(a, bits));
  return a;
}

}  // namespace fxdct::checked
