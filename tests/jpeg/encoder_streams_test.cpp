// Cutting the encoder's input and output, and leaving parts of a file out.
#include <algorithm>
#include <iterator>

#include "jpeg/encoder_checks.hpp"
#include "jpeg/files.hpp"

namespace fxdct::test {
namespace {

Status encode_frame(const Picture& picture, const EncoderOptions& options, const Sink& sink,
                    std::size_t* size = nullptr, std::size_t missing = 0) {
  Bytes workspace(Encoder::workspace_size(options) - missing);
  return encode(options,
                frame_pixels(options.format, picture.width, picture.height, picture.samples.data()),
                sink, workspace.data(), workspace.size(), size);
}

TEST_CASE("strips of any height give cjpeg's file in every format", "[isa][quick]") {
  Random random(130);
  for (const Format format : input_formats) {
    for (const Sampling sampling : samplings) {
      const Picture picture =
          draw(Pattern::noise, 1 + random.below(40), 1 + random.below(70), 3, random);
      const Frame frame = make_frame(picture, format);
      EncoderOptions options = options_for(picture, format);
      options.sampling = sampling;
      options.any_rows = true;
      options.optimize = random.one_in(4);
      const Bytes expected = expected_file(frame, options);
      for (const Isa isa : isas()) {
        options.isa = isa;
        INFO(describe(options));
        REQUIRE_SAME(run_encoder(frame, options, {true}, random), expected);
      }
    }
  }
}

TEST_CASE("a Bayer mosaic of one colour gives that colour at every size") {
  Random random(131);
  for (const Format format :
       {Format::bayer_rggb, Format::bayer_bggr, Format::bayer_grbg, Format::bayer_gbrg}) {
    for (const std::uint32_t side : {2, 3, 16, 17, 18, 33}) {
      const Picture picture = draw(Pattern::flat, side, side, 3, random);
      REQUIRE_SAME(
          run_encoder(make_frame(picture, format), options_for(picture, format), {true}, random),
          libjpeg::encode(picture));
    }
  }
}

TEST_CASE("a busy sink loses nothing with any size of chunk", "[isa][quick]") {
  Random random(132);
  const Bytes note(700, 0xFF);
  const Segment segments[] = {{marker::comment, note.data(), note.size()},
                              {marker::app + 2, nullptr, 0}};
  for (const std::size_t chunk : {1, 2, 3, 7, 8, 9, 20, 64, 333, 4096}) {
    for (int kind = 0; kind < 3; ++kind) {
      const Picture picture =
          chunk < 4096 ? draw_any(40, 20, 3, random) : draw(Pattern::noise, 300, 50, 3, random);
      EncoderOptions options = random_options(picture, random);
      options.optimize = kind == 1;
      options.progressive = kind == 2;
      options.segments = segments;
      options.segment_count = 2;
      const Frame frame = make_frame(picture, options.format, options.range);
      Pieces expected = take_apart(expected_file(frame, options));
      expected.insert(expected.begin() + 1, {{marker::comment, note}, {marker::app + 2, {}}});
      for (const Isa isa : isas()) {
        options.isa = isa;
        const Delivery delivery{random.one_in(2), chunk, true};
        INFO(describe(options, delivery));
        REQUIRE_SAME(run_encoder(frame, options, delivery, random), put_together(expected));
      }
    }
  }
}

TEST_CASE("one call waits for a busy sink and stops at one that fails") {
  Random random(133);
  const Picture picture = draw(Pattern::scene, 24, 24, 3, random);
  std::uint8_t chunk[16];
  Bytes file;
  int calls = 0;
  int failing = 0;
  const auto offer = [&](const std::uint8_t* data, std::size_t size) -> std::ptrdiff_t {
    if (++calls == failing) {
      return calls % 2 == 0 ? -1 : static_cast<std::ptrdiff_t>(size + 1);
    }
    const std::ptrdiff_t taken = calls % 3 == 0 ? static_cast<std::ptrdiff_t>(size) : 0;
    file.insert(file.end(), data, data + taken);
    return taken;
  };
  Sink sink = Sink::offering(chunk, sizeof chunk, offer);
  REQUIRE(encode_frame(picture, options_for(picture), sink) == Status::ok);
  REQUIRE_SAME(file, libjpeg::encode(picture));
  for (failing = calls; failing > 0; --failing) {
    calls = 0;
    REQUIRE(encode_frame(picture, options_for(picture), sink) == Status::error_write);
    REQUIRE(calls == failing);
  }
  CHECK(encode_frame(picture, options_for(picture), Sink::offering(chunk, 0, offer)) ==
        Status::error_argument);
  sink.write = [](void* /*context*/, const std::uint8_t* /*data*/, std::size_t /*size*/) {
    return true;
  };
  CHECK(encode_frame(picture, options_for(picture), sink) == Status::error_argument);
}

TEST_CASE("the workspace that grows with the picture is as stated") {
  Random random(134);
  const Picture picture = draw(Pattern::scene, 50, 30, 3, random);
  EncoderOptions options = options_for(picture);
  options.any_rows = true;
  CHECK(Encoder::workspace_size(options) == FXDCT_ENCODER_ANY_ROWS_WORKSPACE_SIZE(16 * 50 * 3));
  options.format = Format::bayer_rggb;
  options.sampling = Sampling::yuv422;
  CHECK(Encoder::workspace_size(options) == FXDCT_ENCODER_ANY_ROWS_WORKSPACE_SIZE(10 * 52));
  Bytes file(20000);
  for (int kind = 1; kind < 4; ++kind) {
    options = options_for(picture);
    options.any_rows = (kind & 1) != 0;
    options.progressive = (kind & 2) != 0;
    CHECK(encode_frame(picture, options, Sink(file.data(), file.size()), nullptr, 1) ==
          Status::error_workspace);
  }
  options.width = options.height = 65535;
  CHECK(Encoder::workspace_size(options) >= std::min<std::uint64_t>(3ULL << 32, SIZE_MAX));
  static_assert(Encoder::workspace_size() == FXDCT_ENCODER_WORKSPACE_SIZE);
}

TEST_CASE("the resolution gives libjpeg's JFIF segment") {
  Random random(135);
  for (const DensityUnit unit :
       {DensityUnit::aspect, DensityUnit::per_inch, DensityUnit::per_centimeter}) {
    const Picture picture = draw_any(9, 9, 3, random);
    EncoderOptions options = options_for(picture);
    options.density_unit = unit;
    options.x_density = 300;
    options.y_density = std::uint16_t(random.between(1, 65535));
    check_against_cjpeg(picture, options, random);
  }
}

TEST_CASE("what is omitted is all that a file lacks") {
  Random random(136);
  const HuffmanTables standard{{}, {}, {0, 1, 1}, {0, 1, 1}};
  for (int round = 0; round < 8; ++round) {
    const Picture picture = draw_any(30, 20, 3, random);
    EncoderOptions options = random_options(picture, random);
    options.huffman_tables = round % 2 == 0 ? nullptr : &standard;
    const Frame frame = make_frame(picture, options.format, options.range);
    const Bytes whole = expected_file(frame, options);
    const auto without = [&](std::initializer_list<std::uint8_t> markers) {
      Pieces pieces = take_apart(whole);
      for (const std::uint8_t code : markers) {
        remove_all(pieces, code);
      }
      return put_together(pieces);
    };
    const auto check_omitting = [&](Omit omit, const Bytes& expected) {
      options.omit = omit;
      check_file(frame, options, expected, random);
    };
    check_omitting(Omit::jfif, without({marker::app}));
    check_omitting(Omit::quantization_tables, without({marker::quantisation_tables}));
    check_omitting(Omit::jfif | Omit::huffman_tables,
                   without({marker::app, marker::huffman_tables}));
    check_omitting(Omit::tables, without({marker::quantisation_tables, marker::huffman_tables}));

    Pieces headers = take_apart(whole);
    headers.erase(find(headers, marker::scan) + 1, headers.end());
    headers.back().trailer.clear();
    check_omitting(Omit::headers, Bytes(whole.begin() + put_together(headers).size(), whole.end()));

    Pieces tables;
    std::copy_if(headers.begin(), headers.end(), std::back_inserter(tables),
                 [](const Piece& piece) {
                   return piece.marker == marker::quantisation_tables ||
                          piece.marker == marker::huffman_tables;
                 });
    tables.push_back({marker::end, {}});
    options.omit = Omit::picture;
    const std::size_t size = Encoder::workspace_size(options);
    REQUIRE_SAME(run_calls(size, 1000, random_delivery(random), random,
                           [&](Encoder& encoder, const Sink& sink, void* workspace,
                               const Insist& /*insist*/) {
                             REQUIRE(encoder.start(options, sink, workspace, size) == Status::ok);
                           }),
                 put_together(tables));
  }
}

TEST_CASE("what no reader could know cannot be omitted") {
  const Picture picture(8, 8, 3);
  Bytes file(2000);
  for (const Omit omit : {Omit::huffman_tables, Omit::headers, Omit::picture}) {
    for (const bool progressive : {false, true}) {
      EncoderOptions options = options_for(picture);
      options.omit = omit;
      options.progressive = progressive;
      options.optimize = !progressive;
      CHECK(encode_frame(picture, options, Sink(file.data(), file.size())) ==
            Status::error_argument);
    }
  }
}

}  // namespace
}  // namespace fxdct::test
