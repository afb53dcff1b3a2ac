// Tables, rounding, and the refusal of bad arguments.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "block/reference.hpp"
#include "support/libjpeg.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

/// The natural indices along the anti-diagonals, which are walked in turn upwards and downwards.
std::vector<int> zigzag_by_definition() {
  std::vector<int> order(64);
  std::iota(order.begin(), order.end(), 0);
  const auto place = [](int i) {
    const int diagonal = i / 8 + i % 8;
    return 8 * diagonal + (diagonal % 2 == 0 ? i % 8 : i / 8);
  };
  std::sort(order.begin(), order.end(), [&](int a, int b) { return place(a) < place(b); });
  return order;
}

/// The table that libjpeg-turbo writes into slot 0 or 1 of a colour file.
Table table_in(const Bytes& file, std::uint8_t slot) {
  const Bytes start = {0xFF, 0xDB, 0, 67, slot};
  auto step = std::search(file.begin(), file.end(), start.begin(), start.end());
  REQUIRE(file.end() - step > 69);
  step += 5;
  Table table{};
  for (const int index : zigzag_by_definition()) {
    table[index] = *step++;
  }
  return table;
}

/// A row of blocks whose level-shifted samples have these sums, which are 8 times their DC terms.
Picture blocks_with_sums(const std::vector<int>& sums) {
  Picture strip(static_cast<std::uint32_t>(8 * sums.size()), 8, 1);
  for (std::uint32_t block = 0; block < sums.size(); ++block) {
    for (std::uint32_t i = 0; i < 64; ++i) {
      *strip.at(8 * block + i % 8, i / 8) = std::uint8_t((sums[block] + 8192 + int(i)) / 64);
    }
  }
  return strip;
}

/// The ends of the range, and the sums on both sides of each point where the quotient changes.
std::vector<int> sums_at_boundaries(int step) {
  std::vector<int> sums = {-8192, 0, 8128};
  for (int half = 4 * step; half <= 8192; half += 8 * step) {
    for (const int sum : {half - 1, half, 1 - half, -half}) {
      sums.push_back(std::min(sum, 8128));
    }
  }
  return sums;
}

/// Each basis function alone, with its coefficient close to half its step. A kernel that skips the
/// values that will become zero has least to spare here.
Picture faint_blocks(const Table& table, Random& random) {
  Picture strip(8 * 64, 8, 1);
  for (std::uint32_t block = 0; block < 64; ++block) {
    Exact coefficients{};
    coefficients[block] = random.pick({-0.5, 0.5}) * table[block] * random.between(85, 115) / 100;
    const Exact samples = exact_inverse_dct(coefficients);
    const int grey = random.between(60, 190);
    for (std::uint32_t i = 0; i < 64; ++i) {
      *strip.at(8 * block + i % 8, i / 8) = std::uint8_t(std::lround(grey + samples[i]));
    }
  }
  return strip;
}

TEST_CASE("the zigzag order walks the anti-diagonals") {
  CHECK(std::vector<int>(zigzag_order, zigzag_order + 64) == zigzag_by_definition());
}

TEST_CASE("the standard tables are libjpeg-turbo's at every quality") {
  for (int quality = 1; quality <= 100; ++quality) {
    libjpeg::Encoding encoding;
    encoding.quality = quality;
    const Bytes file = libjpeg::encode(Picture(1, 1, 3), encoding);
    CAPTURE(quality);
    REQUIRE(table_at(quality, luminance_table()) == table_in(file, 0));
    REQUIRE(table_at(quality, chrominance_table()) == table_in(file, 1));
  }
  CHECK(table_at(50) == luminance_table());
  CHECK(table_at(50, chrominance_table()) == chrominance_table());
}

TEST_CASE("a custom table scales in place and is held to 1 to 255") {
  Table table = uniform_table(10);
  table[1] = 65535;
  table[2] = 1;
  REQUIRE(scale_table(table, 90, table) == Status::ok);
  CHECK(table[0] == 2);
  CHECK(table[1] == 255);
  CHECK(table[2] == 1);
  CHECK(table_at(1, uniform_table(65535)) == uniform_table(255));
}

TEST_CASE("the DC term rounds halves away from zero for every step", "[isa]") {
  for (int step = 1; step <= 255; ++step) {
    const std::vector<int> sums = sums_at_boundaries(step);
    const Picture strip = blocks_with_sums(sums);
    Values expected;
    for (const int sum : sums) {
      expected.push_back(std::int16_t((sum + (sum < 0 ? -4 : 4) * step) / (8 * step)));
    }
    for (const Isa isa : isas()) {
      const Values coefficients = forward(strip, uniform_table(step), Method::loeffler, isa);
      Values actual;
      for (std::size_t block = 0; block < sums.size(); ++block) {
        actual.push_back(coefficients[64 * block]);
      }
      CAPTURE(isa, step);
      REQUIRE_SAME(actual, expected);
    }
  }
}

TEST_CASE("every step at every position quantises as libjpeg-turbo does", "[isa]") {
  Random random(20);
  for (int first = 0; first < 255; ++first) {
    libjpeg::Encoding encoding = libjpeg::gray_encoding(75);
    Table table;
    for (int i = 0; i < 64; ++i) {
      encoding.tables[0][i] = table[i] = static_cast<std::uint16_t>(1 + (first + 4 * i) % 255);
    }
    const Picture strip = extreme_blocks(4, random);
    const Values expected = libjpeg::coefficients(libjpeg::encode(strip, encoding));
    for (const Isa isa : isas()) {
      CAPTURE(isa, first);
      REQUIRE_SAME(forward(strip, table, Method::loeffler, isa), expected);
    }
  }
}

TEST_CASE("a lone coefficient near half its step is not skipped", "[isa]") {
  Random random(21);
  for (int round = 0; round < 90; ++round) {
    const Table table = round % 3 == 0   ? random_table(random)
                        : round % 3 == 1 ? uniform_table(random.between(1, 255))
                                         : table_at(round);
    libjpeg::Encoding encoding = libjpeg::gray_encoding(75);
    for (int i = 0; i < 64; ++i) {
      encoding.tables[0][i] = table[i];
    }
    const Picture strip = faint_blocks(table, random);
    const Values exact = libjpeg::coefficients(libjpeg::encode(strip, encoding));
    const Values fast = forward(strip, table, Method::aan, Isa::best);
    for (const Isa isa : isas()) {
      CAPTURE(isa, round);
      REQUIRE_SAME(forward(strip, table, Method::loeffler, isa), exact);
      REQUIRE_SAME(forward(strip, table, Method::aan, isa), fast);
    }
  }
}

TEST_CASE("the inverse takes steps above 255", "[isa]") {
  Table table = uniform_table(65535);
  table[0] = 1000;
  Values coefficients(64);
  for (const Isa isa : isas()) {
    for (const Method method : methods) {
      for (const int dc : {-1, 0, 1}) {
        CAPTURE(isa, method, dc);
        coefficients[0] = static_cast<std::int16_t>(dc);
        REQUIRE_SAME(inverse(coefficients, 8, 8, table, method, isa).samples,
                     Bytes(64, static_cast<std::uint8_t>(128 + 125 * dc)));
      }
    }
  }
}

TEST_CASE("a bad quality or table is refused") {
  Table table = luminance_table();
  for (const int quality : {-1, 0, 101, 1 << 30}) {
    CHECK(scale_table(luminance_table(), quality, table) == Status::error_quality);
  }
  for (const Method method : methods) {
    for (const std::size_t position : {0, 37, 63}) {
      CAPTURE(method, position);
      Table bad = luminance_table();
      bad[position] = 0;
      CHECK(scale_table(bad, 75, table) == Status::error_table);
      CHECK(ForwardPlan().init(bad, method) == Status::error_table);
      CHECK(InversePlan().init(bad, method) == Status::error_table);
      bad[position] = 256;
      CHECK(ForwardPlan().init(bad, method) == Status::error_table);
      CHECK(InversePlan().init(bad, method) == Status::ok);
    }
  }
}

TEST_CASE("a null pointer is refused") {
  fxdct_forward_plan forward_plan;
  fxdct_inverse_plan inverse_plan;
  Table table = luminance_table();
  std::int16_t block[64] = {};
  const fxdct_isa isa = FXDCT_ISA_BEST;
  std::vector<fxdct_status> results = {
      fxdct_scale_table(nullptr, 75, table.data()), fxdct_scale_table(table.data(), 75, nullptr),
      fxdct_forward_dct(nullptr, 1, block, isa),    fxdct_forward_dct(block, 1, nullptr, isa),
      fxdct_inverse_dct(nullptr, 1, block, isa),    fxdct_inverse_dct(block, 1, nullptr, isa)};
  for (const fxdct_method method : {FXDCT_METHOD_LOEFFLER, FXDCT_METHOD_AAN}) {
    results.insert(results.end(), {fxdct_forward_init(nullptr, table.data(), method, isa),
                                   fxdct_forward_init(&forward_plan, nullptr, method, isa),
                                   fxdct_inverse_init(nullptr, table.data(), method, isa),
                                   fxdct_inverse_init(&inverse_plan, nullptr, method, isa)});
  }
  CHECK(results == std::vector<fxdct_status>(results.size(), FXDCT_ERROR_ARGUMENT));
}

TEST_CASE("exactly the listed back ends are accepted", "[quick]") {
  const IsaList available = available_isas();
  REQUIRE(available.size() > 0);
  CHECK(available.end()[-1] == Isa::scalar);
  for (const Isa isa :
       {Isa::scalar, Isa::sse2, Isa::avx2, Isa::avx512, Isa::neon, Isa::dsp, Isa::helium}) {
    CAPTURE(isa);
    const bool listed = std::count(available.begin(), available.end(), isa) == 1;
    const Status expected = listed ? Status::ok : Status::error_isa;
    std::int16_t block[64] = {};
    CHECK(forward_dct(block, 1, block, isa) == expected);
    CHECK(inverse_dct(block, 1, block, isa) == expected);
    for (const Method method : methods) {
      CHECK(ForwardPlan().init(luminance_table(), method, isa) == expected);
      CHECK(InversePlan().init(luminance_table(), method, isa) == expected);
    }
  }

  fxdct_isa first[2] = {FXDCT_ISA_BEST, FXDCT_ISA_BEST};
  CHECK(fxdct_available_isas(first, 1) == available.size());
  CHECK(static_cast<Isa>(first[0]) == *available.begin());
  CHECK(first[1] == FXDCT_ISA_BEST);
}

}  // namespace
}  // namespace fxdct::test
