// The encoder's files against cjpeg -baseline.
#include <algorithm>

#include "jpeg/decoding.hpp"
#include "jpeg/encoder_checks.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

TEST_CASE("every input format in every sampling gives cjpeg's file", "[isa][quick]") {
  Random random(100);
  for (const Format format : input_formats) {
    for (const Sampling sampling : samplings) {
      for (const Range range : {Range::full, Range::video}) {
        const Picture picture = draw(Pattern::noise, 130 + random.below(20), 19, 3, random);
        EncoderOptions options = options_for(picture, format);
        options.sampling = sampling;
        options.range = range;
        options.quality = 97;
        check_against_cjpeg(picture, options, random);
      }
    }
  }
}

TEST_CASE("every small size gives cjpeg's file", "[isa]") {
  Random random(101);
  for (const Sampling sampling : samplings) {
    for (std::uint32_t size = 1; size <= 35; ++size) {
      const std::uint32_t other = 1 + random.below(35);
      for (const auto& [width, height] : {std::pair(size, size), {size, other}, {other, size}}) {
        const Picture picture = draw(Pattern::noise, width, height, 3, random);
        EncoderOptions options = options_for(picture, random.pick(input_formats));
        options.sampling = sampling;
        check_against_cjpeg(picture, options, random);
      }
    }
  }
}

TEST_CASE("a run of MCUs may begin and end anywhere in a register", "[isa]") {
  Random random(117);
  for (const Sampling sampling : {Sampling::yuv420, Sampling::yuv422, Sampling::gray}) {
    for (std::uint32_t blocks = 1; blocks <= 8; ++blocks) {
      // Noise fills the list of values several times in a run, and gives many bytes to stuff.
      const std::uint32_t width = 256 + 8 * blocks - random.below(8);
      const Picture picture = draw(Pattern::binary_noise, width, 27, 3, random);
      EncoderOptions options = options_for(picture);
      options.sampling = sampling;
      options.quality = blocks % 2 == 0 ? 100 : 10;
      for (const std::uint32_t interval : {0U, 1 + blocks}) {
        options.restart_interval = std::uint16_t(interval);
        check_against_cjpeg(picture, options, random);
      }
    }
  }
}

TEST_CASE("every quality gives cjpeg's file", "[isa]") {
  Random random(102);
  const Picture picture = draw(Pattern::binary_noise, 45, 23, 3, random);
  EncoderOptions options = options_for(picture);
  for (options.quality = 1; options.quality <= 100; ++options.quality) {
    check_against_cjpeg(picture, options, random);
  }
}

TEST_CASE("random pictures and options give cjpeg's file", "[isa]") {
  Random random(103);
  for (int round = 0; round < 400; ++round) {
    const Picture picture = random_picture(random);
    check_against_cjpeg(picture, random_options(picture, random), random);
  }
}

TEST_CASE("custom tables give cjpeg's file", "[isa]") {
  Random random(104);
  for (int round = 0; round < 30; ++round) {
    Table tables[2];
    for (Table& table : tables) {
      const int largest = random.pick({2, 30, 255});
      std::generate(table.begin(), table.end(), [&] { return random.between(1, largest); });
    }
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    options.luminance_table = round % 3 == 0 ? nullptr : &tables[0];
    options.chrominance_table = round % 3 == 1 ? nullptr : &tables[1];
    check_against_cjpeg(picture, options, random);
  }
}

TEST_CASE("optimised Huffman tables give the file of cjpeg -optimize", "[isa]") {
  Random random(105);
  for (int round = 0; round < 80; ++round) {
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    options.optimize = true;
    check_against_cjpeg(picture, options, random);
  }
}

TEST_CASE("the largest coefficients and DC steps give cjpeg's file", "[isa]") {
  Random random(106);
  // Squares of saturated colours, from single pixels to whole MCUs.
  for (const std::uint32_t square : {1, 2, 4, 8, 16}) {
    Picture picture(80, 48, 3);
    for (std::size_t i = 0; i < picture.samples.size(); ++i) {
      const std::size_t column = i / 3 % 80 / square;
      const std::size_t row = i / 3 / 80 / square;
      const bool opposed = i % 3 == i / 3 / 80 / 16 + 1;
      picture.samples[i] = ((column + row) % 2 == 0) != opposed ? 255 : 0;
    }
    for (const Sampling sampling : samplings) {
      EncoderOptions options = options_for(picture);
      options.sampling = sampling;
      options.quality = 100;
      check_against_cjpeg(picture, options, random);
    }
  }
}

TEST_CASE("photographs give cjpeg's file", "[isa]") {
  FXDCT_REQUIRE_SHARED_DATA();
  Random random(107);
  const Picture photo = shared_photo("kodak13.png");
  EncoderOptions options = options_for(photo);
  check_against_cjpeg(photo, options, random);
  // So many symbols give codes that have to be cut down to 16 bits.
  options.optimize = true;
  options.quality = 97;
  check_against_cjpeg(photo, options, random);
}

TEST_CASE("extra segments follow the JFIF segment in order", "[isa]") {
  Random random(108);
  const Pieces extra = {{marker::app + 1, Bytes(65533, 0xFF)},
                        {marker::comment, {'h', 'i'}},
                        {marker::app + 15, {}},
                        {marker::app, {0xFF, 0xD9}}};
  std::vector<Segment> segments;
  for (const Piece& piece : extra) {
    segments.push_back({piece.marker, piece.payload.data(), piece.payload.size()});
  }
  const Picture picture = draw(Pattern::scene, 20, 20, 3, random);
  const Frame frame = make_frame(picture, Format::rgb888);
  for (int round = 0; round < 6; ++round) {
    EncoderOptions options = options_for(picture);
    options.optimize = round % 2 == 1;
    options.segments = segments.data();
    options.segment_count = segments.size();
    Pieces expected = take_apart(expected_file(frame, options));
    expected.insert(expected.begin() + 1, extra.begin(), extra.end());
    check_file(frame, options, put_together(expected), random);
  }
}

TEST_CASE("sides of 65535 are encoded and decoded", "[isa]") {
  Random random(109);
  DecoderOptions nearest;
  nearest.upsampling = Upsampling::nearest;
  for (const bool wide : {true, false}) {
    const Picture picture = draw(Pattern::smooth, wide ? 65535 : 2, wide ? 2 : 65535, 3, random);
    // libjpeg-turbo stops at 65500, so it gets the picture in two parts, cut between MCUs.
    const auto part = [&](const Picture& whole, std::uint32_t start) {
      const std::uint32_t length = std::min(65535 - start, 32768U);
      return wide ? crop(whole, start, 0, length, 2) : crop(whole, 0, start, 2, length);
    };
    for (const Isa isa : isas()) {
      CAPTURE(wide, isa);
      EncoderOptions options = options_for(picture);
      options.isa = nearest.isa = isa;
      const Bytes file = run_encoder(make_frame(picture, options.format), options, {}, random);
      const Decoded decoded = run_decoder(file, nearest);
      REQUIRE(decoded.status == Status::ok);
      for (const std::uint32_t start : {0, 32768}) {
        REQUIRE_SAME(part(decoded.pixels, start),
                     expected_pixels(libjpeg::encode(part(picture, start)), nearest));
      }
    }
  }
}

// Hidden, because it takes many seconds: run it by its tag.
TEST_CASE("a picture of 65535 by 65535 is encoded and decoded", "[.huge]") {
  Random random(111);
  const Picture strip = draw(Pattern::flat, 65535, 16, 3, random);
  EncoderOptions options = options_for(strip);
  options.height = 65535;
  Bytes file(70 << 20);
  Bytes workspace(FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(65535));
  Encoder encoder;
  REQUIRE(encoder.start(options, Sink(file.data(), file.size()), workspace.data(),
                        workspace.size()) == Status::ok);
  for (std::uint32_t top = 0; top < 65535; top += 16) {
    REQUIRE(encoder.write(frame_pixels(Format::rgb888, 65535, 16, strip.samples.data()),
                          std::min(16U, 65535 - top)) == Status::ok);
  }
  REQUIRE(encoder.finish() == Status::ok);

  const Picture color = libjpeg::decode(libjpeg::encode(crop(strip, 0, 0, 1, 1)));
  std::uint64_t right_pixels = 0;
  const auto count = [&](const Tile& tile) {
    const bool flat = std::equal(tile.pixels + 3, tile.pixels + tile.size, tile.pixels);
    right_pixels +=
        flat && Bytes(tile.pixels, tile.pixels + 3) == color.samples ? tile.size / 3 : 0;
    return true;
  };
  OpenFile open(std::move(file));
  REQUIRE(open.decode({}, Target(count)) == Status::ok);
  CHECK(right_pixels == std::uint64_t{65535} * 65535);
}

}  // namespace
}  // namespace fxdct::test
