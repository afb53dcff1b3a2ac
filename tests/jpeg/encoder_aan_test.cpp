// The files of `aan`, whose transform and colour conversion are close to libjpeg's but not equal.
#include <algorithm>
#include <cmath>

#include "jpeg/encoder_checks.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

constexpr Format rgb_formats[] = {Format::rgb888,   Format::bgr888,    Format::rgba8888,
                                  Format::bgra8888, Format::rgb565_le, Format::rgb565_be};

/// Y, Cb or Cr less 128, as JFIF defines them.
double jfif(const std::uint8_t* rgb, int component) {
  const double luma = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
  return component == 0   ? luma - 128
         : component == 1 ? (rgb[2] - luma) / 1.772
                          : (rgb[0] - luma) / 1.402;
}

/// One MCU or more of two colours that alternate in both directions.
Picture chequer(const Picture& colours) {
  Picture picture(16, 16, 3);
  for (std::uint32_t i = 0; i < 16 * 16; ++i) {
    std::copy_n(colours.at((i + i / 16) % 2, 0), 3, picture.at(i % 16, i / 16));
  }
  return picture;
}

/// The mean of a component's first block. At quality 100 the DC term is 8 times that.
double first_mean(const Bytes& file, int component) {
  return libjpeg::coefficients(file, component)[0] / 8.0;
}

Bytes encode_aan(const Frame& frame, EncoderOptions options, Random& random) {
  options.method = Method::aan;
  return run_encoder(frame, options, {}, random);
}

TEST_CASE("aan gives one file on every back end and it is close to cjpeg's", "[isa][quick]") {
  Random random(110);
  for (int round = 0; round < 60; ++round) {
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    options.quality = random.between(90, 100);
    options.optimize = random.one_in(4);
    const Frame frame = make_frame(picture, options.format, options.range);
    const Picture accurate = libjpeg::decode(expected_file(frame, options));
    options.method = Method::aan;
    options.isa = Isa::scalar;
    const Bytes file = run_encoder(frame, options, {}, random);
    INFO(describe(options));
    REQUIRE(psnr(libjpeg::decode(file), accurate) > 36);
    check_file(frame, options, file, random);
  }
}

TEST_CASE("aan's colours follow the JFIF formula", "[isa]") {
  Random random(111);
  for (const Format format : rgb_formats) {
    for (const Sampling sampling :
         {Sampling::yuv420, Sampling::yuv422, Sampling::yuv440, Sampling::yuv444}) {
      for (int round = 0; round < 12; ++round) {
        // Binary noise gives the corners of the colour cube, where a 16-bit sum would wrap.
        Picture colours = draw(round < 8 ? Pattern::binary_noise : Pattern::noise, 2, 1, 3, random);
        if (round % 2 == 0) {
          std::copy_n(colours.at(0, 0), 3, colours.at(1, 0));
        }
        const Picture picture = chequer(colours);
        const Frame frame = make_frame(picture, format);
        EncoderOptions options = options_for(picture, format);
        options.sampling = sampling;
        options.quality = 100;
        options.isa = Isa::scalar;
        const Bytes file = encode_aan(frame, options, random);
        INFO(describe(options));
        for (int component = 0; component < 3; ++component) {
          const double mean =
              (jfif(frame.meaning.at(0, 0), component) + jfif(frame.meaning.at(1, 0), component)) /
              2;
          CAPTURE(round, component);
          REQUIRE(std::abs(first_mean(file, component) - mean) <= 1.5);
        }
        options.method = Method::aan;
        check_file(frame, options, file, random);
      }
    }
  }
}

TEST_CASE("aan keeps every grey as it is") {
  Random random(112);
  for (int level = 0; level < 256; ++level) {
    Picture picture(16, 16, 3);
    std::fill(picture.samples.begin(), picture.samples.end(), level);
    EncoderOptions options = options_for(picture);
    options.quality = 100;
    const Bytes file = encode_aan(make_frame(picture, options.format), options, random);
    REQUIRE_SAME(libjpeg::decode(file), picture);
  }
}

TEST_CASE("aan's files of photographs lose at most 0.1 dB up to quality 90") {
  FXDCT_REQUIRE_SHARED_DATA();
  Random random(113);
  for (const char* name : {"kodak3.png", "kodak13.png", "kodak23.png"}) {
    const Picture photo = crop(shared_photo(name), 128, 128, 384, 256);
    for (const Format format : {Format::rgb888, Format::rgb565_le}) {
      const Frame frame = make_frame(photo, format);
      for (const int quality : {30, 75, 90}) {
        EncoderOptions options = options_for(photo, format);
        options.quality = quality;
        const double exact = psnr(libjpeg::decode(expected_file(frame, options)), frame.meaning);
        const double fast =
            psnr(libjpeg::decode(encode_aan(frame, options, random)), frame.meaning);
        CAPTURE(name, format, quality);
        CHECK(exact - fast <= 0.1);
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::test
