// Multi-scan files in little memory, arithmetic coding, 12 bits, late heights and coefficients.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;
using libjpeg::Space;

void check_routes(const Bytes& file, DecoderOptions options, const Picture& expected, Status status,
                  Random& random) {
  for (const Isa isa : isas()) {
    options.isa = isa;
    const Route route = random_route(random);
    INFO(describe(options, route));
    const Decoded decoded = run_decoder(file, options, route, random);
    REQUIRE(decoded.status == status);
    REQUIRE_SAME(decoded.pixels, expected);
  }
}

DecoderOptions any_view(std::uint32_t width, std::uint32_t height, Random& random) {
  DecoderOptions options = random_options(random);
  options.scale = random.pick({1, 1, 2, 4, 8});
  options.crop = random.one_in(3) ? random_crop(width, height, options.scale, random) : Rectangle{};
  return options;
}

Encoding any_scans(Random& random) {
  Encoding encoding = ordinary_encoding(random);
  if (random.one_in(3)) {
    use_odd_sampling(encoding, random);
  }
  if (random.one_in(4)) {
    use_separate_scans(encoding, random);
  } else if (!random.one_in(3)) {
    use_progressive_script(encoding, random);
  }
  return encoding;
}

Pieces::iterator find_frame(Pieces& pieces) {
  return std::find_if(pieces.begin(), pieces.end(), [](const Piece& piece) {
    return piece.marker >> 4 == 0xC && piece.marker % 4 != 3 &&
           (piece.marker == 0xC0 || piece.marker % 4 != 0);
  });
}

Bytes with_size(const Bytes& file, std::uint32_t width, std::uint32_t height) {
  Pieces pieces = take_apart(file);
  const Bytes size = {std::uint8_t(height >> 8), std::uint8_t(height), std::uint8_t(width >> 8),
                      std::uint8_t(width)};
  std::copy(size.begin(), size.end(), find_frame(pieces)->payload.begin() + 1);
  return put_together(pieces);
}

DecoderPlan plan_of(const Bytes& file, const DecoderOptions& options, bool seekable) {
  Source source(file.data(), file.size());
  source.open_ended = !seekable;
  Decoder decoder;
  Info info;
  DecoderPlan plan{};
  REQUIRE(decoder.read_header(source, info) == Status::ok);
  REQUIRE(decoder.make_plan(options, plan) == Status::ok);
  return plan;
}

TEST_CASE("a multi-scan file gives djpeg's pixels in the least workspace", "[isa]") {
  Random random(270);
  for (int round = 0; round < 40; ++round) {
    Encoding encoding = any_scans(random);
    encoding.progressive = encoding.scan_count == 0 ? 1 : 0;
    encoding.arithmetic = round % 8 == 1 ? 1 : 0;
    encoding.optimize = 0;
    // Only in a picture this wide is a run smaller than a row by more than the cursors take.
    const std::uint32_t width = (FXDCT_SMALL_MEMORY ? 300 : 4000) + random.below(50);
    const std::uint32_t height = 20 + random.below(40);
    const Bytes file = make_file(width, height, encoding, random);
    DecoderOptions options = any_view(width, height, random);
    const Picture expected = expected_pixels(file, options);
    for (const Isa isa : isas()) {
      options.isa = isa;
      const Route route{random.pick({0U, 700U}), true, Feed::seekable, random.one_in(2), 0};
      INFO(width << "x" << height << ", " << describe(encoding) << ", "
                 << describe(options, route));
      const Decoded decoded = run_decoder(file, options, route, random);
      REQUIRE(decoded.status == Status::ok);
      REQUIRE_SAME(decoded.pixels, expected);
      REQUIRE(decoded.bytes_used == file.size());
    }
  }
}

TEST_CASE("where the source can seek, the least workspace does not grow with the picture") {
  const Bytes file = scene_file(16, 16, progressive_encoding());
  const DecoderOptions nearest{Format::rgb565_le, Upsampling::nearest};
  CHECK(plan_of(with_size(file, 8000, 64), nearest, true).least_workspace_size ==
        plan_of(with_size(file, 65535, 64000), nearest, true).least_workspace_size);
  const OpenFile large(with_size(file, 12000, 8334));
  CHECK(large.info.least_workspace_size < 1'000'000);
  CHECK(large.info.least_workspace_size < large.info.workspace_size);
}

TEST_CASE("where it cannot, the store shrinks with grey, a crop and 1/8") {
  const Bytes file = with_size(scene_file(16, 16, progressive_encoding()), 4000, 4000);
  const auto bytes_a_pixel = [&](Format format, std::uint32_t scale, Rectangle crop) {
    return double(plan_of(file, {format, Upsampling::nearest, scale, crop}, false)
                      .least_workspace_size) /
           16e6;
  };
  CHECK(bytes_a_pixel(Format::rgb888, 1, {}) == Approx(3).margin(0.02));
  CHECK(bytes_a_pixel(Format::gray8, 1, {}) < 2.02);
  CHECK(bytes_a_pixel(Format::rgb888, 8, {}) < 1.05);
  CHECK(bytes_a_pixel(Format::gray8, 8, {}) < 0.05);
  CHECK(bytes_a_pixel(Format::rgb888, 1, {1800, 1800, 400, 400}) < 0.2);
}

TEST_CASE("an incomplete progressive file is smoothed as djpeg smooths it", "[isa]") {
  Random random(271);
  for (int round = 0; round < 60; ++round) {
    Encoding encoding = ordinary_encoding(random);
    use_progressive_script(encoding, random);
    encoding.scan_count = round % 2 == 0 ? 0 : encoding.scan_count;
    encoding.progressive = 1;
    encoding.restart_interval = 0;
    const std::uint32_t width = 1 + random.below(round % 6 == 0 ? 3000 : 90);
    const std::uint32_t height = 1 + random.below(90);
    Pieces pieces = take_apart(make_file(width, height, encoding, random));
    const auto first = find(pieces, marker::scan) + 1;
    pieces.erase(first + random.below(std::size_t(pieces.end() - first)), pieces.end() - 1);
    const Bytes file = put_together(pieces);
    const DecoderOptions options = any_view(width, height, random);
    INFO(width << "x" << height << ", " << describe(encoding) << ", " << pieces.size()
               << " pieces");
    const Status status = run_decoder(file).status;  // a warning if a component has no scan
    REQUIRE(!is_error(status));
    check_routes(file, options, expected_pixels(file, options), status, random);
  }
}

TEST_CASE("a scan that builds on a missing one gives a warning that says so") {
  const Pieces whole = take_apart(scene_file(30, 30, progressive_encoding()));
  Random random(272);
  for (const int dropped : {0, 1, 5}) {
    Pieces pieces = whole;
    int seen = 0;
    pieces.erase(std::find_if(pieces.begin(), pieces.end(), [&](const Piece& piece) {
      return piece.marker == marker::scan && seen++ == dropped;
    }));
    CAPTURE(dropped);
    CHECK(run_decoder(put_together(pieces), {}, random_route(random), random).status ==
          Status::warning_scan_order);
  }
}

TEST_CASE("a sequential scan that repeats a component is ignored, with a warning") {
  Encoding encoding;
  encoding.scan_count = 3;
  encoding.scans = {{{1}, {2}, {4}}};
  const Bytes sound = scene_file(300, 30, encoding);
  Pieces pieces = take_apart(sound);
  Piece repeated = *find(pieces, marker::scan);
  repeated.trailer.resize(20);
  repeated.trailer.back() = 0;
  pieces.insert(pieces.end() - 1, repeated);
  Random random(278);
  for (int round = 0; round < 6; ++round) {
    check_routes(put_together(pieces), {}, expected_pixels(sound), Status::warning_damaged, random);
  }
}

TEST_CASE("scans with no data touch no more of the store than their first row") {
  Pieces pieces = take_apart(with_size(scene_file(8, 8, progressive_encoding()), 2000, 2000));
  for (Piece& piece : pieces) {
    piece.trailer.clear();
  }
  OpenFile open(put_together(pieces));
  Trickle trickle(open.file, 1);
  std::uint8_t chunk[100];
  open.source = Source(chunk, sizeof chunk, trickle);
  REQUIRE(open.decoder.read_header(open.source, open.info) == Status::ok);
  Bytes workspace(open.info.workspace_size, 0xA5);
  const auto ignore = [](const Tile& /*tile*/) { return true; };
  CHECK(open.decoder.decode({}, Target(ignore), workspace.data(), workspace.size()) ==
        Status::warning_damaged);
  CHECK(std::count(workspace.begin(), workspace.end(), 0xA5) >
        std::ptrdiff_t(workspace.size() / 20 * 19));
}

TEST_CASE("arithmetic coding gives djpeg's pixels", "[isa]") {
  Random random(273);
  for (int round = 0; round < 90; ++round) {
    Encoding encoding = any_scans(random);
    encoding.arithmetic = 1;
    encoding.optimize = 0;
    if (round % 2 == 0) {
      const int lower = random.between(0, 5);
      encoding.conditioning = {lower, lower + random.between(0, 6), random.between(1, 63)};
    }
    const std::uint32_t width = 1 + random.below(round % 8 == 0 ? 600 : 80);
    const std::uint32_t height = 1 + random.below(60);
    const Bytes file = make_file(width, height, encoding, random);
    const DecoderOptions options = any_view(width, height, random);
    INFO(width << "x" << height << ", " << describe(encoding));
    REQUIRE(OpenFile(file).info.arithmetic);
    check_routes(file, options, expected_pixels(file, options), Status::ok, random);
  }
}

TEST_CASE("a height that follows the first scan is found where the source can seek") {
  Random random(274);
  for (const Encoding& encoding : {Encoding{}, progressive_encoding()}) {
    const Bytes plain = scene_file(64, 43, encoding);
    for (const std::uint32_t claim : {0, 65535, 100}) {
      Pieces pieces = take_apart(with_size(plain, 64, claim));
      pieces.insert(find(pieces, marker::scan) + 1, {0xDC, {0, 43}});
      const Bytes file = put_together(pieces);
      CAPTURE(encoding.progressive, claim);
      const Decoded decoded = run_decoder(file);
      REQUIRE(decoded.status == Status::ok);
      REQUIRE_SAME(decoded.pixels, expected_pixels(plain));
      if (claim != 100) {
        REQUIRE_SAME(run_decoder(file, {}, {9, true, Feed::seekable}, random).pixels,
                     decoded.pixels);
      }
      if (claim != 65535) {
        const Decoded streamed = run_decoder(file, {}, {9}, random);
        CHECK(streamed.status ==
              (claim == 0 ? Status::error_unsupported_dnl : Status::warning_damaged));
        CHECK(streamed.pixels.height == claim);
      }
    }
  }
}

/// The same blocks in a 12-bit file, with their steps times `gain`.
Bytes deepened(const Bytes& file, int gain) {
  Pieces pieces = take_apart(file);
  find_frame(pieces)->payload[0] = 12;
  find_frame(pieces)->marker |= find_frame(pieces)->marker == marker::baseline ? 1 : 0;
  for (Piece& piece : pieces) {
    if (piece.marker == marker::quantisation_tables) {
      Bytes wide = {std::uint8_t(16 + piece.payload[0])};
      for (std::size_t k = 1; k <= 64; ++k) {
        wide = wide + Bytes{std::uint8_t(piece.payload[k] * gain >> 8),
                            std::uint8_t(piece.payload[k] * gain)};
      }
      piece.payload = wide;
    }
  }
  return put_together(pieces);
}

int word_at(const Picture& picture, std::size_t index) {
  std::uint16_t word = 0;
  std::memcpy(&word, &picture.samples[2 * index], 2);
  return word;
}

TEST_CASE("12-bit samples are the inverse DCT of the definition, shifted by 2048") {
  Random random(275);
  for (const Pattern pattern : {Pattern::scene, Pattern::binary_noise}) {
    Encoding encoding = libjpeg::gray_encoding(75);
    encoding.tables[0].fill(3);
    const Bytes shallow = libjpeg::encode(draw(pattern, 32, 8, 1, random), encoding);
    const std::vector<std::int16_t> blocks = libjpeg::coefficients(shallow);
    const Decoded decoded = run_decoder(deepened(shallow, 16), {Format::gray16});
    REQUIRE((decoded.status == Status::ok && decoded.info.precision == 12));
    const auto basis = [](std::size_t x, std::size_t u) {
      return std::cos(double(2 * x + 1) * double(u) * M_PI / 16) / (u == 0 ? std::sqrt(8.0) : 2);
    };
    for (std::size_t at = 0; at < 256; ++at) {
      double sum = 2048;
      for (std::size_t k = 0; k < 64; ++k) {
        sum += 48 * blocks[at % 32 / 8 * 64 + k] * basis(at % 8, k % 8) * basis(at / 32, k / 8);
      }
      REQUIRE(std::abs(word_at(decoded.pixels, at) - std::clamp(sum, 0.0, 4095.0)) < 1.5);
    }
  }
}

TEST_CASE("a 12-bit file goes through every stage as its 8-bit twin does in libjpeg", "[isa]") {
  Random random(276);
  for (int round = 0; round < 60; ++round) {
    Encoding encoding = any_scans(random);
    encoding.arithmetic = round % 5 == 0 ? 1 : 0;
    encoding.optimize = 0;
    const std::uint32_t width = 1 + random.below(round % 8 == 0 ? 600 : 60);
    const std::uint32_t height = 1 + random.below(50);
    const Bytes shallow = make_file(width, height, encoding, random);
    const Bytes file = deepened(shallow, 16);
    DecoderOptions options = any_view(width, height, random);
    options.format = round % 3 == 0 ? Format::gray8 : Format::rgb888;
    INFO(width << "x" << height << ", " << describe(encoding) << ", " << describe(options));
    // Its samples are 16 times as large, and its roundings 16 times as fine.
    const Picture twin = expected_pixels(shallow, options);
    const Picture narrowed = run_decoder(file, options).pixels;
    options.format = round % 3 == 0 ? Format::gray16 : Format::rgb161616;
    const Picture deep = run_decoder(file, options).pixels;
    int largest = 0;
    for (std::size_t i = 0; i < twin.samples.size(); ++i) {
      largest = std::max(largest, std::abs(word_at(deep, i) - 16 * twin.samples[i]));
      REQUIRE(narrowed.samples[i] == std::lround(word_at(deep, i) * 255 / 4095.0));
    }
    REQUIRE(largest <= (round % 3 == 0 ? 24 : 64));
    check_routes(file, options, deep, Status::ok, random);
  }
}

TEST_CASE("the coefficients of any file are libjpeg's") {
  Random random(277);
  Bytes workspace(FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE);
  for (int round = 0; round < 60; ++round) {
    Encoding encoding = any_scans(random);
    encoding.arithmetic = round % 4 == 0 ? 1 : 0;
    encoding.optimize = round % 4 == 1 ? 1 : 0;
    encoding.tables[0].fill(5);
    encoding.tables[1].fill(6);
    const Bytes file = make_file(1 + random.below(70), 1 + random.below(50), encoding, random);
    INFO(describe(encoding));
    Source source = Source::in_pieces();
    std::size_t given = 0;
    const auto complete = [&](auto step) {
      Status status = step();
      for (; status == Status::again || status == Status::need_input; status = step()) {
        if (status == Status::need_input) {
          source.give(file.data() + given,
                      std::min<std::size_t>(1 + random.below(200), file.size() - given));
          given += source.size;
          source.open_ended = source.size > 0;
        }
      }
      return status;
    };
    Decoder decoder;
    Info info;
    fxdct_coefficients picture{};
    REQUIRE(decoder.open(source) == Status::ok);
    REQUIRE(complete([&] { return decoder.parse_header(info); }) == Status::ok);
    REQUIRE(decoder.describe_coefficients(picture) == Status::ok);
    std::vector<std::vector<std::int16_t>> memory;
    for (int c = 0; c < picture.component_count; ++c) {
      fxdct_component& component = picture.components[c];
      component.columns += random.below(3);
      component.blocks = memory.emplace_back(64 * component.columns * component.rows, 77).data();
    }
    REQUIRE(complete([&] {
              return decoder.read_coefficients(picture, workspace.data(), workspace.size());
            }) == Status::ok);
    for (int c = 0; c < picture.component_count; ++c) {
      const fxdct_component& component = picture.components[c];
      const std::vector<std::int16_t> expected = libjpeg::coefficients(file, c);
      const std::size_t most =
          *std::max_element(info.horizontal_sampling.begin(), info.horizontal_sampling.end());
      const std::size_t row =
          64 * ((info.width * component.horizontal_sampling + 8 * most - 1) / (8 * most));
      for (std::size_t y = 0; y < expected.size() / row; ++y) {
        REQUIRE(std::equal(&expected[y * row], &expected[y * row] + row,
                           component.blocks + 64 * y * component.columns));
      }
      CHECK(std::count(component.steps, component.steps + 64, c == 0 ? 5 : 6) == 64);
    }
  }
}

TEST_CASE("two components are refused, unless the caller asks for their planes") {
  Encoding encoding;
  encoding.scan_count = 2;
  encoding.scans = {{{3}, {4}}};
  const Bytes whole = scene_file(20, 20, encoding);
  Pieces pieces = take_apart(whole);
  find(pieces, marker::baseline)->payload.resize(12);
  find(pieces, marker::baseline)->payload[5] = 2;
  pieces.erase(pieces.end() - 2);
  OpenFile open(put_together(pieces));
  CHECK(open.status == Status::error_unsupported_components);
  open.source = Source(open.file.data(), open.file.size());
  REQUIRE(open.decoder.open(open.source, FXDCT_OPEN_ANY_COMPONENTS) == Status::ok);
  REQUIRE(open.decoder.parse_header(open.info) == Status::ok);
  CHECK((open.info.color_space == ColorSpace::unknown && open.decoder.workspace_size() == 0));
  Picture first(20, 20, 1);
  Picture second(10, 10, 1);
  const Planes planes{{first.at(0, 0), second.at(0, 0)}, {}};
  REQUIRE(open.decode({Format::planes}, Target(planes, 20, 20)) == Status::ok);
  const Picture full = libjpeg::decode(whole, {Space::ycbcr, 0});
  REQUIRE_SAME(first, channel(full, 0));
  CHECK(*second.at(7, 9) == full.at(14, 18)[1]);
}

}  // namespace
}  // namespace fxdct::test
