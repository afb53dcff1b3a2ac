// The fused transforms against the definition, published examples and libjpeg-turbo.
#include <algorithm>
#include <cmath>
#include <utility>

#include "block/reference.hpp"
#include "support/libjpeg.hpp"
#include "support/published_blocks.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

/// How far a method may stray from the exact value, before the final rounding. An overflow is wrong
/// by hundreds.
double forward_tolerance(Method method) { return method == Method::loeffler ? 0.25 : 3; }
double inverse_tolerance(Method method) { return method == Method::loeffler ? 0.5 : 4; }

/// The largest error beyond the half step that rounding to nearest costs.
double forward_error(const std::vector<Exact>& exact, const Values& coefficients,
                     const Table& table) {
  double worst = 0;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    const double step = table[i % 64];
    worst = std::max(worst, std::abs(coefficients[i] * step - exact[i / 64][i % 64]) - step / 2);
  }
  return worst;
}

double inverse_error(const Values& coefficients, const Table& table, const Picture& strip) {
  double worst = 0;
  for (std::size_t block = 0; block < coefficients.size() / 64; ++block) {
    Exact scaled = block_of(coefficients, block);
    for (std::size_t i = 0; i < 64; ++i) {
      scaled[i] *= table[i];
    }
    const Exact exact = exact_inverse_dct(scaled);
    const Exact actual = shifted_block(strip, block);
    for (std::size_t i = 0; i < 64; ++i) {
      worst = std::max(worst, std::abs(actual[i] - std::clamp(exact[i], -128.0, 127.0)) - 0.5);
    }
  }
  return worst;
}

void check_against_definition(const Picture& strip, const std::vector<Table>& tables) {
  std::vector<Exact> exact;
  for (std::size_t block = 0; block < strip.width / 8; ++block) {
    exact.push_back(exact_dct(shifted_block(strip, block)));
  }
  for (const Isa isa : isas()) {
    for (const Method method : methods) {
      for (const Table& table : tables) {
        CAPTURE(isa, method, table[0], table[63]);
        const Values coefficients = forward(strip, table, method, isa);
        REQUIRE(forward_error(exact, coefficients, table) <= forward_tolerance(method));
        const auto [least, most] = std::minmax_element(coefficients.begin(), coefficients.end());
        REQUIRE(*least >= -1024);
        REQUIRE(*most <= 1023);
        const Picture back = inverse(coefficients, strip.width, 8, table, method, isa);
        REQUIRE(inverse_error(coefficients, table, back) <= inverse_tolerance(method));
      }
    }
  }
}

/// What an encoder that does not clamp would make of `strip`, were it `reach` from mid-grey.
Values overshooting(const Picture& strip, double reach, const Table& table) {
  Values coefficients;
  for (std::size_t block = 0; block < strip.width / 8; ++block) {
    Exact samples = shifted_block(strip, block);
    for (double& sample : samples) {
      sample = (sample + 0.5) * reach / 127.5;
    }
    const Exact exact = exact_dct(samples);
    for (std::size_t i = 0; i < 64; ++i) {
      coefficients.push_back(static_cast<std::int16_t>(std::lround(exact[i] / table[i])));
    }
  }
  return coefficients;
}

Picture round_trip(const Picture& gray, const Table& table, Method method, Isa isa) {
  return inverse(forward(gray, table, method, isa), gray.width, gray.height, table, method, isa);
}

void check_aan_loss(const Picture& gray, std::initializer_list<int> qualities) {
  for (const int quality : qualities) {
    const Table table = table_at(quality);
    const double accurate = psnr(round_trip(gray, table, Method::loeffler, Isa::best), gray);
    const double fast = psnr(round_trip(gray, table, Method::aan, Isa::best), gray);
    CAPTURE(quality, accurate);
    CHECK(accurate - fast <= 0.1);
  }
}

TEST_CASE("both methods follow the definition on ordinary blocks", "[isa][quick]") {
  Random random(1);
  for (const Pattern pattern : {Pattern::scene, Pattern::smooth, Pattern::noise, Pattern::ripple}) {
    CAPTURE(pattern);
    check_against_definition(draw(pattern, 8 * 60, 8, 1, random),
                             {table_at(100), table_at(85), table_at(20), random_table(random)});
  }
}

TEST_CASE("neither method overflows on extreme blocks at any quality", "[isa]") {
  Random random(2);
  std::vector<Table> tables;
  for (int quality = 1; quality <= 100; ++quality) {
    tables.push_back(table_at(quality));
  }
  check_against_definition(extreme_blocks(8, random), tables);
}

TEST_CASE("neither method overflows on black and white blocks with coarse tables", "[isa]") {
  Random random(3);
  // Rounding to a coarse step adds the most energy to a block.
  check_against_definition(extreme_blocks(300, random),
                           {uniform_table(1), uniform_table(128), uniform_table(200),
                            uniform_table(255), table_at(25, chrominance_table()), table_at(75),
                            random_table(random), random_table(random)});
}

TEST_CASE("neither inverse wraps on samples that overshoot", "[isa]") {
  Random random(6);
  for (const Picture& strip :
       {extreme_blocks(40, random), draw(Pattern::noise, 320, 8, 1, random)}) {
    // Rounding to the steps moves the samples, so the coarser table stays further from the limit.
    for (const auto& [reach, step] :
         {std::pair{256, 16}, {300, 3}, {400, 16}, {438, 1}, {698, 1}}) {
      const Table table = uniform_table(step);
      const Values coefficients = overshooting(strip, reach, table);
      for (const Method method : methods) {
        if (method == Method::aan && reach > 440) {
          continue;
        }
        const Picture scalar = inverse(coefficients, strip.width, 8, table, method, Isa::scalar);
        for (const Isa isa : isas()) {
          CAPTURE(isa, method, reach);
          const Picture back = inverse(coefficients, strip.width, 8, table, method, isa);
          REQUIRE(inverse_error(coefficients, table, back) <= inverse_tolerance(method));
          REQUIRE_SAME(back, scalar);
        }
      }
    }
  }
}

TEST_CASE("every flat block survives quality 100 unchanged", "[isa]") {
  Picture strip(8 * 256, 8, 1);
  for (std::size_t i = 0; i < strip.samples.size(); ++i) {
    strip.samples[i] = static_cast<std::uint8_t>(i / 8);
  }
  for (const Isa isa : isas()) {
    for (const Method method : methods) {
      CAPTURE(isa, method);
      REQUIRE_SAME(round_trip(strip, uniform_table(1), method, isa), strip);
    }
  }
}

TEST_CASE("the published worked examples come out", "[isa]") {
  for (const PublishedBlock& example : {published_smooth, published_noise}) {
    const Exact& pixels = example.pixels;
    const Exact& published = example.coefficients;
    Picture block(8, 8, 1);
    std::copy(pixels.begin(), pixels.end(), block.samples.begin());
    const Exact exact = exact_dct(shifted_block(block, 0));
    for (std::size_t i = 0; i < 64; ++i) {
      REQUIRE(std::abs(exact[i] - published[i]) <= 0.001);
    }
    for (const Isa isa : isas()) {
      for (const Method method : methods) {
        CAPTURE(pixels[0], isa, method);
        const Values coefficients = forward(block, uniform_table(1), method, isa);
        CHECK(forward_error({published}, coefficients, uniform_table(1)) <=
              forward_tolerance(method));
      }
    }
  }
}

TEST_CASE("the published example without level shift comes out", "[isa]") {
  const Exact& pixels = published_unshifted.pixels;
  const Exact& published = published_unshifted.coefficients;
  const Values samples(pixels.begin(), pixels.end());
  for (const Isa isa : isas()) {
    Values coefficients(64);
    REQUIRE(forward_dct(samples.data(), 1, coefficients.data(), isa) == Status::ok);
    for (std::size_t i = 0; i < 64; ++i) {
      CAPTURE(isa, i);
      // The published values are cut to three digits.
      CHECK(std::abs(coefficients[i] / 8.0 - published[i]) <= 0.01 * std::abs(published[i]) + 0.25);
    }
  }
}

TEST_CASE("loeffler is bit-exact with libjpeg-turbo at every quality", "[isa]") {
  Random random(4);
  for (int quality = 1; quality <= 100; ++quality) {
    const std::uint32_t width = 1 + random.below(150);
    const std::uint32_t height = 1 + random.below(30);
    for (const Picture& gray : {draw_any(width, height, 1, random), extreme_blocks(10, random)}) {
      const Bytes file = libjpeg::encode(gray, libjpeg::gray_encoding(quality));
      const Values coefficients = libjpeg::coefficients(file);
      const Picture pixels = libjpeg::decode(file, {libjpeg::Space::gray});
      const Table table = table_at(quality);
      for (const Isa isa : isas()) {
        CAPTURE(isa, quality, gray.width, gray.height);
        REQUIRE_SAME(forward(gray, table, Method::loeffler, isa), coefficients);
        REQUIRE_SAME(inverse(coefficients, gray.width, gray.height, table, Method::loeffler, isa),
                     pixels);
      }
    }
  }
}

TEST_CASE("aan loses at most 0.1 dB on a drawn scene up to quality 90") {
  Random random(5);
  check_aan_loss(draw(Pattern::scene, 256, 256, 1, random), {1, 10, 30, 50, 75, 85, 90});
}

TEST_CASE("aan loses at most 0.1 dB on photographs up to quality 90") {
  FXDCT_REQUIRE_SHARED_DATA();
  for (const char* name : {"kodak3.png", "kodak13.png", "kodak23.png"}) {
    CAPTURE(name);
    check_aan_loss(channel(shared_photo(name), 1), {5, 30, 50, 75, 85, 90});
  }
}

}  // namespace
}  // namespace fxdct::test
