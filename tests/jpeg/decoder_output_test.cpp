// The decoder's outputs beyond RGB: YUV, planes, CMYK, few levels, palettes, and turned pictures.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;
using libjpeg::Space;

constexpr std::uint8_t inks[] = {0, 0, 0,   255, 255, 255, 255, 0,   0,   0,   255, 0,
                                 0, 0, 255, 255, 255, 0,   0,   255, 255, 255, 0,   255};

/// Decodes on every back end by a random route, and requires the same planes from each.
std::vector<Picture> decode_planes(const Bytes& file, DecoderOptions options, Random& random) {
  std::vector<Picture> planes = run_decoder(file, options).planes;
  for (const Isa isa : isas()) {
    options.isa = isa;
    options.any_rows = random.one_in(3);
    const Route route = random_route(random);
    INFO(describe(options, route));
    const Decoded decoded = run_decoder(file, options, route, random);
    REQUIRE(decoded.status == Status::ok);
    for (std::size_t i = 0; i < planes.size(); ++i) {
      REQUIRE_SAME(decoded.planes[i], planes[i]);
    }
  }
  return planes;
}

/// The mean of each cell of a channel, as far as the cell lies in the picture.
Picture cell_means(const Picture& picture, std::uint32_t index, std::uint32_t across,
                   std::uint32_t down) {
  Picture means((picture.width + across - 1) / across, (picture.height + down - 1) / down, 1);
  for (std::uint32_t y = 0; y < means.height; ++y) {
    for (std::uint32_t x = 0; x < means.width; ++x) {
      std::uint32_t sum = 0;
      for (std::uint32_t i = 0; i < across * down; ++i) {
        sum += picture.at(std::min(x * across + i % across, picture.width - 1),
                          std::min(y * down + i / across, picture.height - 1))[index];
      }
      *means.at(x, y) = static_cast<std::uint8_t>((sum + across * down / 2) / (across * down));
    }
  }
  return means;
}

/// Y, U and V of any YUV format, each as a plane.
std::vector<Picture> yuv_of(const std::vector<Picture>& planes, Format format,
                            std::uint32_t width) {
  if (planes.size() == 2) {
    const std::uint32_t u = format == Format::nv12 ? 0 : 1;
    return {planes[0], channel(planes[1], u), channel(planes[1], 1 - u)};
  }
  if (planes.size() == 3) {
    return planes;
  }
  const std::uint32_t first = format == Format::uyvy ? 1 : 0;
  const std::uint32_t u = format == Format::yvyu ? 3 : 1 - first;
  Picture luma(width, planes[0].height, 1);
  for (std::uint32_t i = 0; i < luma.samples.size(); ++i) {
    luma.samples[i] = planes[0].at(i % width / 2, i / width)[first + i % width % 2 * 2];
  }
  return {luma, channel(planes[0], u), channel(planes[0], u ^ 2)};
}

Bytes file_of(const Picture& rgb) {
  Encoding encoding;
  encoding.quality = 95;
  return libjpeg::encode(rgb, encoding);
}

/// What a display shows for the codes of a format with few levels.
Picture shown(const Picture& codes, const DecoderOptions& options) {
  const bool gray = options.format >= Format::gray4 && options.format <= Format::gray1;
  Picture result(codes.width, codes.height, gray ? 1 : 3);
  for (std::size_t i = 0; i < result.samples.size(); ++i) {
    if (gray) {
      result.samples[i] =
          std::uint8_t(codes.samples[i] * 255 / ((1 << row_size(options.format, 8)) - 1));
    } else if (codes.channels == 1) {
      result.samples[i] = options.palette[3 * codes.samples[i / 3] + i % 3];
    } else {
      const std::uint8_t* bytes = &codes.samples[i / 3 * 2];
      const int big = options.format == Format::rgb565_be ? 1 : 0;
      const int bits = i % 3 == 1 ? 6 : 5;
      const int level = (bytes[big] | bytes[1 - big] << 8) >> (i % 3 == 0   ? 11
                                                               : i % 3 == 1 ? 5
                                                                            : 0) &
                        ((1 << bits) - 1);
      result.samples[i] = std::uint8_t(level << (8 - bits) | level >> (2 * bits - 8));
    }
  }
  return result;
}

/// The root mean square difference of the means of 8x8 pixels: what the eye sees from afar.
double blurred_error(const Picture& a, const Picture& b) {
  std::vector<double> sums(a.samples.size() / 64);
  for (std::size_t i = 0; i < a.samples.size(); ++i) {
    const std::size_t cell =
        i / a.row_size() / 8 * (a.width / 8) + i % a.row_size() / a.channels / 8;
    sums[cell * a.channels + i % a.channels] += (a.samples[i] - b.samples[i]) / 64.0;
  }
  return std::sqrt(std::inner_product(sums.begin(), sums.end(), sums.begin(), 0.0) /
                   double(sums.size()));
}

DecoderOptions shaded_options(Format format, Dither dither) {
  DecoderOptions options{format};
  options.dither = dither;
  options.palette = inks;
  options.palette_size = format == Format::indexed2 ? 4 : 8;
  return options;
}

constexpr Format shaded_formats[] = {Format::gray4,     Format::gray2,    Format::gray1,
                                     Format::indexed8,  Format::indexed4, Format::indexed2,
                                     Format::rgb565_le, Format::rgb565_be};

TEST_CASE("a turned picture is djpeg's, turned", "[isa]") {
  Random random(250);
  for (int round = 0; round < 120; ++round) {
    Encoding encoding = ordinary_encoding(random);
    encoding.progressive = round % 5 == 0 ? 1 : 0;
    const Bytes file = make_file(1 + random.below(round % 8 == 0 ? 600 : 70), 1 + random.below(50),
                                 encoding, random);
    DecoderOptions options = random_options(random);
    options.scale = random.pick({1, 1, 2, 8});
    turn_at_random(options, random);
    Picture expected = turned(expected_pixels(file, options), options);
    if (random.one_in(2)) {
      const Rectangle area = options.crop = random_crop(expected.width, expected.height, 1, random);
      expected = crop(expected, area.x, area.y, area.width, area.height);
    }
    INFO(describe(encoding) << ", " << describe(options));
    REQUIRE_SAME(decode_planes(file, options, random)[0], expected);
  }
}

TEST_CASE("YUV holds libjpeg's samples, or their means where it has fewer", "[isa]") {
  Random random(251);
  for (int round = 0; round < 160; ++round) {
    const Encoding encoding = ordinary_encoding(random);
    const bool turns = round % 3 == 0;
    // Mirroring an odd side moves the cells, so that they would lie across the file's.
    const std::uint32_t width = (2 + random.below(round % 8 == 1 ? 600 : 70)) & (turns ? ~1U : ~0U);
    const std::uint32_t height = (2 + random.below(50)) & (turns ? ~1U : ~0U);
    const Bytes file = make_file(width, height, encoding, random);
    DecoderOptions options{random.pick({Format::yuyv, Format::uyvy, Format::yvyu, Format::nv12,
                                        Format::nv21, Format::i420, Format::i422, Format::i444})};
    if (turns) {
      turn_at_random(options, random);
    }
    INFO(width << "x" << height << ", " << describe(encoding) << ", " << describe(options));
    const bool gray = encoding.file == Space::gray;
    const Picture full =
        turned(libjpeg::decode(file, {gray ? Space::gray : Space::ycbcr, 0}), options);
    const std::vector<Picture> yuv =
        yuv_of(decode_planes(file, options, random), options.format, full.width);
    REQUIRE_SAME(yuv[0], channel(full, 0));
    const Format format = options.format;
    const bool quarter = format == Format::nv12 || format == Format::nv21 || format == Format::i420;
    for (const std::uint32_t i : {1U, 2U}) {
      Picture expected =
          cell_means(full, gray ? 0 : i, format == Format::i444 ? 1 : 2, quarter ? 2 : 1);
      if (gray) {
        expected.samples.assign(expected.samples.size(), 128);
      }
      REQUIRE_SAME(yuv[i], expected);
    }
  }
}

TEST_CASE("YUV and planes do not depend on the route at any scale, crop and turn", "[isa]") {
  Random random(252);
  for (int round = 0; round < 120; ++round) {
    Encoding encoding = ordinary_encoding(random);
    if (round % 4 == 0) {
      use_odd_sampling(encoding, random);
    }
    const std::uint32_t side = 1 + random.below(70);
    const Bytes file = make_file(side, side, encoding, random);
    DecoderOptions options{random.pick({Format::uyvy, Format::nv21, Format::i422, Format::planes})};
    options.scale = random.pick({1, 2, 4, 8});
    options.crop = random_crop(side, side, options.scale, random);
    turn_at_random(options, random);
    INFO(side << ", " << describe(encoding));
    CHECK(!decode_planes(file, options, random).empty());
  }
}

TEST_CASE("the planes are the file's own, in any colour space and sampling", "[isa]") {
  Random random(253);
  for (int round = 0; round < 60; ++round) {
    Encoding encoding;
    encoding.file = random.pick({Space::ycbcr, Space::rgb, Space::cmyk});
    encoding.input = encoding.file == Space::cmyk ? Space::cmyk : Space::rgb;
    use_odd_sampling(encoding, random);
    const Bytes file = make_file(1 + random.below(70), 1 + random.below(50), encoding, random);
    const Picture full = libjpeg::decode(file, {encoding.file, 0});
    DecoderOptions options{Format::planes};
    turn_at_random(options, random);
    INFO(describe(encoding) << ", " << describe(options));
    const std::vector<Picture> planes = decode_planes(file, options, random);
    REQUIRE(planes.size() == full.channels);
    for (std::uint32_t i = 0; i < full.channels; ++i) {
      const auto ratio = [&](const auto& factors) {
        return std::uint32_t(*std::max_element(factors.data(), factors.data() + full.channels) /
                             factors[i]);
      };
      REQUIRE_SAME(planes[i],
                   turned(cell_means(full, i, ratio(encoding.horizontal), ratio(encoding.vertical)),
                          options));
    }
  }
}

TEST_CASE("CMYK is libjpeg's, from CMYK and from YCCK", "[isa]") {
  Random random(254);
  for (int round = 0; round < 30; ++round) {
    Encoding encoding;
    encoding.input = Space::cmyk;
    encoding.file = random.pick({Space::cmyk, Space::ycck});
    use_odd_sampling(encoding, random);
    const Bytes file = make_file(1 + random.below(70), 1 + random.below(50), encoding, random);
    DecoderOptions options{Format::cmyk8888, static_cast<Upsampling>(round % 2)};
    turn_at_random(options, random);
    INFO(describe(encoding) << ", " << describe(options));
    REQUIRE_SAME(decode_planes(file, options, random)[0],
                 turned(libjpeg::decode(file, {Space::cmyk, 1 - round % 2}), options));
  }
}

TEST_CASE("without dither each pixel gets the nearest level or colour", "[isa]") {
  Random random(255);
  for (const Format format : {Format::gray4, Format::gray2, Format::gray1, Format::indexed8,
                              Format::indexed4, Format::indexed2}) {
    const Bytes file = make_file(1 + random.below(70), 33, {}, random);
    const DecoderOptions options = shaded_options(format, Dither::none);
    const Picture result = shown(decode_planes(file, options, random)[0], options);
    const Picture exact =
        expected_pixels(file, {result.channels == 1 ? Format::gray8 : Format::rgb888});
    if (result.channels == 1) {
      CHECK(largest_difference(result, exact) <= 255 / ((1 << row_size(format, 8)) - 1) / 2);
      continue;
    }
    for (std::size_t at = 0; at < exact.samples.size(); at += 3) {
      const auto distance = [&](const std::uint8_t* color) {
        return std::inner_product(color, color + 3, &exact.samples[at], 0, std::plus<>(),
                                  [](int a, int b) { return (a - b) * (a - b); });
      };
      for (std::size_t i = 0; i < options.palette_size; ++i) {
        REQUIRE(distance(&result.samples[at]) <= distance(inks + 3 * i));
      }
    }
  }
}

TEST_CASE("dither keeps the tones that plain rounding loses") {
  Picture ramps(128, 64, 3);
  for (std::size_t i = 0; i < ramps.samples.size(); ++i) {
    const std::size_t x = i / 3 % 128;
    const std::size_t y = i / 3 / 128;
    ramps.samples[i] = std::uint8_t(i % 3 == 0 ? 2 * x : i % 3 == 1 ? 60 + x / 2 + y : 200 - y / 8);
  }
  const Bytes file = file_of(ramps);
  for (const Format format : {Format::gray4, Format::gray2, Format::gray1, Format::indexed4,
                              Format::rgb565_le, Format::rgb565_be}) {
    const auto error = [&](Dither dither) {
      const DecoderOptions options = shaded_options(format, dither);
      const Picture result = shown(run_decoder(file, options).pixels, options);
      return blurred_error(
          result, expected_pixels(file, {result.channels == 1 ? Format::gray8 : Format::rgb888}));
    };
    CAPTURE(format);
    CHECK(error(Dither::ordered) < error(Dither::none) / 3);
    CHECK(error(Dither::diffusion) < error(Dither::none) / 3);
  }
}

TEST_CASE("diffusion keeps the brightness of a colour that the palette cannot mix") {
  constexpr std::uint8_t black_and_white[] = {0, 0, 0, 255, 255, 255};
  for (const Bytes& color : {Bytes{200, 40, 30}, Bytes{30, 220, 60}, Bytes{40, 60, 230}}) {
    Picture flat(96, 96, 3);
    for (std::size_t i = 0; i < flat.samples.size(); ++i) {
      flat.samples[i] = color[i % 3];
    }
    DecoderOptions options = shaded_options(Format::indexed8, Dither::diffusion);
    options.palette = black_and_white;
    options.palette_size = 2;
    const Bytes dots = run_decoder(file_of(flat), options).pixels.samples;
    CHECK(255.0 * double(std::count(dots.begin(), dots.end(), 1)) / double(dots.size()) ==
          Approx(0.299 * color[0] + 0.587 * color[1] + 0.114 * color[2]).margin(8));
  }
}

TEST_CASE("dither leaves black and white as they are") {
  for (const int level : {0, 255}) {
    Picture flat(24, 16, 3);
    flat.samples.assign(flat.samples.size(), std::uint8_t(level));
    for (const Format format : shaded_formats) {
      for (const Dither dither : {Dither::ordered, Dither::diffusion}) {
        const DecoderOptions options = shaded_options(format, dither);
        const Bytes result = shown(run_decoder(file_of(flat), options).pixels, options).samples;
        INFO(level << ", " << describe(options));
        CHECK(result == Bytes(result.size(), std::uint8_t(level)));
      }
    }
  }
}

TEST_CASE("dither does not depend on the route, and turns with the picture", "[isa]") {
  Random random(256);
  for (int round = 0; round < 96; ++round) {
    const Encoding encoding = ordinary_encoding(random);
    const std::uint32_t width = 1 + random.below(round % 8 == 0 ? 600 : 70);
    const Bytes file = make_file(width, 45, encoding, random);
    DecoderOptions options =
        shaded_options(shaded_formats[round / 3 % 8], static_cast<Dither>(round % 3));
    options.upsampling = random_options(random).upsampling;
    options.scale = random.pick({1, 1, 2, 8});
    const Picture upright = run_decoder(file, options).pixels;
    if (random.one_in(3)) {
      options.crop = random_crop(width, 45, options.scale, random);
      decode_planes(file, options, random);
    } else {
      turn_at_random(options, random);
      REQUIRE_SAME(decode_planes(file, options, random)[0], turned(upright, options));
    }
  }
}

}  // namespace
}  // namespace fxdct::test
