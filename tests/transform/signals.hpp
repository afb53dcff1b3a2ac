// Signals, errors and plans in guarded memory, for the tests of the transforms.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "fxdct/reference.hpp"
#include "fxdct/transform.hpp"
#include "support/guarded_buffer.hpp"
#include "support/random.hpp"
#include "support/test.hpp"

namespace fxdct::test {

using Signal = std::vector<double>;

constexpr double pi = 3.14159265358979323846;
constexpr DctType all_types[] = {DctType::i, DctType::ii, DctType::iii, DctType::iv};

template <class Real>
constexpr double tolerance = std::is_same_v<Real, float> ? 1e-5 : 1e-13;

/// White noise in -1..1 that a `float` holds exactly.
inline Signal noise(std::size_t length, Random& random) {
  Signal signal(length);
  for (double& value : signal) {
    value = random.between(-(1 << 23), (1 << 23) - 1) / double{1 << 23};
  }
  return signal;
}

inline double energy(const Signal& signal) {
  double sum = 0;
  for (const double value : signal) {
    sum += value * value;
  }
  return sum;
}

/// In the Euclidean norm.
inline double relative_error(Signal actual, const Signal& expected) {
  REQUIRE(actual.size() == expected.size());
  for (std::size_t i = 0; i < actual.size(); ++i) {
    actual[i] -= expected[i];
  }
  return std::sqrt(energy(actual) / energy(expected));
}

inline Signal by_definition(const Signal& input, const DctOptions& options) {
  Signal output(input.size());
  reference::dct(input.data(), input.size(), output.data(), options);
  return output;
}

/// Exactly `size` bytes at an odd alignment, filled with NaNs that would spoil any result.
class Memory : public GuardedBuffer {
 public:
  explicit Memory(std::size_t size) : GuardedBuffer(size, Flush::end, size % 5 * 2) {
    std::fill_n(data(), size, 0xFF);
  }
};

/// A copy of a signal that ends at an inaccessible page.
template <class Value>
class Values {
 public:
  explicit Values(const Signal& signal) : buffer_(signal.size() * sizeof(Value)) {
    std::copy(signal.begin(), signal.end(), data());
  }

  [[nodiscard]] Value* data() const { return buffer_.as<Value>(); }

  [[nodiscard]] Signal signal() const {
    REQUIRE(buffer_.intact());
    return {data(), data() + buffer_.size() / sizeof(Value)};
  }

 private:
  GuardedBuffer buffer_;
};

/// The library's transform of `count` rows without gaps.
template <class Real>
Signal transformed(const Signal& input, const DctOptions& options, Isa isa, std::size_t count = 1,
                   bool in_place = false) {
  const std::size_t length = input.size() / count;
  const Memory workspace(DctPlan<Real>::workspace_size(length, options));
  DctPlan<Real> plan;
  REQUIRE(plan.init(length, options, workspace.data(), workspace.size(), isa) == Status::ok);
  const Memory scratch(plan.scratch_size(count));
  const Values<Real> output(in_place ? input : Signal(input.size()));
  const Values<Real> source(input);
  const auto stride = static_cast<std::ptrdiff_t>(length);
  REQUIRE(plan.rows(in_place ? output.data() : source.data(), stride, count, output.data(), stride,
                    scratch.data(), scratch.size()) == Status::ok);
  REQUIRE((workspace.intact() && scratch.intact()));
  return output.signal();
}

}  // namespace fxdct::test
