#include "block/reference.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace fxdct::test {
namespace {

/// Entry 8 k + n is the weight of sample n in frequency k.
const Exact& basis() {
  static const Exact matrix = [] {
    Exact weights{};
    for (int k = 0; k < 8; ++k) {
      for (int n = 0; n < 8; ++n) {
        weights[8 * k + n] =
            std::sqrt(k == 0 ? 0.125 : 0.25) * std::cos((2 * n + 1) * k * std::acos(-1.0) / 16);
      }
    }
    return weights;
  }();
  return matrix;
}

/// Transforms the rows and transposes. The steps walk the basis as it is or transposed.
Exact pass(const Exact& in, int output_step, int input_step) {
  const Exact& weights = basis();
  Exact out{};
  for (int row = 0; row < 8; ++row) {
    for (int k = 0; k < 8; ++k) {
      double sum = 0;
      for (int n = 0; n < 8; ++n) {
        sum += weights[k * output_step + n * input_step] * in[8 * row + n];
      }
      out[8 * k + row] = sum;
    }
  }
  return out;
}

template <class IsWhite>
void paint(Picture& strip, std::uint32_t index, IsWhite is_white) {
  for (std::uint32_t y = 0; y < 8; ++y) {
    for (std::uint32_t x = 0; x < 8; ++x) {
      *strip.at(8 * index + x, y) = is_white(x, y) ? 255 : 0;
    }
  }
}

void check(Status status) {
  if (status != Status::ok) {
    throw std::runtime_error(status_text(status));
  }
}

}  // namespace

Exact exact_dct(const Exact& samples) { return pass(pass(samples, 8, 1), 8, 1); }

Exact exact_inverse_dct(const Exact& coefficients) { return pass(pass(coefficients, 1, 8), 1, 8); }

Exact shifted_block(const Picture& strip, std::size_t index) {
  Exact block{};
  for (std::uint32_t i = 0; i < 64; ++i) {
    const int pixel = *strip.at(static_cast<std::uint32_t>(8 * index) + i % 8, i / 8);
    block[i] = pixel - 128;
  }
  return block;
}

Exact block_of(const Values& values, std::size_t index) {
  Exact block{};
  std::copy_n(&values[64 * index], 64, block.begin());
  return block;
}

Picture extreme_blocks(std::uint32_t extra, Random& random) {
  Picture strip(8 * (129 + 2 * extra), 8, 1);
  std::uint32_t next = 0;
  for (std::uint32_t k = 0; k < 64; ++k) {
    for (const bool sign : {false, true}) {
      paint(strip, next++, [&](std::uint32_t x, std::uint32_t y) {
        return (basis()[8 * (k % 8) + x] * basis()[8 * (k / 8) + y] > 0) == sign;
      });
    }
  }
  paint(strip, next++, [](auto x, auto y) { return (x < 4) != (2 <= y && y < 6); });
  for (std::uint32_t i = 0; i < extra; ++i) {
    const unsigned columns = random.byte();
    const unsigned rows = random.byte();
    paint(strip, next++, [&](auto x, auto y) { return ((columns >> x ^ rows >> y) & 1) != 0; });
    paint(strip, next++, [&](auto /*x*/, auto /*y*/) { return random.one_in(2); });
  }
  return strip;
}

Table uniform_table(int step) {
  Table table;
  table.fill(static_cast<std::uint16_t>(step));
  return table;
}

Table table_at(int quality, const Table& base) {
  Table table;
  check(scale_table(base, quality, table));
  return table;
}

Table random_table(Random& random) {
  Table table;
  const int largest = random.pick({3, 20, 255});
  for (std::uint16_t& step : table) {
    step = static_cast<std::uint16_t>(random.between(1, largest));
  }
  return table;
}

Values forward(const Picture& gray, const Table& table, Method method, Isa isa) {
  ForwardPlan plan;
  check(plan.init(table, method, isa));
  Values coefficients(64 * block_count(gray.width, gray.height));
  plan.plane(gray.samples.data(), static_cast<std::ptrdiff_t>(gray.width), gray.width, gray.height,
             coefficients.data());
  return coefficients;
}

Picture inverse(const Values& coefficients, std::uint32_t width, std::uint32_t height,
                const Table& table, Method method, Isa isa) {
  InversePlan plan;
  check(plan.init(table, method, isa));
  Picture gray(width, height, 1);
  plan.plane(coefficients.data(), width, height, gray.samples.data(),
             static_cast<std::ptrdiff_t>(width));
  return gray;
}

std::string difference(const Values& actual, const Values& expected) {
  if (actual.size() != expected.size()) {
    return std::to_string(actual.size()) + " values instead of " + std::to_string(expected.size());
  }
  const auto [found, wanted] = std::mismatch(actual.begin(), actual.end(), expected.begin());
  if (found == actual.end()) {
    return {};
  }
  const auto index = found - actual.begin();
  return "value " + std::to_string(index % 64) + " of block " + std::to_string(index / 64) +
         " is " + std::to_string(*found) + " instead of " + std::to_string(*wanted);
}

}  // namespace fxdct::test
