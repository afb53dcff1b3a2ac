// The 8x8 kernels.
#include <initializer_list>

#include "case.hpp"

namespace results {
namespace {

struct Plans {
  /// Quality 0 stands for random steps.
  Plans(Case& test, fxdct_method method, int quality) {
    if (test.note("quality", quality) == 0) {
      for (std::uint16_t& step : table) {
        step = static_cast<std::uint16_t>(test.random(1, 255));
      }
    } else {
      test.expect(fxdct_scale_table(fxdct_luminance_table, quality, table));
    }
    test.note("method", method);
    test.expect(fxdct_forward_init(&forward, table, method, FXDCT_ISA_BEST));
    test.expect(fxdct_inverse_init(&inverse, table, method, FXDCT_ISA_BEST));
  }

  std::uint16_t table[64]{};
  fxdct_forward_plan forward{};
  fxdct_inverse_plan inverse{};
};

/// Patterns 0 to 63 are the signs of the basis functions, which drive one coefficient to its limit,
/// and 64 to 127 their opposites. The last two overflow a careless AAN.
constexpr std::size_t extreme_count = 130;

bool is_bright(std::size_t pattern, std::size_t x, std::size_t y) {
  if (pattern >= 128) {
    return ((x < 4) != (y >= 2 && y < 6)) == (pattern == 128);
  }
  const auto negative = [](std::size_t n, std::size_t k) {
    return ((2 * n + 1) * k + 8) % 32 > 16;
  };
  return (negative(x, pattern % 8) == negative(y, pattern / 8 % 8)) == (pattern < 64);
}

void extreme_blocks(fxdct_method method, int quality) {
  Case test("extreme blocks");
  const Plans plans(test, method, quality);
  const Plane pixels = test.plane(8 * extreme_count, 8);
  for (std::size_t y = 0; y < 8; ++y) {
    for (std::size_t x = 0; x < pixels.row_size; ++x) {
      pixels.row(y)[x] = is_bright(x / 8, x % 8, y) ? 255 : 0;
    }
  }
  auto* const coefficients = test.array<std::int16_t>(64 * extreme_count);
  fxdct_forward_blocks(&plans.forward, pixels.first_row, pixels.stride, extreme_count,
                       coefficients);
  test.record(coefficients, 128 * extreme_count);
  fxdct_inverse_blocks(&plans.inverse, coefficients, extreme_count, pixels.first_row,
                       pixels.stride);
  test.record(pixels);
}

/// The same patterns, so faint that some of their coefficients just reach half a step.
void faint_blocks(fxdct_method method, int quality) {
  Case test("faint blocks");
  const Plans plans(test, method, quality);
  const Plane pixels = test.plane(8 * 128, 8);
  for (std::size_t block = 0; block < 128; ++block) {
    const std::uint32_t contrast = (plans.table[block % 64] * test.random(8, 12) + 32) / 64;
    for (std::size_t i = 0; i < 64; ++i) {
      pixels.row(i / 8)[8 * block + i % 8] =
          static_cast<std::uint8_t>(100 + (is_bright(block, i % 8, i / 8) ? contrast : 0));
    }
  }
  auto* const coefficients = test.array<std::int16_t>(64 * 128);
  fxdct_forward_blocks(&plans.forward, pixels.first_row, pixels.stride, 128, coefficients);
  test.record(coefficients, 128 * 128);
}

void planes(fxdct_method method, int quality, Content content, bool inverse) {
  Case test(inverse ? "inverse plane" : "forward plane");
  const Plans plans(test, method, quality);
  test.aligned = test.note("aligned", test.one_in(3));
  const std::size_t width = test.note("width", test.random(1, 80));
  const std::size_t height = test.note("height", test.random(1, 30));
  const Plane pixels = test.plane(width, height);
  test.fill(pixels, test.note("content", content));
  const std::size_t count = fxdct_block_count(width, height);
  auto* const coefficients = test.array<std::int16_t>(64 * count);
  fxdct_forward_plane(&plans.forward, pixels.first_row, pixels.stride, width, height, coefficients);
  test.record(coefficients, 128 * count);
  if (inverse) {
    const Plane output = test.plane(width, height);
    fxdct_inverse_plane(&plans.inverse, coefficients, width, height, output.first_row,
                        output.stride);
    test.record(output);
  }
}

/// A DC and one other coefficient in each position, or a corner of each size: the shapes that an
/// inverse takes short cuts on. The values are small enough to come from a picture.
void sparse_blocks(fxdct_method method, bool corners) {
  Case test(corners ? "corners" : "single coefficients");
  const Plans plans(test, method, 98);
  auto* const coefficients = test.array<std::int16_t>(64 * 64);
  for (std::size_t block = 0; block < 64; ++block) {
    for (std::size_t k = 0; k < 64; ++k) {
      const bool used = corners ? k % 8 <= block % 8 && k / 8 <= block / 8 : k == 0 || k == block;
      const std::uint32_t limit = (corners && k != 0 ? 6 : 300) / plans.table[k];
      coefficients[64 * block + k] =
          static_cast<std::int16_t>(used ? test.random(0, 2 * limit) - limit : 0);
    }
  }
  const Plane pixels = test.plane(8 * 64, 8);
  fxdct_inverse_blocks(&plans.inverse, coefficients, 64, pixels.first_row, pixels.stride);
  test.record(pixels);
}

/// The pixels may differ between back ends. They must come with no fault and no stray write.
void wild_blocks(fxdct_method method) {
  Case test("wild coefficients");
  const Plans plans(test, method, 0);
  auto* const coefficients = test.array<std::int16_t>(64 * 16);
  for (std::size_t i = 0; i < 64 * 16; ++i) {
    coefficients[i] = static_cast<std::int16_t>(test.random(0, 65535));
  }
  const Plane pixels = test.plane(8 * 16, 8);
  fxdct_inverse_blocks(&plans.inverse, coefficients, 16, pixels.first_row, pixels.stride);
}

void plain_transforms(bool extreme) {
  Case test("plain transforms");
  constexpr std::size_t size = 64 * extreme_count;
  auto* const samples = test.array<std::int16_t>(size);
  auto* const coefficients =
      test.note("in-place", test.one_in(2)) ? samples : test.array<std::int16_t>(size);
  test.note("extreme", extreme);
  for (std::size_t i = 0; i < size; ++i) {
    const std::uint32_t level =
        extreme ? (is_bright(i / 64, i % 8, i / 8 % 8) ? 511 : 0) : test.random(0, 511);
    samples[i] = static_cast<std::int16_t>(level - 256);
  }
  test.expect(fxdct_forward_dct(samples, extreme_count, coefficients, FXDCT_ISA_BEST));
  test.record(coefficients, 2 * size);
  for (std::size_t i = 0; i < size; ++i) {
    coefficients[i] = static_cast<std::int16_t>(coefficients[i] / 8);
  }
  test.expect(fxdct_inverse_dct(coefficients, extreme_count, samples, FXDCT_ISA_BEST));
  test.record(samples, 2 * size);
}

}  // namespace

void run_block_cases() {
  for (const fxdct_method method : {FXDCT_METHOD_LOEFFLER, FXDCT_METHOD_AAN}) {
    for (const int quality : {0, 1, 10, 50, 75, 90, 97, 100}) {
      extreme_blocks(method, quality);
      faint_blocks(method, quality);
      for (int content = 0; content < static_cast<int>(Content::count); ++content) {
        planes(method, quality, static_cast<Content>(content), false);
        planes(method, quality, static_cast<Content>(content), true);
      }
    }
    sparse_blocks(method, false);
    sparse_blocks(method, true);
    wild_blocks(method);
  }
  for (int round = 0; round < 8; ++round) {
    plain_transforms(round % 2 == 0);
  }
}

}  // namespace results
