// Every back end against scalar, block by block, in guarded memory of any layout.
#include <algorithm>

#include "block/reference.hpp"
#include "support/guarded_buffer.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

struct Plans {
  Plans(const Table& table, Method method, Isa isa) {
    REQUIRE(forward.init(table, method, isa) == Status::ok);
    REQUIRE(inverse.init(table, method, isa) == Status::ok);
  }
  ForwardPlan forward;
  InversePlan inverse;
};

struct Results {
  Values coefficients;
  Picture pixels;
};

/// One block at a time, with the edges repeated here and not by the library.
Results block_by_block(const Picture& gray, const Plans& plans) {
  Results results{{}, Picture((gray.width + 7) / 8 * 8, (gray.height + 7) / 8 * 8, 1)};
  for (std::uint32_t top = 0; top < gray.height; top += 8) {
    for (std::uint32_t left = 0; left < gray.width; left += 8) {
      std::uint8_t block[64];
      for (std::uint32_t i = 0; i < 64; ++i) {
        block[i] = *gray.at(std::min(left + i % 8, gray.width - 1),
                            std::min(top + i / 8, gray.height - 1));
      }
      std::int16_t values[64];
      plans.forward.block(block, 8, values);
      plans.inverse.block(values, results.pixels.at(left, top),
                          static_cast<std::ptrdiff_t>(results.pixels.width));
      results.coefficients.insert(results.coefficients.end(), values, values + 64);
    }
  }
  results.pixels = crop(results.pixels, 0, 0, gray.width, gray.height);
  return results;
}

enum class Call { blocks, plane };

void check_in_guarded_memory(const Picture& gray, const Plans& plans, Call call,
                             const Results& expected, Random& random) {
  const GuardedRows in(gray.samples, gray.width, random_layout(random));
  const GuardedRows out(gray.width, gray.height, random_layout(random));
  const GuardedRows::Layout layout = random_layout(random);
  const std::size_t count = expected.coefficients.size();
  const GuardedBuffer buffer(2 * count, layout.flush, 2 * layout.gap);
  auto* values = buffer.as<std::int16_t>();
  if (call == Call::blocks) {
    plans.forward.blocks(in.row(0), in.stride(), count / 64, values);
    plans.inverse.blocks(values, count / 64, out.row(0), out.stride());
  } else {
    plans.forward.plane(in.row(0), in.stride(), gray.width, gray.height, values);
    plans.inverse.plane(values, gray.width, gray.height, out.row(0), out.stride());
  }
  REQUIRE_SAME(Values(values, values + count), expected.coefficients);
  REQUIRE_SAME(out.bytes(), expected.pixels.samples);
  REQUIRE_SAME(in.bytes(), gray.samples);
  REQUIRE((in.intact() && buffer.intact() && out.intact()));
}

void check_against_scalar(const Picture& gray, const Table& table, Call call, Random& random) {
  for (const Method method : methods) {
    const Results expected = block_by_block(gray, Plans(table, method, Isa::scalar));
    for (const Isa isa : isas()) {
      CAPTURE(isa, method, gray.width, gray.height, table[0]);
      check_in_guarded_memory(gray, Plans(table, method, isa), call, expected, random);
    }
  }
}

TEST_CASE("runs of every length equal scalar blocks", "[isa]") {
  Random random(30);
  for (std::uint32_t count = 1; count <= 40; ++count) {
    for (int repeat = 0; repeat < 4; ++repeat) {
      const Picture strip = draw_any(8 * count, 8, 1, random);
      check_against_scalar(strip, random_table(random), Call::blocks, random);
    }
  }
}

TEST_CASE("planes of every size equal scalar blocks", "[isa][quick]") {
  Random random(31);
  for (std::uint32_t width = 1; width <= 73; ++width) {
    for (const std::uint32_t height : {1 + width % 8, 8U, 9 + random.below(16)}) {
      const Picture gray = draw_any(width, height, 1, random);
      check_against_scalar(gray, random_table(random), Call::plane, random);
    }
  }
}

TEST_CASE("extreme blocks equal scalar blocks at every quality", "[isa]") {
  Random random(32);
  for (int quality = 1; quality <= 100; ++quality) {
    check_against_scalar(extreme_blocks(10, random), table_at(quality), Call::blocks, random);
  }
}

TEST_CASE("an empty run or plane touches nothing", "[isa]") {
  for (const Isa isa : isas()) {
    for (const Method method : methods) {
      const Plans plans(luminance_table(), method, isa);
      const GuardedBuffer none(0);
      plans.forward.blocks(none.data(), 0, 0, none.as<std::int16_t>());
      plans.inverse.blocks(none.as<std::int16_t>(), 0, none.data(), 0);
      for (const std::size_t width : {0, 9}) {
        plans.forward.plane(none.data(), 0, width, 9 - width, none.as<std::int16_t>());
        plans.inverse.plane(none.as<std::int16_t>(), width, 9 - width, none.data(), 0);
      }
      REQUIRE(none.intact());
    }
  }
}

TEST_CASE("wild coefficients leave other blocks and other memory alone", "[isa]") {
  Random random(33);
  for (int repeat = 0; repeat < 40; ++repeat) {
    constexpr std::size_t count = 11;
    const std::size_t tame = random.below(count);
    Values wild(64 * count);
    for (std::int16_t& value : wild) {
      value = std::int16_t(random.pick({-32768, 32767, 0, random.between(-32768, 32767)}));
    }
    std::fill_n(&wild[64 * tame], 64, 0);
    const Table table = uniform_table(random.pick({1, 255, 32768, 65535}));
    for (const Isa isa : isas()) {
      for (const Method method : methods) {
        CAPTURE(isa, method, repeat);
        InversePlan plan;
        REQUIRE(plan.init(table, method, isa) == Status::ok);
        const GuardedRows out(8 * count, 8, random_layout(random));
        plan.blocks(wild.data(), count, out.row(0), out.stride());
        REQUIRE(out.intact());
        for (std::size_t y = 0; y < 8; ++y) {
          REQUIRE(std::count(out.row(y) + 8 * tame, out.row(y) + 8 * tame + 8, 128) == 8);
        }
      }
    }
  }
}

TEST_CASE("a copy of a plan works after the original and its table have changed") {
  Random random(34);
  const Picture gray = draw(Pattern::scene, 24, 16, 1, random);
  Table table = table_at(90);
  Plans original(table, Method::loeffler, Isa::best);
  const Results expected = block_by_block(gray, original);
  const Plans copy = original;
  table = table_at(10);
  original = Plans(table, Method::aan, Isa::scalar);
  check_in_guarded_memory(gray, copy, Call::plane, expected, random);
}

}  // namespace
}  // namespace fxdct::test
