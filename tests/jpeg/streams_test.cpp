// Large single-scan files in the fastest workspace, where several Huffman streams run at once.
#include <algorithm>

#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

DecoderPlan plan_for(const Bytes& file, Isa isa) {
  DecoderOptions options;
  options.isa = isa;
  DecoderPlan plan{};
  REQUIRE(OpenFile(file).decoder.make_plan(options, plan) == Status::ok);
  return plan;
}

std::vector<Isa> streaming_isas() {
  const Bytes file = scene_file(512, 512);
  std::vector<Isa> found;
  for (const Isa isa : available_isas()) {
    const DecoderPlan plan = plan_for(file, isa);
    if (plan.fastest_workspace_size > plan.workspace_size) {
      found.push_back(isa);
    }
  }
  return found;
}

/// Bands of every pattern, so that the streams meet data of very different density.
Bytes banded_file(Random& random) {
  libjpeg::Encoding encoding = ordinary_encoding(random);
  if (random.one_in(5)) {
    use_odd_sampling(encoding, random);
  }
  encoding.restart_interval = random.pick({0, 0, 0, 1, 7, 30, 100, 333});
  Picture picture(512 + random.below(100), 512, encoding.input == libjpeg::Space::gray ? 1 : 3);
  for (std::uint32_t y = 0, rows = 0; y < picture.height; y += rows) {
    rows = std::min(1 + random.below(300), picture.height - y);
    const Picture band = draw_any(picture.width, rows, picture.channels, random);
    std::copy(band.samples.begin(), band.samples.end(), picture.at(0, y));
  }
  return libjpeg::encode(picture, encoding);
}

Route fastest_route(Random& random) {
  Route route = random_route(random);
  route.chunk = random.pick({0, 0, 20000, 200000});
  route.spare = 5;
  return route;
}

void check_against_one_stream(const Bytes& file, Isa isa, Random& random) {
  DecoderOptions options{Format::planes};
  options.isa = isa;
  const Decoded single = run_decoder(file, options);
  const Decoded several = run_decoder(file, options, fastest_route(random), random);
  REQUIRE(several.status == single.status);
  for (std::size_t i = 0; i < single.planes.size(); ++i) {
    REQUIRE_SAME(several.planes[i], single.planes[i]);
  }
}

TEST_CASE("the fastest workspace is under 1 MB more, and only for large single scans") {
  for (const Isa isa : available_isas()) {
    const auto more = [isa](const Bytes& file) {
      const DecoderPlan plan = plan_for(file, isa);
      return plan.fastest_workspace_size - plan.workspace_size;
    };
    CHECK(more(scene_file(160, 120)) == 0);
    CHECK(more(scene_file(512, 512, progressive_encoding())) == 0);
    const std::size_t large = more(scene_file(512, 512));
    CHECK((large > 0) == (isa == Isa::avx2 || isa == Isa::avx512));
    CHECK(large < 1'000'000);
  }
}

TEST_CASE("several streams give djpeg's pixels") {
  const std::vector<Isa> streaming = streaming_isas();
  if (streaming.empty()) {
    FXDCT_SKIP("no back end here has several streams");
  }
  Random random(280);
  for (int round = 0; round < 24; ++round) {
    const Bytes file = banded_file(random);
    DecoderOptions options = random_options(random);
    options.crop = random.one_in(4) ? random_crop(512, 512, 1, random) : Rectangle{};
    const Picture expected = expected_pixels(file, options);
    for (const Isa isa : streaming) {
      options.isa = isa;
      const Route route = fastest_route(random);
      INFO("round " << round << ", " << describe(options, route));
      const Decoded decoded = run_decoder(file, options, route, random);
      REQUIRE(decoded.status == Status::ok);
      REQUIRE(decoded.bytes_used == file.size());
      REQUIRE_SAME(decoded.pixels, expected);
    }
  }
}

TEST_CASE("damage gives the same pixels and status with one stream and with several") {
  const std::vector<Isa> streaming = streaming_isas();
  if (streaming.empty()) {
    FXDCT_SKIP("no back end here has several streams");
  }
  Random random(281);
  for (int round = 0; round < 10; ++round) {
    const Bytes sound = banded_file(random);
    const std::size_t header_size = OpenFile(sound).decoder.bytes_used();
    for (int variant = 0; variant < 5; ++variant) {
      Bytes file = sound;
      for (int count = random.pick({1, 1, 5, 200}); count > 0; --count) {
        const std::size_t at = header_size + random.below(file.size() - header_size);
        file[at] = random.one_in(2) ? file[at] ^ 1 << random.below(8) : random.below(255);
      }
      file.resize(variant == 0 ? header_size + random.below(file.size() - header_size)
                               : file.size());
      INFO("round " << round << ", variant " << variant);
      check_against_one_stream(file, random.pick(streaming), random);
    }
  }
}

/// Gives each table its code of all ones, which JPEG forbids and decoders take.
void complete_codes(Pieces& pieces) {
  for (Piece& piece : pieces) {
    if (piece.marker == marker::huffman_tables) {
      std::size_t longest = 16;
      while (piece.payload[longest] == 0) {
        --longest;
      }
      ++piece.payload[longest];
      piece.payload.push_back(0);
    }
  }
}

void spoil_interval(Piece& interval, int way, Random& random) {
  Bytes& data = interval.trailer;
  switch (way) {
    case 0:  // pads with zeros, or changes the last value
      data.back() &= 0xF0;
      break;
    case 1:  // enough zeros are more blocks than a stream can hold
      data.resize(data.size() + random.pick({1, 40, 25000}), random.pick({0, 0, 0x55, 0xFF}));
      break;
    case 2: data.resize(random.one_in(2) ? 0 : data.size() - 1); break;
    case 3: data = data + data; break;
    default: interval.marker = marker::restart + random.below(8);
  }
}

TEST_CASE("odd restart intervals give the same pixels and status with several streams") {
  const std::vector<Isa> streaming = streaming_isas();
  if (streaming.empty()) {
    FXDCT_SKIP("no back end here has several streams");
  }
  Random random(282);
  libjpeg::Encoding encoding;
  for (const int mcus : {2, 11, 40}) {
    encoding.restart_interval = mcus;
    // In noise an interval ends with the bits of a value, and any bits will do for those.
    encoding.quality = mcus == 2 ? 100 : 95;
    const Picture picture = draw(mcus == 2 ? Pattern::noise : Pattern::scene, 512, 512, 3, random);
    const Pieces sound = take_apart(libjpeg::encode(picture, encoding));
    for (int way = 0; way < 5; ++way) {
      for (const bool complete : {false, true}) {
        Pieces pieces = sound;
        if (complete) {
          complete_codes(pieces);
        }
        for (Piece& piece : pieces) {
          if (piece.marker / 8 == marker::restart / 8 && random.one_in(4 + 100 / mcus)) {
            spoil_interval(piece, way, random);
          }
        }
        INFO(mcus << " MCUs, way " << way << (complete ? ", complete codes" : ""));
        check_against_one_stream(put_together(pieces), random.pick(streaming), random);
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::test
