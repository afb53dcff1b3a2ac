// The transforms on signed 16-bit samples, and IEEE 1180-1990.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "block/reference.hpp"
#include "support/guarded_buffer.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using Transform = Status (*)(const std::int16_t*, std::size_t, std::int16_t*, Isa);

Values apply_to(Transform transform, const Values& in, Isa isa) {
  Values out(in.size());
  REQUIRE(transform(in.data(), in.size() / 64, out.data(), isa) == Status::ok);
  return out;
}

/// Each block through `exact`, times `scale`, rounded and clipped to -`limit`..`limit` - 1.
Values rounded(Exact (*exact)(const Exact&), const Values& in, double limit, double scale = 1) {
  Values out;
  out.reserve(in.size());
  for (std::size_t block = 0; block < in.size() / 64; ++block) {
    for (const double value : exact(block_of(in, block))) {
      out.push_back(std::int16_t(std::clamp(std::floor(scale * value + 0.5), -limit, limit - 1)));
    }
  }
  return out;
}

int largest_error(const Values& actual, const Values& expected) {
  int largest = 0;
  for (std::size_t i = 0; i < actual.size(); ++i) {
    largest = std::max(largest, std::abs(actual[i] - expected[i]));
  }
  return largest;
}

/// The extreme blocks, with black as `low` and white as `high`.
Values extreme_samples(int low, int high, Random& random) {
  const Picture strip = extreme_blocks(100, random);
  Values samples;
  for (std::size_t block = 0; block < strip.width / 8; ++block) {
    for (const double value : shifted_block(strip, block)) {
      samples.push_back(static_cast<std::int16_t>(value < 0 ? low : high));
    }
  }
  return samples;
}

Values random_values(std::size_t blocks, int low, int high, Random& random) {
  Values values(64 * blocks);
  for (std::int16_t& value : values) {
    value = static_cast<std::int16_t>(random.between(low, high));
  }
  return values;
}

/// The standard's random samples in -`low`..`high`, times `sign`.
Values ieee_samples(std::size_t blocks, int low, int high, int sign) {
  Values samples(64 * blocks);
  std::uint32_t state = 1;
  for (std::int16_t& sample : samples) {
    state = state * 1103515245U + 12345U;
    const double unit = (state & 0x7FFFFFFEU) / double{0x7FFFFFFF};
    sample = static_cast<std::int16_t>(sign * (static_cast<int>(unit * (low + high + 1)) - low));
  }
  return samples;
}

void check_ieee_limits(const Values& actual, const Values& expected) {
  std::array<int, 64> sums{};
  std::array<int, 64> squares{};
  int peak = 0;
  for (std::size_t i = 0; i < actual.size(); ++i) {
    const int error = std::clamp<int>(actual[i], -256, 255) - expected[i];
    peak = std::max(peak, std::abs(error));
    sums[i % 64] += error;
    squares[i % 64] += error * error;
  }
  const auto values = static_cast<double>(actual.size());
  const double blocks = values / 64;
  const auto [least_sum, most_sum] = std::minmax_element(sums.begin(), sums.end());
  CHECK(peak <= 1);
  CHECK(*std::max_element(squares.begin(), squares.end()) / blocks <= 0.06);
  CHECK(std::accumulate(squares.begin(), squares.end(), 0.0) / values <= 0.02);
  CHECK(std::max(-*least_sum, *most_sum) / blocks <= 0.015);
  CHECK(std::abs(std::accumulate(sums.begin(), sums.end(), 0.0)) / values <= 0.0015);
}

TEST_CASE("the plain inverse meets IEEE 1180", "[isa]") {
  const Values first = ieee_samples(1, 256, 255, 1);
  REQUIRE(Values(first.begin(), first.begin() + 5) == Values{7, -167, -98, 17, 229});

  for (const auto& range : {std::pair{256, 255}, std::pair{5, 5}, std::pair{300, 300}}) {
    for (const int sign : {1, -1}) {
      const Values samples = ieee_samples(10000, range.first, range.second, sign);
      const Values coefficients = rounded(exact_dct, samples, 2048);
      const Values expected = rounded(exact_inverse_dct, coefficients, 256);
      for (const Isa isa : isas()) {
        CAPTURE(isa, range.first, sign);
        check_ieee_limits(apply_to(inverse_dct, coefficients, isa), expected);
      }
    }
  }
  for (const Isa isa : isas()) {
    REQUIRE_SAME(apply_to(inverse_dct, Values(64), isa), Values(64));
  }
}

TEST_CASE("the plain forward transform is 8 times the definition over its whole range", "[isa]") {
  Random random(10);
  for (const Values& samples :
       {extreme_samples(-256, 255, random), random_values(300, -256, 255, random)}) {
    const Values expected = rounded(exact_dct, samples, 32768, 8);
    for (const Isa isa : isas()) {
      CAPTURE(isa);
      const Values actual = apply_to(forward_dct, samples, isa);
      REQUIRE(largest_error(actual, expected) <= 4);
      REQUIRE(largest_error(actual, Values(actual.size())) <= 16384);
      REQUIRE_SAME(actual, apply_to(forward_dct, samples, Isa::scalar));
    }
  }
}

TEST_CASE("the plain inverse follows the definition over its whole range", "[isa]") {
  Random random(11);
  std::vector<Values> inputs;
  // Clipping the coefficients of the louder blocks can push their inverse out of range.
  for (const int level : {255, 380, 510}) {
    const Values all = rounded(exact_dct, extreme_samples(-level, level, random), 2048);
    Values& in_range = inputs.emplace_back();
    for (std::size_t block = 0; block < all.size() / 64; ++block) {
      const Values one(&all[64 * block], &all[64 * block] + 64);
      if (largest_error(rounded(exact_inverse_dct, one, 32768), Values(64)) < 512) {
        in_range.insert(in_range.end(), one.begin(), one.end());
      }
    }
    REQUIRE(in_range.size() >= 64 * 100);
  }
  Values& impulses = inputs.emplace_back(64 * 128);
  for (std::size_t k = 0; k < 128; ++k) {
    impulses[64 * k + k / 2] = k % 2 == 0 ? 2047 : -2048;
  }
  for (const Values& coefficients : inputs) {
    for (const Isa isa : isas()) {
      CAPTURE(isa);
      const Values actual = apply_to(inverse_dct, coefficients, isa);
      REQUIRE(largest_error(actual, rounded(exact_inverse_dct, coefficients, 32768)) <= 1);
      REQUIRE_SAME(actual, apply_to(inverse_dct, coefficients, Isa::scalar));
    }
  }
}

TEST_CASE("the plain transforms work in place and stay inside their buffers", "[isa][quick]") {
  Random random(12);
  for (const Transform transform : {forward_dct, inverse_dct}) {
    for (std::size_t count = 0; count <= 13; ++count) {
      const Values in = random_values(count, -100, 100, random);
      const Values expected = count == 0 ? in : apply_to(transform, in, Isa::scalar);
      for (const Isa isa : isas()) {
        for (const Flush flush : {Flush::end, Flush::start}) {
          CAPTURE(isa, count);
          const GuardedBuffer buffer(128 * count, flush, 2 * (count % 3));
          auto* values = buffer.as<std::int16_t>();
          std::copy(in.begin(), in.end(), values);
          REQUIRE(transform(values, count, values, isa) == Status::ok);
          REQUIRE_SAME(Values(values, values + in.size()), expected);
          REQUIRE(buffer.intact());
        }
      }
    }
  }
}

TEST_CASE("the plain transforms take values out of range without harm", "[isa]") {
  Random random(13);
  for (const Values& wild :
       {extreme_samples(-32768, 32767, random), random_values(100, -32768, 32767, random)}) {
    for (const Isa isa : isas()) {
      // The results are unspecified: the status and the sanitisers are the test.
      apply_to(forward_dct, wild, isa);
      apply_to(inverse_dct, wild, isa);
    }
  }
}

}  // namespace
}  // namespace fxdct::test
