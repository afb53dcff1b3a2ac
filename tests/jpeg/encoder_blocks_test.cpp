// Writing quantised blocks as a file.
#include <algorithm>
#include <deque>

#include "jpeg/encoder_checks.hpp"
#include "jpeg/files.hpp"
#include "support/guarded_buffer.hpp"

namespace fxdct::test {
namespace {

/// A picture with no more blocks than touch it, each component flush against a guard page.
class Blocks {
 public:
  Blocks(std::uint32_t width, std::uint32_t height, int count) {
    picture.width = width;
    picture.height = height;
    picture.component_count = std::uint8_t(count);
    picture.color_space = static_cast<fxdct_color_space>(count == 3 ? 1 : count - 1);
    for (int c = 0; c < count; ++c) {
      picture.components[c] = {nullptr, 0, 0, {}, 0, std::uint8_t(c + 1), 1, 1};
      std::fill_n(picture.components[c].steps, 64, 2);
    }
  }

  /// Gives each component blocks of zeros, once the sampling is set.
  void allocate() {
    std::uint32_t mcu_width = 0;
    for (const fxdct_component& component : picture.components) {
      mcu_width = std::max(mcu_width, 8U * component.horizontal_sampling);
      mcu_height = std::max(mcu_height, 8U * component.vertical_sampling);
    }
    for (int c = 0; c < picture.component_count; ++c) {
      fxdct_component& component = picture.components[c];
      component.columns = (picture.width * component.horizontal_sampling - 1) / mcu_width + 1;
      component.rows = (picture.height * component.vertical_sampling - 1) / mcu_height + 1;
      component.blocks = memory_.emplace_back(Bytes(2 * count(c))).as<std::int16_t>();
    }
  }

  [[nodiscard]] std::size_t count(int c) const {
    return std::size_t{64} * picture.components[c].columns * picture.components[c].rows;
  }

  [[nodiscard]] std::vector<std::int16_t> values(int c) const {
    return {picture.components[c].blocks, picture.components[c].blocks + count(c)};
  }

  [[nodiscard]] int mcu_blocks() const {
    int blocks = 0;
    for (const fxdct_component& component : picture.components) {
      blocks += component.horizontal_sampling * component.vertical_sampling;
    }
    return picture.component_count == 1 ? 1 : blocks;
  }

  [[nodiscard]] Status encode(const EncoderOptions& options = {}) const {
    Bytes workspace(Encoder::workspace_size(options, picture));
    Bytes file(100000);
    return encode_coefficients(options, picture, Sink(file.data(), file.size()), workspace.data(),
                               workspace.size());
  }

  Bytes run(const EncoderOptions& options, const Delivery& delivery, Random& random) const {
    const bool strips = delivery.strips && !options.optimize && !options.progressive &&
                        options.scan_count < 2 && mcu_blocks() <= 10;
    const std::size_t size = Encoder::workspace_size(options, picture);
    const auto calls = [&](Encoder& encoder, const Sink& sink, void* workspace,
                           const Insist& insist) {
      insist([&] { return encoder.start(options, picture, sink, workspace, size); });
      fxdct_coefficients strip = picture;
      for (std::uint32_t top = 0, rows = 0; top < picture.height; top += rows) {
        rows = std::min(picture.height - top, strips ? mcu_height * (1 + random.below(2)) : 65535);
        for (int c = 0; c < picture.component_count; ++c) {
          const fxdct_component& whole = picture.components[c];
          const std::uint32_t first = top / mcu_height * whole.vertical_sampling;
          strip.components[c].blocks = whole.blocks + std::size_t{64} * first * whole.columns;
          strip.components[c].rows = whole.rows - first;
        }
        insist([&] { return encoder.write_coefficients(strip, rows); });
      }
    };
    return run_calls(size, Encoder::max_size(options, picture), delivery, random, calls);
  }

  void check(EncoderOptions options, const Bytes& expected, Random& random) const {
    for (const Isa isa : isas()) {
      options.isa = isa;
      const Delivery delivery = random_delivery(random);
      INFO(describe(options, delivery));
      REQUIRE_SAME(run(options, delivery, random), expected);
    }
  }

  fxdct_coefficients picture{};
  std::uint32_t mcu_height = 0;

 private:
  std::deque<GuardedBuffer> memory_;
};

/// Any sampling, fractional too, any steps, and values of any density and size.
Blocks random_blocks(Random& random, bool one_scan) {
  Blocks blocks(1 + random.below(90), 1 + random.below(70), random.between(1, 4));
  fxdct_coefficients& picture = blocks.picture;
  if (picture.component_count > 2 && random.one_in(2)) {
    picture.color_space =
        picture.component_count == 3 ? FXDCT_COLOR_SPACE_RGB : FXDCT_COLOR_SPACE_YCCK;
  }
  const int largest_step = random.pick({255, 255, 65535});
  do {
    for (int c = 0; c < picture.component_count; ++c) {
      fxdct_component& component = picture.components[c];
      component.horizontal_sampling = std::uint8_t(random.between(1, random.pick({2, 4})));
      component.vertical_sampling = std::uint8_t(random.between(1, random.pick({2, 4})));
      component.id = std::uint8_t(60 * c + random.below(60));
      component.table = std::uint8_t(random.below(4));
      Random of_table(component.table);
      std::generate_n(component.steps, 64, [&] {
        return of_table.between(1, component.table == 1 ? largest_step : 255);
      });
    }
  } while (one_scan && blocks.mcu_blocks() > 10);
  blocks.allocate();
  for (int c = 0; c < picture.component_count; ++c) {
    const int rarity = random.pick({1, 3, 20, 200});
    std::generate_n(picture.components[c].blocks, blocks.count(c), [&] {
      const int largest = random.one_in(rarity) ? 1023 >> random.below(10) : 0;
      return random.between(-largest, largest);
    });
  }
  return blocks;
}

/// libjpeg-turbo must find the very blocks in the file.
void check_content(const Blocks& blocks, const Bytes& file) {
  for (int c = 0; c < blocks.picture.component_count; ++c) {
    REQUIRE((libjpeg::coefficients(file, c) == blocks.values(c)));
  }
}

TEST_CASE("any blocks give the file that libjpeg-turbo writes for them", "[isa][quick]") {
  Random random(160);
  for (int round = 0; round < 90; ++round) {
    CAPTURE(round);
    const Blocks blocks = random_blocks(random, true);
    const Bytes plain = blocks.run({}, {}, random);
    check_content(blocks, plain);
    EncoderOptions options;
    options.restart_interval = std::uint16_t(random.one_in(3) ? random.between(1, 9) : 0);
    options.optimize = round % 3 == 1;
    options.progressive = round % 3 == 2;
    blocks.check(options, libjpeg::transcode(plain, coding_of(options)), random);
  }
}

TEST_CASE("the blocks of cjpeg's file give that file again in every colour space") {
  using libjpeg::Space;
  Random random(161);
  for (const Space space : {Space::gray, Space::ycbcr, Space::rgb, Space::cmyk, Space::ycck}) {
    libjpeg::Encoding encoding;
    encoding.input = encoding.file = space;
    encoding.baseline = 0;
    encoding.quality = space == Space::ycbcr ? 5 : 60;
    const Bytes file = scene_file(41, 27, encoding);
    Pieces pieces = take_apart(file);
    const Bytes frame = find(pieces, marker::baseline + (encoding.quality == 5 ? 1 : 0))->payload;
    Blocks blocks(41, 27, frame[5]);
    blocks.picture.color_space = space == Space::ycbcr ? FXDCT_COLOR_SPACE_YCBCR
                                 : space == Space::rgb ? FXDCT_COLOR_SPACE_RGB
                                                       : static_cast<fxdct_color_space>(space);
    blocks.picture.components[0].horizontal_sampling =
        blocks.picture.components[0].vertical_sampling = 2;
    blocks.allocate();
    for (int c = 0; c < frame[5]; ++c) {
      fxdct_component& component = blocks.picture.components[c];
      component.id = frame[6 + 3 * c];
      component.table = frame[8 + 3 * c];
      const Bytes& table = (find(pieces, marker::quantisation_tables) + component.table)->payload;
      for (int k = 0; k < 64; ++k) {
        component.steps[fxdct_zigzag_order[k]] =
            std::uint16_t(table[0] < 16 ? table[1 + k] : 256 * table[1 + 2 * k] + table[2 + 2 * k]);
      }
      const std::vector<std::int16_t> values = libjpeg::coefficients(file, c);
      REQUIRE(values.size() == blocks.count(c));
      std::copy(values.begin(), values.end(), component.blocks);
    }
    blocks.check({}, file, random);
  }
}

TEST_CASE("an MCU of more than ten blocks is written as separate scans") {
  Random random(162);
  for (int round = 0; round < 12;) {
    const Blocks blocks = random_blocks(random, false);
    if (blocks.mcu_blocks() > 10) {
      EncoderOptions options;
      options.progressive = ++round % 2 == 0;
      check_content(blocks, blocks.run(options, random_delivery(random), random));
    }
  }
}

TEST_CASE("long runs of finished blocks end where libjpeg-turbo ends them", "[isa]") {
  Random random(163);
  EncoderOptions options;
  options.progressive = true;
  // Over 32767 empty blocks, and then blocks with one, a few or only correction bits.
  for (const std::size_t spacing : {0, 64, 9, 1}) {
    Blocks blocks(spacing == 0 ? 1500 : 500, spacing == 0 ? 1500 : 300, 1);
    blocks.allocate();
    for (std::size_t i = 1; spacing != 0 && i < blocks.count(0); i += spacing) {
      blocks.picture.components[0].blocks[i] = std::int16_t(random.between(4, 7));
    }
    blocks.check(options, libjpeg::transcode(blocks.run({}, {}, random), coding_of(options)),
                 random);
  }
}

TEST_CASE("a coefficient that no file can hold is an error", "[isa]") {
  for (const int precision : {8, 12}) {
    const int largest = (4 << precision) - 1;
    for (const int place : {0, 1, 63}) {
      const int limit = place == 0 ? 2 * largest + 1 : largest;
      for (const int value : {limit, -limit, -limit - 1, -32768}) {
        Blocks blocks(8, 8, 1);
        blocks.picture.precision = std::uint8_t(precision);
        blocks.allocate();
        blocks.picture.components[0].blocks[place] = std::int16_t(value);
        EncoderOptions options;
        for (const Isa isa : isas()) {
          CAPTURE(precision, place, value, isa);
          options.isa = isa;
          CHECK(blocks.encode(options) ==
                (value < -limit ? Status::error_coefficient : Status::ok));
        }
      }
    }
  }
}

TEST_CASE("a bad picture of blocks is refused by cause") {
  const auto refusal = [](void (*spoil)(fxdct_coefficients&)) {
    Blocks blocks(20, 20, 3);
    blocks.allocate();
    spoil(blocks.picture);
    return blocks.encode();
  };
  CHECK(refusal([](auto&) {}) == Status::ok);
  CHECK(refusal([](auto& picture) { picture.width = 0; }) == Status::error_size);
  CHECK(refusal([](auto& picture) { picture.height = 65536; }) == Status::error_size);
  CHECK(refusal([](auto& picture) { picture.components[2].rows = 2; }) == Status::error_size);
  CHECK(refusal([](auto& picture) { picture.components[1].columns = 2; }) == Status::error_size);
  CHECK(refusal([](auto& picture) { picture.components[0].steps[9] = 0; }) == Status::error_table);
  CHECK(refusal([](auto& picture) { picture.components[1].steps[9] = 3; }) == Status::error_table);
  constexpr Status argument = Status::error_argument;
  CHECK(refusal([](auto& picture) { picture.precision = 16; }) == argument);
  CHECK(refusal([](auto& picture) { picture.component_count = 5; }) == argument);
  CHECK(refusal([](auto& picture) { picture.color_space = FXDCT_COLOR_SPACE_CMYK; }) == argument);
  CHECK(refusal([](auto& picture) { picture.components[1].id = 1; }) == argument);
  CHECK(refusal([](auto& picture) { picture.components[1].table = 4; }) == argument);
  CHECK(refusal([](auto& picture) { picture.components[1].vertical_sampling = 5; }) == argument);
  CHECK(refusal([](auto& picture) { picture.components[1].horizontal_sampling = 0; }) == argument);
  CHECK(refusal([](auto& picture) { picture.components[2].blocks = nullptr; }) == argument);
  CHECK(refusal([](auto& picture) { ++picture.components[2].blocks; }) == argument);

  Blocks blocks(20, 20, 1);
  blocks.allocate();
  for (const bool optimize : {false, true}) {
    EncoderOptions options;
    options.optimize = optimize;
    Bytes workspace(Encoder::workspace_size(options, blocks.picture));
    Bytes file(1000);
    const Sink sink(file.data(), file.size());
    Encoder encoder;
    CHECK(encoder.start(options, blocks.picture, sink, workspace.data(), workspace.size() - 1) ==
          Status::error_workspace);
    REQUIRE(encoder.start(options, blocks.picture, sink, workspace.data(), workspace.size()) ==
            Status::ok);
    CHECK(encoder.write(Pixels(file.data(), 20), 8) == Status::error_call_order);
    CHECK(encoder.write_coefficients(blocks.picture, optimize ? 8 : 7) == Status::error_rows);
  }
}

}  // namespace
}  // namespace fxdct::test
