// The decoder's header call, workspace, sources, targets and errors.
#include <algorithm>
#include <cstdint>

#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/guarded_buffer.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;

/// A file whose frame header claims another size.
Bytes resized(const Bytes& file, std::uint32_t width, std::uint32_t height) {
  Pieces pieces = take_apart(file);
  for (Piece& piece : pieces) {
    if (piece.marker == marker::baseline || piece.marker == marker::progressive) {
      const Bytes size = {std::uint8_t(height >> 8), std::uint8_t(height), std::uint8_t(width >> 8),
                          std::uint8_t(width)};
      std::copy(size.begin(), size.end(), piece.payload.begin() + 1);
    }
  }
  return put_together(pieces);
}

std::size_t workspace_for(const Bytes& file, const DecoderOptions& options) {
  const OpenFile open(file);
  REQUIRE(open.status == Status::ok);
  return open.decoder.workspace_size(options);
}

void check_refusal(Status expected, void (*spoil)(DecoderOptions&)) {
  OpenFile open(scene_file(40, 30));
  DecoderOptions options;
  spoil(options);
  INFO(describe(options));
  CHECK(open.decoder.workspace_size(options) == 0);
  CHECK(open.decode(options, open.target()) == expected);
  CHECK(open.decode({}, open.target()) == expected);
}

TEST_CASE("the header call describes the file") {
  Encoding encoding;
  encoding.horizontal = {4, 2, 1};
  encoding.vertical = {1, 2, 1};
  encoding.restart_interval = 300;
  const OpenFile open(scene_file(301, 17, encoding));
  REQUIRE(open.status == Status::ok);
  CHECK(open.info.width == 301);
  CHECK(open.info.height == 17);
  CHECK(open.info.kind == Kind::baseline);
  CHECK(open.info.color_space == ColorSpace::ycbcr);
  CHECK(open.info.component_count == 3);
  const auto three = [](const auto& factors) { return Bytes(factors.data(), factors.data() + 3); };
  CHECK(three(open.info.horizontal_sampling) == Bytes{4, 2, 1});
  CHECK(three(open.info.vertical_sampling) == Bytes{1, 2, 1});
  CHECK(open.info.orientation == 1);
  CHECK(open.info.restart_interval == 300);
  CHECK(!open.info.multi_scan);
  CHECK(open.info.workspace_size == open.decoder.workspace_size());

  const Info gray = OpenFile(scene_file(8, 8, libjpeg::gray_encoding(75))).info;
  CHECK((gray.color_space == ColorSpace::gray && gray.component_count == 1));
  const Info progressive = OpenFile(scene_file(8, 8, progressive_encoding())).info;
  CHECK((progressive.kind == Kind::progressive && progressive.multi_scan));
  encoding.scan_count = 2;
  encoding.scans = {{{1}, {6}}};
  const Info separate = OpenFile(scene_file(8, 8, encoding)).info;
  CHECK((separate.kind == Kind::baseline && separate.multi_scan));
}

TEST_CASE("the decoder's workspace size is exact at every alignment", "[isa]") {
  Random random(220);
  for (std::size_t gap = 0; gap < 64; ++gap) {
    Encoding encoding = ordinary_encoding(random);
    encoding.progressive = gap % 3 == 0 ? 1 : 0;
    const Bytes file = make_file(70, 20, encoding, random);
    DecoderOptions options{Format::rgb888, random_options(random).upsampling};
    options.common_only = gap % 3 == 1;
    const Picture expected = expected_pixels(file, options);
    for (const Isa isa : isas()) {
      options.isa = isa;
      INFO(describe(encoding) << ", " << describe(options) << ", gap " << gap);
      OpenFile starved(file);
      DecoderPlan plan{};
      REQUIRE(starved.decoder.make_plan(options, plan) == Status::ok);
      REQUIRE((encoding.progressive != 0 || plan.least_workspace_size == plan.workspace_size));
      const GuardedBuffer workspace(plan.least_workspace_size, Flush::end, gap);
      REQUIRE(starved.decoder.decode(options, starved.target(), workspace.data(),
                                     workspace.size() - 1) == Status::error_workspace);
      OpenFile open(file);
      REQUIRE(open.decoder.decode(options, open.target(), workspace.data(), workspace.size()) ==
              Status::ok);
      REQUIRE_SAME(open.frame, expected);
      REQUIRE(workspace.intact());
    }
  }
}

/// Grey, and every way to write 4:4:4, 4:2:2, 4:4:0 and 4:2:0 with factors of 1 and 2.
std::vector<Encoding> common_encodings() {
  std::vector<Encoding> all = {libjpeg::gray_encoding(75)};
  for (int factors = 0; factors < 15; ++factors) {
    const auto factor = [factors](int bit) { return 1 + (factors >> bit & 1); };
    if (factor(0) >= factor(2) && factor(1) >= factor(3)) {
      Encoding& encoding = all.emplace_back();
      encoding.horizontal = {factor(0), factor(2), factor(2)};
      encoding.vertical = {factor(1), factor(3), factor(3)};
    }
  }
  return all;
}

TEST_CASE("common_only takes every way to write the common samplings", "[isa]") {
  Random random(219);
  for (const Encoding& encoding : common_encodings()) {
    const Bytes file = scene_file(45, 37, encoding);
    for (const std::uint32_t scale : {1, 2, 4, 8}) {
      for (const Isa isa : isas()) {
        DecoderOptions options{Format::rgb565_le, Upsampling::nearest, scale};
        options.common_only = true;
        options.isa = isa;
        const Route route = random_route(random);
        INFO(describe(encoding) << ", " << describe(options, route));
        const Decoded decoded = run_decoder(file, options, route, random);
        REQUIRE(decoded.status == Status::ok);
        REQUIRE_SAME(decoded.pixels, expected_pixels(file, options));
      }
    }
  }
}

TEST_CASE("the static sizes hold in every case that they claim") {
  std::size_t least_spare = SIZE_MAX;
  for (const Encoding& encoding : common_encodings()) {
    const Bytes small = scene_file(16, 16, encoding);
    for (const std::uint32_t width : {1, 2, 3, 5, 8, 9, 16, 17, 33, 255, 257, 4001, 65535}) {
      const OpenFile open(resized(small, width, 64000));
      for (int choice = 0; choice < 7 * 32; ++choice) {
        DecoderOptions options{output_formats[choice / 32], static_cast<Upsampling>(choice % 2),
                               1U << choice / 2 % 4};
        options.common_only = choice / 8 % 2 != 0;
        options.crop = choice / 16 % 2 != 0 ? Rectangle{0, 9, 1, 20} : Rectangle{};
        DecoderPlan plan{};
        const std::size_t promise = options.upsampling == Upsampling::nearest
                                        ? FXDCT_DECODER_NEAREST_WORKSPACE_SIZE
                                        : FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(width);
        if (open.decoder.make_plan(options, plan) != Status::ok || plan.workspace_size > promise ||
            plan.tile_width > FXDCT_DECODER_MAX_TILE_WIDTH ||
            plan.tile_height > FXDCT_DECODER_MAX_TILE_HEIGHT) {
          FAIL(plan.workspace_size << " of " << promise << " for a width of " << width << ", "
                                   << describe(encoding) << ", " << describe(options));
        }
        least_spare = std::min(least_spare, promise - plan.workspace_size);
      }
    }
  }
  // A 32-bit host shares the large profile's size, and has no look-ups for pairs to fill it with.
  const bool tight = FXDCT_SMALL_MEMORY || sizeof(void*) == 8;
  CHECK(least_spare < FXDCT_DECODER_NEAREST_WORKSPACE_SIZE / (tight ? 8 : 2));
}

TEST_CASE("with nearest the workspace does not grow with the picture") {
  Random random(222);
  const DecoderOptions nearest{Format::rgb888, Upsampling::nearest};
  for (int round = 0; round < 20; ++round) {
    Encoding encoding = ordinary_encoding(random);
    use_odd_sampling(encoding, random);
    const Bytes file = scene_file(8, 8, encoding);
    CHECK(workspace_for(resized(file, 65535, 65535), nearest) ==
          workspace_for(resized(file, 4000, 64), nearest));
  }
}

TEST_CASE("the workspace size of a huge progressive file never wraps around") {
  const Bytes small = scene_file(8, 8, progressive_encoding());
  for (std::uint32_t side = 65535; side > 10000; side -= 1111) {
    CAPTURE(side);
    OpenFile open(resized(small, side, side));
    open.source = Source::in_pieces();
    open.source.give(open.file.data(), open.file.size());
    REQUIRE(open.decoder.read_header(open.source, open.info) == Status::ok);
    const std::uint64_t coefficient_bytes = 3 * std::uint64_t{side} * side;
    CHECK(open.info.workspace_size >= std::min<std::uint64_t>(coefficient_bytes, SIZE_MAX));
    const GuardedBuffer workspace(1000);
    const auto ignore = [](const Tile& /*tile*/) { return true; };
    CHECK(open.decoder.decode({}, Target(ignore), workspace.data(), workspace.size()) ==
          Status::error_workspace);
  }
}

TEST_CASE("one source serves a stream of frames that are decoded or dropped", "[isa]") {
  Random random(223);
  std::vector<Bytes> frames;
  Bytes stream;
  for (int i = 0; i < 20; ++i) {
    Encoding encoding = ordinary_encoding(random);
    encoding.progressive = i % 3 == 0 ? 1 : 0;
    frames.push_back(make_file(50, 70, encoding, random));
    stream = stream + frames.back();
  }
  Bytes workspace(1 << 19);
  for (const std::size_t capacity : {0, 1, 7, 512, 100000}) {
    for (const Isa isa : isas()) {
      const GuardedBuffer chunk(capacity);
      Trickle trickle(stream, 1);
      Source source = capacity == 0 ? Source(stream.data(), stream.size())
                                    : Source(chunk.data(), capacity, trickle);
      Decoder decoder;
      Info info;
      for (std::size_t i = 0; i < frames.size(); ++i) {
        CAPTURE(isa, capacity, i);
        REQUIRE(decoder.read_header(source, info) == Status::ok);
        DecoderOptions options;
        options.isa = isa;
        options.crop = i % 4 == 1 ? Rectangle{3, 2, 9, 5} : Rectangle{0, 0, 50, 70};
        Picture frame(options.crop.width, options.crop.height, 3);
        const auto stop = [](const Tile& /*tile*/) { return false; };
        if (i % 4 < 2) {
          const Target target(frame.at(0, 0), 3 * std::ptrdiff_t(frame.width), frame.width,
                              frame.height);
          REQUIRE(decoder.decode(options, target, workspace.data(), workspace.size()) ==
                  Status::ok);
          REQUIRE_SAME(frame, expected_pixels(frames[i], options));
        } else {
          REQUIRE((i % 4 == 2 || decoder.decode(options, Target(stop), workspace.data(),
                                                workspace.size()) == Status::stopped));
          REQUIRE(decoder.skip() == Status::ok);
        }
        REQUIRE(decoder.bytes_used() == frames[i].size());
      }
      CHECK(is_error(decoder.read_header(source, info)));
    }
  }
}

TEST_CASE("a source may begin in memory and go on through its callback") {
  const Bytes file = scene_file(30, 20);
  const Picture expected = expected_pixels(file);
  for (std::size_t split = 0; split <= file.size(); split += 13) {
    CAPTURE(split);
    const Bytes rest(file.data() + split, file.data() + file.size());
    Trickle trickle(rest, 2);
    std::uint8_t chunk[32];
    OpenFile open(file);
    open.source = Source(chunk, sizeof chunk, trickle);
    open.source.data = file.data();
    open.source.size = split;
    REQUIRE(open.decoder.read_header(open.source, open.info) == Status::ok);
    REQUIRE(open.decode({}, open.target()) == Status::ok);
    REQUIRE_SAME(open.frame, expected);
  }
}

TEST_CASE("the tile callback can stop the decoder at any tile", "[isa]") {
  for (const Bytes& file : {scene_file(40, 70), scene_file(40, 70, progressive_encoding())}) {
    for (const Upsampling upsampling : {Upsampling::smooth, Upsampling::nearest}) {
      for (const Isa isa : isas()) {
        DecoderOptions options{Format::rgb565_be, upsampling};
        options.isa = isa;
        int calls = 0;
        int last = 0;
        const auto count = [&](const Tile& /*tile*/) { return ++calls != last; };
        REQUIRE(OpenFile(file).decode(options, Target(count)) == Status::ok);
        for (last = calls; last > 0; --last) {
          INFO(describe(options) << ", tile " << last);
          calls = 0;
          REQUIRE(OpenFile(file).decode(options, Target(count)) == Status::stopped);
          REQUIRE(calls == last);
        }
      }
    }
  }
}

TEST_CASE("a larger frame buffer receives the picture in its top left corner") {
  OpenFile open(scene_file(21, 19));
  Picture frame(30, 25, 3);
  Picture expected = frame;
  const Picture picture = expected_pixels(open.file);
  for (std::uint32_t y = 0; y < picture.height; ++y) {
    std::copy_n(picture.at(0, y), picture.row_size(), expected.at(0, y));
  }
  REQUIRE(open.decode({}, Target(frame.samples.data(), 90, 30, 25)) == Status::ok);
  REQUIRE_SAME(frame, expected);
}

TEST_CASE("the number of scans is limited") {
  const Bytes file = scene_file(16, 16, progressive_encoding());
  DecoderOptions options;
  for (const std::uint32_t limit : {1, 9, 10}) {
    options.max_scans = limit;
    OpenFile open(file);
    CHECK(open.decode(options, open.target()) ==
          (limit == 10 ? Status::ok : Status::error_too_many_scans));
  }
  options.max_scans = 1;
  CHECK(run_decoder(scene_file(16, 16), options).status == Status::ok);

  Pieces pieces = take_apart(file);
  const Piece last_scan = pieces.end()[-2];
  pieces.insert(pieces.end() - 1, FXDCT_DEFAULT_MAX_SCANS, last_scan);
  CHECK(run_decoder(put_together(pieces)).status == Status::error_too_many_scans);
}

TEST_CASE("bad decoder options are refused by cause") {
  check_refusal(Status::error_format, [](auto& options) { options.format = Format::bayer_rggb; });
  check_refusal(Status::error_format, [](auto& options) { options.format = Format::cmyk8888; });
  check_refusal(Status::error_format, [](auto& options) { options.format = Format::gray16; });
  check_refusal(Status::error_format, [](auto& options) { options.dither = Dither::ordered; });
  check_refusal(Status::error_argument, [](auto& options) { options.format = Format::indexed4; });
  check_refusal(Status::error_argument, [](auto& options) { options.rotation = 45; });
  check_refusal(Status::error_argument, [](auto& options) { options.rotation = 360; });
  check_refusal(Status::error_crop, [](auto& options) {
    options.rotation = 90;
    options.crop = {0, 0, 40, 30};
  });
  check_refusal(Status::error_scale, [](auto& options) { options.scale = 3; });
  check_refusal(Status::error_scale, [](auto& options) { options.scale = 16; });
  check_refusal(Status::error_isa, [](auto& options) { options.isa = Isa::helium; });
  check_refusal(Status::error_argument, [](auto& options) { options.method = Method{2}; });
  check_refusal(Status::error_argument, [](auto& options) { options.upsampling = Upsampling{2}; });
  check_refusal(Status::error_crop, [](auto& options) { options.crop = {1, 0, 40, 30}; });
  check_refusal(Status::error_crop, [](auto& options) { options.crop = {0, 1, 40, 30}; });
  check_refusal(Status::error_crop, [](auto& options) { options.crop = {0, 0, 5, 0}; });
  check_refusal(Status::error_crop, [](auto& options) { options.crop = {5, 5, 0, 0}; });
  check_refusal(Status::error_crop, [](auto& options) { options.crop = {~0U, 0, 2, 2}; });
  check_refusal(Status::error_crop, [](auto& options) { options.crop = {0, 2, 2, ~0U}; });
  check_refusal(Status::error_crop, [](auto& options) {
    options.scale = 2;
    options.crop = {0, 0, 21, 15};
  });
}

TEST_CASE("a target that cannot hold the picture is refused and left alone") {
  const Bytes file = scene_file(20, 10);
  Bytes frame(600);
  std::uint8_t* first = frame.data();
  for (const Target& bad :
       {Target(nullptr, 60, 20, 10), Target(first, 59, 20, 10), Target(first + 540, -59, 20, 10),
        Target(first, 60, 19, 10), Target(first, 60, 20, 9)}) {
    CHECK(is_error(OpenFile(file).decode({}, bad)));
    CHECK(frame == Bytes(600));
  }
  CHECK(OpenFile(file).decode({Format::nv12}, Target(first, 20, 20, 10)) == Status::error_format);
  CHECK(frame == Bytes(600));
}

TEST_CASE("the decoder's calls must come in order") {
  OpenFile open(scene_file(20, 10));
  Bytes workspace(open.info.workspace_size);
  CHECK(Decoder().workspace_size() == 0);
  CHECK(Decoder().skip() == Status::error_call_order);
  CHECK(Decoder().decode({}, open.target(), workspace.data(), workspace.size()) ==
        Status::error_call_order);
  REQUIRE(open.decode({}, open.target()) == Status::ok);
  CHECK(open.decode({}, open.target()) == Status::error_call_order);
}

TEST_CASE("zeroed C options mean djpeg's defaults") {
  OpenFile open(scene_file(20, 10, progressive_encoding()));
  Source source(open.file.data(), open.file.size());
  fxdct_decoder decoder;
  REQUIRE(fxdct_decoder_read_header(&decoder, &source, nullptr) == FXDCT_OK);
  const fxdct_decoder_options options{};
  const Target target = open.target();
  Bytes workspace(fxdct_decoder_workspace_size(&decoder, &options));
  REQUIRE(fxdct_decoder_decode(&decoder, &options, &target, workspace.data(), workspace.size()) ==
          FXDCT_OK);
  REQUIRE_SAME(open.frame, expected_pixels(open.file));
}

}  // namespace
}  // namespace fxdct::test
