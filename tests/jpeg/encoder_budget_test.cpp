// A byte budget, for whole frames, strips and video. libjpeg-turbo judges the pictures.
#include <algorithm>

#include "jpeg/encoder_checks.hpp"
#include "jpeg/files.hpp"

namespace fxdct::test {
namespace {

constexpr Delivery whole{false};
constexpr Delivery strips{true};

Bytes within_budget(const Picture& picture, const EncoderOptions& options,
                    const Delivery& delivery) {
  Random random(1);
  return run_encoder(make_frame(picture, options.format), options, delivery, random);
}

/// Plain, optimised and progressive, each without and with `compact`.
EncoderOptions options_of_kind(const Picture& picture, int kind) {
  EncoderOptions options = options_for(picture);
  options.compact = kind % 2 != 0;
  options.optimize = kind / 2 != 0;
  options.progressive = kind / 2 == 2;
  return options;
}

constexpr int kinds = 6;

double fill_of(const Bytes& file, const EncoderOptions& options) {
  return static_cast<double>(file.size()) / static_cast<double>(options.max_bytes);
}

/// A scene with grain of up to `grain` levels from row `top` on.
Picture grainy_scene(int grain, std::uint32_t top, Random& random) {
  Picture picture = draw(Pattern::scene, 320, 240, 3, random);
  for (std::size_t i = top * picture.row_size(); i < picture.samples.size(); i += 3) {
    const int change = random.between(-grain, grain);
    for (std::size_t k = i; k < i + 3; ++k) {
      picture.samples[k] =
          static_cast<std::uint8_t>(std::clamp(picture.samples[k] + change, 0, 255));
    }
  }
  return picture;
}

TEST_CASE("any budget holds, with one file for all back ends, sinks and cuts", "[isa][quick]") {
  Random random(160);
  const Bytes note(300, 0xFF);
  const Segment segment{marker::comment, note.data(), note.size()};
  const HuffmanTables standard{{}, {}, {0, 1, 1}, {0, 1, 1}};
  for (int round = 0; round < 120; ++round) {
    // No strip is as high as this.
    const Picture picture =
        draw_any(1 + random.below(random.one_in(6) ? 600 : 80), 51 + random.below(30), 3, random);
    EncoderOptions options = random_options(picture, random);
    options.compact = random.one_in(2);
    options.optimize = random.one_in(4);
    options.progressive = random.one_in(5);
    options.method = random.pick({Method::loeffler, Method::aan});
    options.huffman_tables = random.one_in(12) ? &standard : nullptr;
    options.segments = &segment;
    options.segment_count = random.below(2);
    options.max_bytes =
        smallest_size(options) + (random.below(picture.samples.size()) >> random.below(12));
    const Frame frame = make_frame(picture, options.format, options.range);
    Delivery delivery{random.one_in(2)};
    options.isa = Isa::scalar;
    INFO(describe(options, delivery));
    const Bytes expected = run_encoder(frame, options, delivery, random);
    REQUIRE(expected.size() <= options.max_bytes);
    REQUIRE(libjpeg::decode(expected).height == picture.height);
    for (const Isa isa : isas()) {
      options.isa = isa;
      delivery.chunk = 1 + random.below(random.pick({3, 100, 5000}));
      delivery.busy = random.one_in(2);
      REQUIRE_SAME(run_encoder(frame, options, delivery, random), expected);
    }
  }
}

TEST_CASE("the smallest size is that of cjpeg's file of a grey plane, and it is enough") {
  Random random(161);
  for (int round = 0; round < 60; ++round) {
    const Picture noise =
        draw(Pattern::binary_noise, 1 + random.below(90), 1 + random.below(70), 3, random);
    Picture plane = noise;
    std::fill(plane.samples.begin(), plane.samples.end(), 128);
    EncoderOptions options = options_of_kind(noise, round % kinds);
    options.sampling = random.pick(samplings);
    options.restart_interval = random.pick<std::uint16_t>({0, 0, 1, 7});
    INFO(describe(options));
    const std::size_t smallest = smallest_size(options);
    if (!options.compact) {
      REQUIRE(smallest == expected_file(make_frame(plane, Format::rgb888), options).size());
    }
    options.max_bytes = smallest;
    REQUIRE(within_budget(noise, options, whole).size() == smallest);
    REQUIRE(within_budget(noise, options, strips).size() == smallest);
    --options.max_bytes;
    REQUIRE_THROWS_WITH(within_budget(noise, options, whole), status_text(Status::error_budget));
  }
}

TEST_CASE("a file that fits is the one that the quality gives without a budget") {
  Random random(162);
  const Picture picture = draw(Pattern::scene, 200, 120, 3, random);
  for (int kind = 0; kind < kinds; ++kind) {
    EncoderOptions options = options_of_kind(picture, kind);
    options.quality = 60;
    const Bytes expected = options.compact
                               ? within_budget(picture, options, whole)
                               : expected_file(make_frame(picture, Format::rgb888), options);
    for (const std::size_t budget : {expected.size(), 3 * expected.size(), SIZE_MAX}) {
      BudgetState state{};
      options.budget_state = &state;
      options.max_bytes = budget;
      INFO(describe(options));
      REQUIRE_SAME(within_budget(picture, options, whole), expected);
      CHECK(state.quality == 60);
    }
    options.budget_state = nullptr;
    REQUIRE_SAME(within_budget(picture, options, strips), expected);
  }
}

TEST_CASE("a whole frame fills its budget, and is as good as the best quality that fits") {
  Random random(163);
  const Picture picture = grainy_scene(12, 100, random);
  for (int kind = 0; kind < kinds; ++kind) {
    for (const int quality : {8, 25, 50, 80, 93, 99}) {
      EncoderOptions options = options_of_kind(picture, kind);
      options.restart_interval = quality == 50 ? 5 : 0;
      options.quality = quality;
      const Bytes plain = within_budget(picture, options, whole);
      BudgetState state{};
      options.budget_state = &state;
      options.quality = 100;
      options.max_bytes = plain.size() + plain.size() / 32;
      const Bytes file = within_budget(picture, options, whole);
      INFO(describe(options));
      CHECK(fill_of(file, options) >= 0.97);
      CHECK(fill_of(file, options) <= 1);
      CHECK(state.quality >= quality - 1);
      CHECK(state.quality <= quality + 6);
      // Toward quality 100 a compact file loses its sharpened chroma, and so a little PSNR.
      CHECK(psnr(libjpeg::decode(file), picture) >
            psnr(libjpeg::decode(plain), picture) - (options.compact && quality == 99 ? 0.3 : 0.1));
    }
  }
}

TEST_CASE("a budget scales the caller's tables, and keeps tables that the file leaves out") {
  Random random(164);
  const Picture picture = grainy_scene(12, 0, random);
  Table steps;
  steps.fill(5);
  EncoderOptions options = options_for(picture);
  options.luminance_table = options.chrominance_table = &steps;
  const Bytes peer = expected_file(make_frame(picture, Format::rgb888), options);
  options.max_bytes = peer.size();
  REQUIRE_SAME(within_budget(picture, options, whole), peer);
  options.max_bytes = peer.size() / 2;
  CHECK(fill_of(within_budget(picture, options, whole), options) >= 0.97);

  // cjpeg's headers, up to the coded data, must suit what follows them.
  options.omit = Omit::headers;
  const Bytes data = within_budget(picture, options, whole);
  CHECK(data.size() <= options.max_bytes);
  options.max_bytes = 0;
  Bytes file(peer.begin(),
             peer.end() - std::ptrdiff_t(within_budget(picture, options, whole).size()));
  file.insert(file.end(), data.begin(), data.end());
  CHECK(psnr(libjpeg::decode(file), picture) > psnr(libjpeg::decode(peer), picture) - 6);
}

TEST_CASE("strips of a picture that is far too large are degraded from top to bottom alike") {
  Random random(165);
  const Picture band = crop(grainy_scene(40, 0, random), 0, 0, 320, 64);
  Picture picture(320, 6 * 64, 3);
  for (std::size_t i = 0; i < picture.samples.size(); ++i) {
    picture.samples[i] = band.samples[i % band.samples.size()];
  }
  for (const int kind : {0, 1, 4, 5}) {
    EncoderOptions options = options_of_kind(picture, kind);
    options.any_rows = true;
    options.quality = 95;
    options.max_bytes = 20000;
    const Bytes file = within_budget(picture, options, strips);
    INFO(describe(options));
    CHECK(fill_of(file, options) > 0.85);
    const Picture decoded = libjpeg::decode(file);
    const double middle = psnr(crop(decoded, 0, 128, 320, 64), band);
    for (std::uint32_t top = 0; top < picture.height; top += 64) {
      CHECK(psnr(crop(decoded, 0, top, 320, 64), band) == Approx(middle).margin(1.5));
    }
  }
}

TEST_CASE("video in strips settles within three frames of a change of scene") {
  Random random(166);
  const Picture scenes[] = {grainy_scene(2, 0, random), grainy_scene(50, 80, random),
                            grainy_scene(6, 160, random)};
  for (const int kind : {0, 1, 5}) {
    BudgetState state{};
    for (const Picture& scene : scenes) {
      EncoderOptions options = options_of_kind(scene, kind);
      options.any_rows = true;
      options.quality = 98;
      options.max_bytes = 10000;
      const double best = psnr(libjpeg::decode(within_budget(scene, options, whole)), scene);
      options.budget_state = &state;
      for (int frame = 1; frame <= 5; ++frame) {
        const Bytes file = within_budget(scene, options, strips);
        INFO(describe(options) << ", frame " << frame);
        CHECK(fill_of(file, options) <= 1);
        if (frame >= 3) {
          CHECK(fill_of(file, options) > 0.92);
          CHECK(psnr(libjpeg::decode(file), scene) > best - 0.5);
        }
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::test
