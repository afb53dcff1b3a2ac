// Compact files: libjpeg-turbo opens them, and they are smaller than its own at the same error.
#include <algorithm>

#include "jpeg/encoder_checks.hpp"

namespace fxdct::test {
namespace {

Bytes encoded(const Picture& picture, const EncoderOptions& options) {
  Random random(1);
  return run_encoder(make_frame(picture, options.format), options, {}, random);
}

EncoderOptions compact_options(const Picture& picture, int quality) {
  EncoderOptions options = options_for(picture);
  options.compact = true;
  options.quality = quality;
  return options;
}

/// Of the files that cjpeg makes, the size of the best that is no better than `decibels`.
double size_from_cjpeg(const Picture& picture, double decibels) {
  libjpeg::Encoding encoding;
  for (int step = 64, quality = 0; step > 0; step /= 2) {
    encoding.quality = std::min(quality + step, 100);
    if (psnr(libjpeg::decode(libjpeg::encode(picture, encoding)), picture) <= decibels) {
      quality = encoding.quality;
    }
    encoding.quality = quality;
  }
  return static_cast<double>(libjpeg::encode(picture, encoding).size());
}

TEST_CASE("compact files are the same on every back end, however they are cut", "[isa][quick]") {
  Random random(150);
  for (int round = 0; round < 150; ++round) {
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    options.compact = true;
    options.optimize = random.one_in(3);
    options.progressive = random.one_in(4);
    options.method = random.pick({Method::loeffler, Method::aan});
    options.isa = Isa::scalar;
    const Frame frame = make_frame(picture, options.format, options.range);
    const Bytes expected = run_encoder(frame, options, {}, random);
    INFO(describe(options));
    REQUIRE(libjpeg::decode(expected).width == picture.width);
    check_file(frame, options, expected, random);
  }
}

TEST_CASE("compact files are smaller than cjpeg's at equal PSNR") {
  Random random(151);
  const Picture picture = draw(Pattern::scene, 320, 240, 3, random);
  for (const Method method : {Method::loeffler, Method::aan}) {
    for (const int quality : {30, 60, 85}) {
      for (const bool smallest : {false, true}) {
        EncoderOptions options = compact_options(picture, quality);
        options.method = method;
        options.optimize = options.progressive = smallest;
        const Bytes file = encoded(picture, options);
        INFO(describe(options));
        CHECK(static_cast<double>(file.size()) <
              0.9 * size_from_cjpeg(picture, psnr(libjpeg::decode(file), picture)));
      }
    }
  }
}

TEST_CASE("a quality gives about cjpeg's error in every sampling") {
  Random random(152);
  const Picture picture = draw(Pattern::scene, 200, 120, 3, random);
  libjpeg::Encoding finest_gray = libjpeg::gray_encoding(100);
  finest_gray.input = libjpeg::Space::rgb;
  const Picture gray = libjpeg::decode(libjpeg::encode(picture, finest_gray));
  for (const Sampling sampling : samplings) {
    for (const int quality : {20, 50, 75, 90}) {
      EncoderOptions options = compact_options(picture, quality);
      options.sampling = sampling;
      const Bytes file = encoded(picture, options);
      const Bytes peer = expected_file(make_frame(picture, Format::rgb888), options);
      const Picture& original = sampling == Sampling::gray ? gray : picture;
      INFO(describe(options));
      CHECK(psnr(libjpeg::decode(file), original) > psnr(libjpeg::decode(peer), original) - 2);
    }
  }
}

TEST_CASE("at quality 100 a compact file of YUV has cjpeg's coefficients") {
  Random random(153);
  const Picture picture = draw(Pattern::binary_noise, 50, 40, 3, random);
  for (const bool optimize : {false, true}) {
    EncoderOptions options = compact_options(picture, 100);
    options.format = Format::i444;
    options.optimize = optimize;
    const Bytes file = encoded(picture, options);
    const Bytes peer = expected_file(make_frame(picture, options.format), options);
    for (const int component : {0, 1, 2}) {
      CHECK(libjpeg::coefficients(file, component) == libjpeg::coefficients(peer, component));
    }
  }
}

TEST_CASE("with the caller's steps, compact only moves levels of luma one nearer to zero") {
  Random random(154);
  const Picture picture = draw(Pattern::scene, 96, 64, 3, random);
  Table steps;
  steps.fill(9);
  EncoderOptions options = compact_options(picture, 75);
  options.format = Format::i444;  // RGB would be converted in another way than cjpeg's
  options.luminance_table = options.chrominance_table = &steps;
  const auto ours = libjpeg::coefficients(encoded(picture, options));
  const auto theirs =
      libjpeg::coefficients(expected_file(make_frame(picture, options.format), options));
  REQUIRE(ours != theirs);
  CHECK(std::equal(ours.begin(), ours.end(), theirs.begin(), [](int level, int rounded) {
    return level == rounded || level == rounded - (rounded > 0) + (rounded < 0);
  }));
}

TEST_CASE("a compact file without Huffman tables uses the standard ones, as MJPEG does") {
  Random random(155);
  const Picture picture = draw(Pattern::scene, 64, 48, 3, random);
  EncoderOptions options = compact_options(picture, 75);
  const Picture expected = libjpeg::decode(encoded(picture, options));
  options.omit = Omit::huffman_tables;
  REQUIRE_SAME(libjpeg::decode(encoded(picture, options)), expected);
}

TEST_CASE("compact and a budget need their exact workspace, and 8-bit pixels") {
  const Bytes pixels(16 * 16 * 6);
  Bytes file(2000);
  for (int kind = 1; kind < 16; ++kind) {
    EncoderOptions options;
    options.width = options.height = 16;
    options.compact = (kind & 1) != 0;
    options.max_bytes = (kind & 2) != 0 ? file.size() : 0;
    options.optimize = (kind & 4) != 0;
    options.progressive = (kind & 8) != 0;
    const auto run = [&](std::size_t missing) {
      Bytes workspace(Encoder::workspace_size(options) - missing);
      return encode(options, Pixels(pixels.data(), 16 * 6), Sink(file.data(), file.size()),
                    workspace.data(), workspace.size());
    };
    INFO(describe(options));
    CHECK(run(0) == Status::ok);
    CHECK(run(1) == Status::error_workspace);
    options.format = Format::rgb161616;
    CHECK(run(0) == ((kind & 3) != 0 ? Status::error_format : Status::ok));

    std::int16_t block[64] = {};
    fxdct_coefficients blocks{};
    blocks.width = blocks.height = 8;
    blocks.component_count = 1;
    fxdct_component& gray = blocks.components[0];
    gray.blocks = block;
    gray.columns = gray.rows = gray.horizontal_sampling = gray.vertical_sampling = 1;
    std::fill_n(gray.steps, 64, 1);
    Bytes workspace(Encoder::workspace_size(options, blocks));
    CHECK(encode_coefficients(options, blocks, Sink(file.data(), file.size()), workspace.data(),
                              workspace.size()) ==
          ((kind & 3) != 0 ? Status::error_argument : Status::ok));
  }
}

}  // namespace
}  // namespace fxdct::test
