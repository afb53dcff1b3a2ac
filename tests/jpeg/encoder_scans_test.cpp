// Progressive files, scan scripts, the caller's Huffman tables and 12 bits, all from pixels.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "jpeg/encoder_checks.hpp"
#include "jpeg/files.hpp"

namespace fxdct::test {
namespace {

Status start_with(EncoderOptions options) {
  options.width = options.height = 8;
  Bytes workspace(Encoder::workspace_size(options));
  Bytes file(2000);
  return Encoder().start(options, Sink(file.data(), file.size()), workspace.data(),
                         workspace.size());
}

TEST_CASE("progressive files are those of cjpeg -progressive", "[isa][quick]") {
  Random random(150);
  for (int round = 0; round < 100; ++round) {
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    options.progressive = true;
    check_against_cjpeg(picture, options, random);
  }
}

TEST_CASE("progressive photographs are those of cjpeg -progressive", "[isa]") {
  FXDCT_REQUIRE_SHARED_DATA();
  Random random(151);
  const Picture photo = shared_photo("kodak13.png");
  EncoderOptions options = options_for(photo);
  options.progressive = true;
  // At quality 100 a scan overflows the list of symbols.
  for (const int quality : {75, 100}) {
    options.quality = quality;
    check_against_cjpeg(photo, options, random);
  }
}

TEST_CASE("scan scripts give the files of cjpeg -scans", "[isa]") {
  Random random(152);
  for (int round = 0; round < 80; ++round) {
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    options.optimize = random.one_in(2);
    libjpeg::Encoding encoding;
    if (options.format == Format::gray8 || options.sampling == Sampling::gray) {
      encoding = libjpeg::gray_encoding(75);
    }
    (round % 4 == 0 ? use_separate_scans : use_progressive_script)(encoding, random);
    const std::vector<ScriptScan> script = script_of(encoding);
    options.scans = script.data();
    options.scan_count = script.size();
    check_against_cjpeg(picture, options, random);
  }
}

TEST_CASE("each scan can have its own restart interval") {
  Random random(153);
  const Picture picture = draw(Pattern::scene, 40, 40, 3, random);
  // A row has 3 MCUs of all components, 5 blocks of luma, or 3 of chroma.
  const ScriptScan script[] = {
      {7, 0, 0, 0, 0, 3}, {1, 1, 63, 0, 0, 5}, {2, 1, 63, 0, 0, 0}, {4, 1, 63, 0, 0, 3}};
  EncoderOptions options = options_for(picture);
  options.scans = script;
  options.scan_count = 4;
  libjpeg::Encoding encoding = coding_of(options);
  encoding.restart_rows = 1;
  options.restart_interval = 3;
  check_file(make_frame(picture, options.format), options, libjpeg::encode(picture, encoding),
             random);
}

TEST_CASE("a script that makes no valid file is refused") {
  const ScriptScan dc{7, 0, 0, 0, 0, 0};
  const ScriptScan rough_dc{7, 0, 0, 0, 2, 0};
  const std::vector<ScriptScan> scripts[] = {
      {{0, 0, 63, 0, 0, 0}},                       // no component
      {{15, 0, 63, 0, 0, 0}},                      // one too many
      {{3, 0, 63, 0, 0, 0}},                       // one too few
      {{7, 0, 63, 0, 0, 0}, {1, 0, 63, 0, 0, 0}},  // one twice
      {{7, 0, 63, 0, 1, 0}},                       // a shift in a sequential scan
      {{7, 0, 5, 0, 0, 0}},                        // DC and AC together
      {{3, 0, 0, 0, 0, 0}},                        // a component without DC
      {{1, 1, 63, 0, 0, 0}, dc},                   // AC before DC
      {dc, {3, 1, 63, 0, 0, 0}},                   // interleaved AC
      {dc, {1, 5, 4, 0, 0, 0}},
      {dc, {1, 1, 64, 0, 0, 0}},
      {dc, {1, 1, 63, 0, 14, 0}},
      {dc, {1, 1, 63, 1, 0, 0}},                      // refines nothing
      {dc, {1, 1, 9, 0, 0, 0}, {1, 9, 63, 0, 0, 0}},  // bands overlap
      {rough_dc, {7, 0, 0, 2, 0, 0}},                 // two bits at once
      {rough_dc, {7, 0, 0, 1, 0, 0}}};                // skips a bit
  EncoderOptions options;
  for (const std::vector<ScriptScan>& script : scripts) {
    CAPTURE(&script - scripts);
    options.scans = script.data();
    options.scan_count = script.size();
    CHECK(start_with(options) == Status::error_scan_script);
  }
  options.scans = nullptr;
  CHECK(start_with(options) == Status::error_argument);
}

TEST_CASE("the caller's Huffman tables give the file that libjpeg writes with them", "[isa]") {
  Random random(154);
  for (int round = 0; round < 30; ++round) {
    const Picture picture = random_picture(random);
    EncoderOptions options = random_options(picture, random);
    const Frame frame = make_frame(picture, options.format, options.range);
    libjpeg::Encoding fitted = coding_of(options);
    fitted.optimize = 1;
    fitted.first_slot = random.between(1, 4);
    const Bytes expected = libjpeg::transcode(expected_file(frame, options), fitted);

    HuffmanTables tables{};
    for (int c = 0; c < 3; ++c) {
      tables.dc_slot[c] = tables.ac_slot[c] = std::uint8_t((fitted.first_slot + c) % 4);
    }
    const Pieces pieces = take_apart(expected);
    for (const Piece& piece : pieces) {
      if (piece.marker == marker::huffman_tables) {
        (piece.payload[0] < 16 ? tables.dc : tables.ac)[piece.payload[0] % 16] = &piece.payload[1];
      }
    }
    options.huffman_tables = &tables;
    options.optimize = round % 3 == 0;
    check_file(frame, options, expected, random);
  }
}

TEST_CASE("Huffman tables that are unsound or lack a code are refused") {
  HuffmanTables tables{};
  EncoderOptions options;
  options.huffman_tables = &tables;
  const auto table = [](Bytes counts, const Bytes& symbols) {
    counts.resize(16);
    return counts + symbols;
  };
  for (const Bytes& bad : {table({2}, {0, 1}), table({0, 5}, {0, 1, 2, 3, 4}),
                           table({0, 2}, {3, 3}), table({1}, {16}), Bytes(16, 255)}) {
    tables.dc[0] = bad.data();
    CHECK(start_with(options) == Status::error_table);
  }
  const Bytes only_zero = table({1}, {0});
  tables.dc[0] = only_zero.data();
  const Picture black(8, 8, 3);
  options.width = options.height = 8;
  Bytes workspace(Encoder::workspace_size(options));
  Bytes file(2000);
  CHECK(encode(options, Pixels(black.samples.data(), 24), Sink(file.data(), file.size()),
               workspace.data(), workspace.size()) == Status::error_table);
  tables.ac_slot[2] = 2;
  CHECK(start_with(options) == Status::error_missing_table);
  tables.ac_slot[2] = 4;
  CHECK(start_with(options) == Status::error_argument);
}

/// 12-bit samples of one or three channels.
struct DeepPicture {
  int width;
  int height;
  int channels;
  std::vector<std::uint16_t> samples;

  /// A component by JFIF's formulas, less 2048. The picture's edge is repeated.
  [[nodiscard]] double level(int component, int x, int y) const {
    const auto* const at =
        &samples[channels * (std::min(y, height - 1) * width + std::min(x, width - 1))];
    const auto value = [&](int i) { return std::min<double>(at[i % channels], 4095); };
    const double luma = 0.299 * value(0) + 0.587 * value(1) + 0.114 * value(2);
    return component == 0   ? luma - 2048
           : component == 1 ? (value(2) - luma) / 1.772
                            : (value(0) - luma) / 1.402;
  }

  /// Coefficient (u, v) of a block by the definition of the DCT. A sample covers `wide` x `high`
  /// pixels.
  [[nodiscard]] double coefficient(int component, int wide, int high, int left, int top, int u,
                                   int v) const {
    const auto basis = [](int frequency, int at) {
      return std::cos((2 * at + 1) * frequency * std::acos(-1.0) / 16) /
             (frequency == 0 ? std::sqrt(8.0) : 2);
    };
    double sum = 0;
    for (int i = 0; i < 64; ++i) {
      const int y = std::min(top + i / 8, (height - 1) / high);
      double mean = 0;
      for (int k = 0; k < wide * high; ++k) {
        mean +=
            level(component, (left + i % 8) * wide + k % wide, y * high + k / wide) / (wide * high);
      }
      sum += mean * basis(u, i % 8) * basis(v, i / 8);
    }
    return sum;
  }
};

/// libjpeg-turbo's 8-bit build reads the blocks of a 12-bit file that claims to have 8.
void check_deep_blocks(const DeepPicture& picture, const EncoderOptions& options,
                       const Bytes& file) {
  Pieces pieces = take_apart(file);
  Bytes& frame =
      find(pieces, options.progressive ? marker::progressive : marker::baseline + 1)->payload;
  REQUIRE(frame[0] == 12);
  frame[0] = 8;
  for (int c = 0; c < frame[5]; ++c) {
    const int wide = c == 0 ? 1 : frame[7] / 16;
    const int high = c == 0 ? 1 : frame[7] % 16;
    const int columns = (picture.width - 1) / (8 * wide) + 1;
    const Table& steps = c == 0 ? *options.luminance_table : *options.chrominance_table;
    const std::vector<std::int16_t> values = libjpeg::coefficients(put_together(pieces), c);
    double worst = 0;
    for (int i = 0; i < static_cast<int>(values.size()); ++i) {
      const double exact = picture.coefficient(c, wide, high, i / 64 % columns * 8,
                                               i / 64 / columns * 8, i % 8, i / 8 % 8);
      worst = std::max(worst, std::abs(values[i] * steps[i % 64] - exact) - steps[i % 64] / 2.0);
    }
    // Each sample is rounded by up to a half, which over a flat block adds up to 4.
    REQUIRE(worst < 5);
  }
}

TEST_CASE("12-bit files hold the blocks of the definition", "[isa]") {
  Random random(155);
  for (int round = 0; round < 20; ++round) {
    DeepPicture picture{random.between(1, 26), random.between(1, 26), round % 4 == 0 ? 1 : 3, {}};
    for (int i = 0; i < picture.width * picture.height * picture.channels; ++i) {
      picture.samples.push_back(
          std::uint16_t(round % 3 == 0 ? random.pick({0, 4095, 65535}) : random.below(4096)));
    }
    Table tables[2];
    for (Table& table : tables) {
      std::generate(table.begin(), table.end(),
                    [&] { return random.between(1, round % 2 == 0 ? 1 : 40); });
    }
    Frame frame{{Picture(2 * picture.channels * picture.width, picture.height, 1)}, {}};
    std::memcpy(frame.planes[0].samples.data(), picture.samples.data(), 2 * picture.samples.size());
    EncoderOptions options;
    options.width = picture.width;
    options.height = picture.height;
    options.format = picture.channels == 1 ? Format::gray16 : Format::rgb161616;
    options.sampling = samplings[round % 5];
    options.luminance_table = &tables[0];
    options.chrominance_table = &tables[1];
    options.any_rows = random.one_in(2);
    options.progressive = round % 7 == 6;
    INFO(describe(options));
    const Bytes file = run_encoder(frame, options, {}, random);
    check_deep_blocks(picture, options, file);
    check_file(frame, options, file, random);
  }
}

}  // namespace
}  // namespace fxdct::test
