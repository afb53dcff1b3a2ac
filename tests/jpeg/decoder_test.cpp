// The decoder's pixels against djpeg's.
#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;
using libjpeg::Space;

void check_pixels(const Bytes& file, DecoderOptions options, const Picture& expected,
                  Random& random, int tolerance = 0) {
  const std::uint32_t seed = random.next();
  for (const Isa isa : isas()) {
    Random chance(seed);
    options.isa = isa;
    const Route route = random_route(chance);
    INFO(describe(options, route));
    const Decoded decoded = run_decoder(file, options, route, chance);
    REQUIRE(decoded.status == Status::ok);
    REQUIRE(decoded.bytes_used == file.size());
    if (tolerance == 0) {
      REQUIRE_SAME(decoded.pixels, expected);
    } else {
      REQUIRE(largest_difference(decoded.pixels, expected) <= tolerance);
    }
  }
}

void check_against_djpeg(const Bytes& file, const DecoderOptions& options, Random& random) {
  check_pixels(file, options, expected_pixels(file, options), random);
}

/// A file and a way to decode it.
struct Trial {
  Trial(const Encoding& encoding, Random& random) : options(random_options(random)) {
    // Mostly small, and sometimes wider than any back end's run of blocks.
    const bool wide = random.one_in(8);
    width = 1 + random.below(wide ? 1200 : 100);
    height = 1 + random.below(wide ? 36 : 70);
    file = make_file(width, height, encoding, random);
    text = std::to_string(width) + "x" + std::to_string(height) + ", " + describe(encoding);
  }

  void scale(Random& random) { options.scale = random.pick({2, 4, 8}); }
  void crop(Random& random) { options.crop = random_crop(width, height, options.scale, random); }

  void perhaps_scale_and_crop(Random& random) {
    if (random.one_in(3)) {
      scale(random);
    }
    if (random.one_in(3)) {
      crop(random);
    }
  }

  void check(Random& random) const {
    INFO(text);
    check_against_djpeg(file, options, random);
  }

  DecoderOptions options;
  std::uint32_t width;
  std::uint32_t height;
  Bytes file;
  std::string text;
};

/// Any sampling and scans.
Encoding any_encoding(Random& random, Space space) {
  Encoding encoding = ordinary_encoding(random);
  encoding.file = space;
  encoding.input = space == Space::ycbcr ? Space::rgb : space == Space::ycck ? Space::cmyk : space;
  if (random.one_in(2)) {
    use_odd_sampling(encoding, random);
  }
  if (random.one_in(4)) {
    use_progressive_script(encoding, random);
  } else if (random.one_in(3)) {
    use_separate_scans(encoding, random);
  }
  return encoding;
}

/// Grey, 4:4:4, 4:2:2, 4:4:0 and 4:2:0.
std::vector<Encoding> common_samplings() {
  std::vector<Encoding> all = {libjpeg::gray_encoding(90)};
  for (int factors = 0; factors < 4; ++factors) {
    Encoding& encoding = all.emplace_back();
    encoding.quality = 90;
    encoding.horizontal[0] = 1 + factors % 2;
    encoding.vertical[0] = 1 + factors / 2;
  }
  return all;
}

TEST_CASE("every output format from every common sampling gives djpeg's pixels", "[isa][quick]") {
  Random random(200);
  for (const Encoding& encoding : common_samplings()) {
    const Picture noise =
        draw(Pattern::noise, 141, 35, encoding.file == Space::gray ? 1 : 3, random);
    const Bytes file = libjpeg::encode(noise, encoding);
    INFO(describe(encoding));
    for (const Format format : output_formats) {
      for (const Upsampling upsampling : {Upsampling::smooth, Upsampling::nearest}) {
        check_against_djpeg(file, {format, upsampling}, random);
      }
    }
  }
}

TEST_CASE("every small size gives djpeg's pixels at every scale", "[isa]") {
  Random random(201);
  for (const Encoding& encoding : common_samplings()) {
    for (std::uint32_t size = 1; size <= 35; ++size) {
      const std::uint32_t other = 1 + random.below(35);
      for (const auto& [width, height] : {std::pair(size, other), {other, size}}) {
        const Bytes file = make_file(width, height, encoding, random);
        INFO(width << "x" << height << ", " << describe(encoding));
        check_against_djpeg(file, {}, random);
        DecoderOptions options = random_options(random);
        options.scale = 1U << size % 4;
        check_against_djpeg(file, options, random);
      }
    }
  }
}

TEST_CASE("random baseline files give djpeg's pixels", "[isa]") {
  Random random(202);
  for (int round = 0; round < 300; ++round) {
    Trial(ordinary_encoding(random), random).check(random);
  }
}

TEST_CASE("scaling gives the pixels of djpeg -scale", "[isa]") {
  Random random(203);
  for (int round = 0; round < 200; ++round) {
    Trial trial(ordinary_encoding(random), random);
    trial.scale(random);
    trial.check(random);
  }
}

TEST_CASE("a crop is that rectangle of the whole picture at any scale", "[isa]") {
  Random random(204);
  for (int round = 0; round < 100; ++round) {
    Trial trial(ordinary_encoding(random), random);
    for (int repeat = 0; repeat < 3; ++repeat) {
      trial.crop(random);
      trial.check(random);
      trial.scale(random);
      trial.options.scale = repeat == 0 ? 1 : trial.options.scale;
    }
  }
}

TEST_CASE("common_only gives the same pixels for common files", "[isa]") {
  Random random(215);
  for (int round = 0; round < 200; ++round) {
    Trial trial(ordinary_encoding(random), random);
    trial.perhaps_scale_and_crop(random);
    trial.options.common_only = true;
    // Nearest upsampling without a crop has a pipeline of its own.
    trial.options.upsampling = random.one_in(4) ? Upsampling::smooth : Upsampling::nearest;
    trial.check(random);
  }
}

TEST_CASE("common_only refuses the other files") {
  std::vector<Encoding> others(6);
  others[0].progressive = 1;
  others[1].scan_count = 2;
  others[1].scans = {{{1}, {6}}};
  others[2].file = Space::rgb;
  others[3].input = others[3].file = Space::cmyk;
  others[4].horizontal = {4, 1, 1};
  others[5].horizontal = {2, 2, 1};
  for (const Encoding& encoding : others) {
    for (const Upsampling upsampling : {Upsampling::smooth, Upsampling::nearest}) {
      DecoderOptions options{Format::rgb888, upsampling};
      options.common_only = true;
      INFO(describe(encoding) << ", " << describe(options));
      OpenFile open(scene_file(20, 20, encoding));
      CHECK(open.decoder.workspace_size(options) == 0);
      CHECK(open.decode(options, open.target()) == Status::error_uncommon);
    }
  }
}

TEST_CASE("any whole sampling ratio gives djpeg's pixels", "[isa]") {
  Random random(205);
  for (int round = 0; round < 250; ++round) {
    Encoding encoding = ordinary_encoding(random);
    use_odd_sampling(encoding, random);
    Trial trial(encoding, random);
    trial.perhaps_scale_and_crop(random);
    trial.check(random);
  }
}

TEST_CASE("separate scans give djpeg's pixels", "[isa]") {
  Random random(206);
  for (int round = 0; round < 80; ++round) {
    Encoding encoding = ordinary_encoding(random);
    if (round % 2 == 0) {
      use_odd_sampling(encoding, random);
    }
    use_separate_scans(encoding, random);
    Trial trial(encoding, random);
    trial.perhaps_scale_and_crop(random);
    trial.check(random);
  }
}

TEST_CASE("separate scans may have more than 10 blocks in an MCU", "[isa]") {
  Random random(207);
  Encoding encoding;
  encoding.horizontal = {4, 4, 2};
  encoding.vertical = {4, 2, 4};
  encoding.scan_count = 3;
  encoding.scans = {{{1}, {2}, {4}}};
  for (int round = 0; round < 8; ++round) {
    Trial(encoding, random).check(random);
  }
}

TEST_CASE("progressive files with any script give djpeg's pixels", "[isa]") {
  Random random(208);
  for (int round = 0; round < 150; ++round) {
    Encoding encoding = ordinary_encoding(random);
    if (random.one_in(4)) {
      use_odd_sampling(encoding, random);
    }
    encoding.progressive = round % 3 == 0 ? 1 : 0;
    if (encoding.progressive == 0) {
      use_progressive_script(encoding, random);
    }
    Trial trial(encoding, random);
    trial.perhaps_scale_and_crop(random);
    trial.check(random);
  }
}

TEST_CASE("the longest end-of-band runs give djpeg's pixels", "[isa]") {
  Random random(209);
  Encoding encoding = libjpeg::gray_encoding(75);
  encoding.progressive = 1;
  // More than 32767 blocks without AC, between two that have some.
  Picture picture(1456, 1456, 1);
  picture.samples.front() = picture.samples.back() = 255;
  DecoderOptions options{Format::gray8};
  options.crop = {1440, 1440, 16, 16};
  check_against_djpeg(libjpeg::encode(picture, encoding), options, random);
}

TEST_CASE("16-bit tables give djpeg's pixels", "[isa]") {
  Random random(210);
  for (int quality = 1; quality <= 20; ++quality) {
    Encoding encoding = ordinary_encoding(random);
    encoding.quality = quality;
    encoding.baseline = 0;
    const Trial trial(encoding, random);
    REQUIRE(OpenFile(trial.file).info.kind == Kind::extended);
    trial.check(random);
  }
}

TEST_CASE("RGB files give djpeg's pixels", "[isa]") {
  Random random(211);
  for (int round = 0; round < 60; ++round) {
    Trial trial(any_encoding(random, Space::rgb), random);
    trial.perhaps_scale_and_crop(random);
    REQUIRE(OpenFile(trial.file).info.color_space == ColorSpace::rgb);
    trial.check(random);
  }
}

TEST_CASE("CMYK and YCCK files give djpeg's pixels within 1", "[isa]") {
  Random random(212);
  for (int round = 0; round < 60; ++round) {
    const bool ycck = round % 2 == 0;
    Trial trial(any_encoding(random, ycck ? Space::ycck : Space::cmyk), random);
    trial.perhaps_scale_and_crop(random);
    trial.options.format = Format::rgb888;
    INFO(trial.text);
    REQUIRE(OpenFile(trial.file).info.color_space == (ycck ? ColorSpace::ycck : ColorSpace::cmyk));
    const Picture rgb = expected_ink_pixels(trial.file, trial.options);
    check_pixels(trial.file, trial.options, rgb, random, 1);

    Picture gray(rgb.width, rgb.height, 1);
    for (std::size_t i = 0; i < gray.samples.size(); ++i) {
      const std::uint8_t* pixel = &rgb.samples[3 * i];
      gray.samples[i] =
          std::uint8_t((299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2] + 500) / 1000);
    }
    trial.options.format = Format::gray8;
    check_pixels(trial.file, trial.options, gray, random, 2);
  }
}

TEST_CASE("aan gives one picture on every back end and it is close to djpeg's", "[isa][quick]") {
  Random random(213);
  for (int round = 0; round < 60; ++round) {
    Trial trial(any_encoding(random, random.pick({Space::ycbcr, Space::gray})), random);
    trial.perhaps_scale_and_crop(random);
    trial.options.format = Format::rgb888;
    trial.options.method = Method::aan;
    trial.options.isa = Isa::scalar;
    INFO(trial.text);
    const Picture scalar = run_decoder(trial.file, trial.options).pixels;
    REQUIRE(largest_difference(scalar, expected_pixels(trial.file, trial.options)) <= 10);
    check_pixels(trial.file, trial.options, scalar, random);
  }
}

TEST_CASE("the conformance files and the files from devices give djpeg's pixels", "[isa]") {
  FXDCT_REQUIRE_SHARED_DATA();
  Random random(214);
  for (const char* folder : {"jpeg/conformance", "jpeg/real"}) {
    for (const std::string& path : shared_files(folder)) {
      const Bytes file = read_file(path);
      const bool inks = OpenFile(file).info.component_count == 4;
      // The largest file would take as long under QEMU as all the others.
      const std::uint32_t scale = file.size() > 100000 ? 8 : 1U << random.below(4);
      for (DecoderOptions options :
           {DecoderOptions{}, {Format::rgb888, Upsampling::nearest, scale}}) {
        const Picture expected = (inks ? expected_ink_pixels : expected_pixels)(file, options);
        const std::uint32_t seed = random.next();
        for (const Isa isa : isas()) {
          Random chance(seed);
          options.isa = isa;
          const Route route = random_route(chance);
          INFO(path << ": " << describe(options, route));
          const Decoded decoded = run_decoder(file, options, route, chance);
          REQUIRE(decoded.status == Status::ok);
          CHECK(largest_difference(decoded.pixels, expected) <= (inks ? 1 : 0));
        }
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::test
