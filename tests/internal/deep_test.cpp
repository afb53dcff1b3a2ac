// Holds the 12-bit block transforms to the definition of the DCT.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <random>
#include <vector>

#include "block/deep_kernels.hpp"
#include "support/test.hpp"

namespace fxdct {
namespace {

using Samples = std::array<std::uint16_t, 64>;
using Steps = std::array<std::uint16_t, 64>;
using Coefficients = std::array<std::int16_t, 64>;

constexpr std::ptrdiff_t row_bytes = 16;

struct Scale {
  InverseKernel* kernel;
  int size;
};

constexpr Scale scales[] = {
    {deep_inverse, 8}, {deep_inverse_half, 4}, {deep_inverse_quarter, 2}, {deep_inverse_eighth, 1}};

/// The weight of sample `place` in the orthonormal coefficient `frequency`.
double basis(int frequency, int place) {
  static const auto line = [] {
    std::array<double, 64> weights;
    for (int i = 0; i < 64; ++i) {
      const int k = i / 8;
      weights[i] =
          std::sqrt(k == 0 ? 0.125 : 0.25) * std::cos((2 * (i % 8) + 1) * k * std::acos(-1.0) / 16);
    }
    return weights;
  }();
  return line[frequency / 8 * 8 + place / 8] * line[frequency % 8 * 8 + place % 8];
}

/// Noise, and the two blocks that drive each coefficient furthest.
std::vector<Samples> hard_blocks() {
  std::mt19937 random(12);
  std::vector<Samples> blocks(192);
  for (int i = 0; i < 64; ++i) {
    for (int place = 0; place < 64; ++place) {
      blocks[i][place] = basis(i, place) > 0 ? 4095 : 0;
      blocks[64 + i][place] = 4095 - blocks[i][place];
      blocks[128 + i][place] = random() % 4096;
    }
  }
  return blocks;
}

Steps random_steps(unsigned largest) {
  std::mt19937 random(largest);
  Steps steps;
  std::generate(steps.begin(), steps.end(), [&] { return 1 + random() % largest; });
  return steps;
}

Coefficients forward(const Steps& steps, const Samples& samples) {
  Coefficients coefficients;
  deep_forward(steps.data(), reinterpret_cast<const std::uint8_t*>(samples.data()), row_bytes, 1,
               coefficients.data());
  return coefficients;
}

Samples inverse(Scale scale, const Steps& steps, const Coefficients& coefficients) {
  Samples samples{};
  scale.kernel(steps.data(), coefficients.data(), 1,
               reinterpret_cast<std::uint8_t*>(samples.data()), row_bytes);
  return samples;
}

/// A smaller block is the means of the full one, taken before it is clamped.
std::array<double, 64> exact_inverse(int size, const Steps& steps, const Coefficients& values) {
  const int side = 8 / size;
  std::array<double, 64> means{};
  for (int place = 0; place < 64; ++place) {
    double sample = 2048;
    for (int i = 0; i < 64; ++i) {
      sample += basis(i, place) * values[i] * steps[i];
    }
    means[place / 8 / side * 8 + place % 8 / side] += sample / (side * side);
  }
  return means;
}

TEST_CASE("the 12-bit forward transform rounds the definition to the nearest step") {
  for (const unsigned largest : {1, 255, 65535}) {
    const Steps steps = random_steps(largest);
    double worst = 0;
    for (const Samples& samples : hard_blocks()) {
      const Coefficients actual = forward(steps, samples);
      for (int i = 0; i < 64; ++i) {
        double exact = 0;
        for (int place = 0; place < 64; ++place) {
          exact += basis(i, place) * (samples[place] - 2048);
        }
        worst = std::max(worst, std::abs(actual[i] * steps[i] - exact) - steps[i] / 2.0);
      }
    }
    // 13-bit constants are off by up to one part in 2^13, of values up to 2^14.
    CAPTURE(largest);
    CHECK(worst < 2);
  }
}

TEST_CASE("the 12-bit quantiser rounds halves away from zero, and clamps larger samples") {
  Steps steps;
  steps.fill(16);
  const auto dc_of_flat = [&](std::uint16_t sample) {
    Samples samples;
    samples.fill(sample);
    return forward(steps, samples)[0];
  };
  CHECK(dc_of_flat(2049) == 1);
  CHECK(dc_of_flat(2047) == -1);
  CHECK(dc_of_flat(0) == -1024);
  CHECK(dc_of_flat(65535) == 1024);
}

TEST_CASE("the 12-bit inverse transforms follow the definition at every size") {
  for (const unsigned largest : {1, 255, 65535}) {
    const Steps steps = random_steps(largest);
    for (const Scale scale : scales) {
      double worst = 0;
      for (const Samples& samples : hard_blocks()) {
        const Coefficients coefficients = forward(steps, samples);
        const Samples actual = inverse(scale, steps, coefficients);
        const auto exact = exact_inverse(scale.size, steps, coefficients);
        for (int place = 0; place < 64; ++place) {
          worst = std::max(worst, std::abs(actual[place] - std::clamp(exact[place], 0.0, 4095.0)));
        }
      }
      CAPTURE(largest, scale.size);
      CHECK(worst < 1.5);
    }
  }
}

TEST_CASE("the 12-bit inverse transforms clamp the wildest coefficients to the right side") {
  Steps steps;
  steps.fill(65535);
  for (const Scale scale : scales) {
    for (int place = 0; place < 64; ++place) {
      Coefficients coefficients;
      for (int i = 0; i < 64; ++i) {
        coefficients[i] = (basis(i, place) > 0) == (place % 2 == 0) ? INT16_MAX : INT16_MIN;
      }
      const Samples actual = inverse(scale, steps, coefficients);
      const auto exact = exact_inverse(scale.size, steps, coefficients);
      for (int i = 0; i < 64; ++i) {
        // Nearer to zero, the error of the constants may decide the sign.
        if (std::abs(exact[i]) > 1e7) {
          CHECK(actual[i] == (exact[i] > 0 ? 4095 : 0));
        }
      }
    }
  }
}

TEST_CASE("a run of 12-bit blocks takes any alignment and stride, and keeps to its samples") {
  constexpr int count = 3;
  constexpr std::ptrdiff_t stride = -(count * row_bytes + 3);
  const Steps steps = random_steps(40);
  const std::vector<Samples> blocks = hard_blocks();
  const std::vector<std::uint8_t> blank(1 - 8 * stride, 0xA5);
  const auto top = [](std::vector<std::uint8_t>& bytes) { return bytes.data() + 2 - 7 * stride; };
  const auto put = [&](std::vector<std::uint8_t>& bytes, int i, const Samples& block, int size) {
    for (int row = 0; row < size; ++row) {
      std::memcpy(top(bytes) + row * stride + 2 * size * i, &block[8 * row], 2 * size);
    }
  };

  auto picture = blank;
  std::vector<Coefficients> expected;
  for (int i = 0; i < count; ++i) {
    put(picture, i, blocks[128 + i], 8);
    expected.push_back(forward(steps, blocks[128 + i]));
  }
  std::vector<std::int16_t> run(64 * count);
  deep_forward(steps.data(), top(picture), stride, count, run.data());
  CHECK(std::memcmp(run.data(), expected.data(), count * sizeof(Coefficients)) == 0);

  for (const Scale scale : scales) {
    auto actual = blank;
    auto wanted = blank;
    scale.kernel(steps.data(), run.data(), count, top(actual), stride);
    for (int i = 0; i < count; ++i) {
      put(wanted, i, inverse(scale, steps, expected[i]), scale.size);
    }
    CHECK(actual == wanted);
  }
}

}  // namespace
}  // namespace fxdct
