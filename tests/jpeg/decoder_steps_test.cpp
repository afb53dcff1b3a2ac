// The decoder in steps: its pauses, the order of its calls, and what a caller can tell and be told.
#include <algorithm>

#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;
using libjpeg::Space;

/// A decoder that has been started on a file in memory.
struct Started : OpenFile {
  Started(const Bytes& bytes, const DecoderOptions& options)
      : OpenFile(bytes), workspace(decoder.workspace_size(options)), memory(1 << 16) {
    REQUIRE(decoder.start(options, workspace.data(), workspace.size()) == Status::ok);
  }

  Status rows(std::uint32_t count) { return decoder.read_rows({{memory.data()}, {}}, count, area); }
  Status tile(std::uint32_t width) { return decoder.read_tile({{memory.data()}, {}}, width, area); }

  Bytes workspace;
  Bytes memory;
  Rectangle area{};
};

const DecoderOptions nearest{Format::rgb888, Upsampling::nearest};

TEST_CASE("a file cut in two at any byte, or fed a byte at a time, gives djpeg's pixels", "[isa]") {
  Encoding restarts;
  restarts.restart_interval = 1;
  restarts.quality = 100;
  Random random(260);
  for (const Encoding& encoding : {restarts, progressive_encoding()}) {
    const Bytes file = make_file(24, 20, encoding, random);
    const Picture expected = expected_pixels(file);
    for (const Isa isa : isas()) {
      DecoderOptions options;
      options.isa = isa;
      REQUIRE_SAME(run_decoder(file, options, {1, true, Feed::pieces}, random).pixels, expected);
      Bytes workspace(1 << 18);
      for (std::size_t split = 0; split <= file.size(); ++split) {
        Source source = Source::in_pieces();
        source.give(file.data(), split);
        const auto complete = [&](auto step) {
          Status status = step();
          for (; status == Status::again || status == Status::need_input; status = step()) {
            if (status == Status::need_input) {
              source.give(file.data() + split, file.size() - split);
              source.close();
            }
          }
          return status;
        };
        Decoder decoder;
        Info info;
        Picture frame(24, 20, 3);
        Rectangle area{};
        const auto read = [&] { return decoder.read_rows({{frame.at(0, 0)}, {}}, 20, area); };
        CAPTURE(isa, split);
        REQUIRE(decoder.open(source) == Status::ok);
        REQUIRE(complete([&] { return decoder.parse_header(info); }) == Status::ok);
        REQUIRE(decoder.start(options, workspace.data(), workspace.size()) == Status::ok);
        REQUIRE(complete(read) == Status::ok);
        REQUIRE(complete(read) == Status::end);
        REQUIRE_SAME(frame, expected);
        REQUIRE(decoder.bytes_used() == file.size());
      }
    }
  }
}

TEST_CASE("a read callback that has nothing yet pauses an open-ended source") {
  const Bytes file = scene_file(40, 30);
  Trickle trickle(file, 1);
  int calls = 0;
  const auto read = [&](std::uint8_t* to, std::size_t most) {
    return ++calls % 2 == 0 ? trickle(to, most) : 0;
  };
  std::uint8_t chunk[50];
  Source source(chunk, sizeof chunk, read);
  source.open_ended = true;
  Decoder decoder;
  Info info;
  REQUIRE(decoder.open(source) == Status::ok);
  while (decoder.parse_header(info) == Status::need_input) {
  }
  Bytes workspace(info.workspace_size);
  REQUIRE(decoder.start({}, workspace.data(), workspace.size()) == Status::ok);
  Picture frame(40, 30, 3);
  Rectangle area{};
  int pauses = 0;
  while (decoder.read_rows({{frame.at(0, 0)}, {}}, 30, area) == Status::need_input) {
    ++pauses;
  }
  CHECK(pauses > 1);
  REQUIRE_SAME(frame, expected_pixels(file));
}

TEST_CASE("work that gives no output comes in slices") {
  DecoderOptions bottom = nearest;
  bottom.crop = {0, 310, 16, 10};
  for (const Encoding& encoding : {Encoding{}, progressive_encoding()}) {
    Started started(scene_file(256, 320, encoding), bottom);
    int slices = 0;
    while (started.tile(16) == Status::again) {
      ++slices;
    }
    CHECK(slices >= 9);
    CHECK(started.area.height == 10);
  }
}

TEST_CASE("rows come in whole bands, or in any number with any_rows") {
  const Bytes file = scene_file(20, 50);
  Started bands(file, nearest);
  CHECK(bands.rows(15) == Status::error_rows);
  REQUIRE(bands.rows(40) == Status::ok);
  CHECK(bands.area.height == 32);
  REQUIRE(bands.rows(100) == Status::ok);
  CHECK((bands.area.y == 32 && bands.area.height == 18));
  CHECK(bands.rows(100) == Status::end);

  DecoderOptions options = nearest;
  options.any_rows = true;
  Started any(file, options);
  for (const std::uint32_t count : {1, 2, 30, 17}) {
    REQUIRE(any.rows(count) == Status::ok);
    CHECK(any.area.height == count);
  }
}

TEST_CASE("tiles at scale 1/8 are as wide as at full size") {
  DecoderOptions options = nearest;
  options.scale = 8;
  options.common_only = true;
  std::uint32_t widest = 0;
  const auto note = [&](const Tile& tile) {
    return (widest = std::max(widest, tile.area.width)) > 0;
  };
  REQUIRE(OpenFile(scene_file(2400, 16)).decode(options, Target(note)) == Status::ok);
  CHECK(widest == FXDCT_DECODER_MAX_TILE_WIDTH);
}

TEST_CASE("a step out of order or with bad memory is an error that harms nothing") {
  const Bytes file = scene_file(600, 16);
  Bytes workspace(1 << 17);
  Picture frame(600, 16, 3);
  const Planes left{{frame.at(0, 0)}, {1800}};
  const Planes right{{frame.at(8, 0)}, {1800}};
  Source source = Source::in_pieces();
  Decoder decoder;
  Info info;
  Rectangle area{};
  fxdct_coefficients blocks{};
  const auto refuses_pixels = [&] {
    return decoder.read_rows(left, 16, area) == Status::error_call_order &&
           decoder.read_tile(left, 16, area) == Status::error_call_order;
  };
  const auto refuses_start = [&] {
    return decoder.start(nearest, workspace.data(), workspace.size()) == Status::error_call_order &&
           decoder.set_color_space(ColorSpace::rgb) == Status::error_call_order &&
           decoder.read_coefficients(blocks, workspace.data(), 0) == Status::error_call_order;
  };
  CHECK((refuses_pixels() && refuses_start() &&
         decoder.parse_header(info) == Status::error_call_order));
  REQUIRE(decoder.open(source) == Status::ok);
  source.give(file.data(), 100);
  REQUIRE(decoder.parse_header(info) == Status::need_input);
  CHECK((refuses_pixels() && refuses_start() && decoder.skip() == Status::error_call_order));
  const std::size_t split = file.size() - 400;
  source.give(file.data() + 100, split - 100);
  REQUIRE(decoder.parse_header(info) == Status::ok);
  CHECK((refuses_pixels() && decoder.parse_header(info) == Status::error_call_order));
  REQUIRE(decoder.start(nearest, workspace.data(), workspace.size()) == Status::ok);
  CHECK(refuses_start());
  CHECK(decoder.read_tile(left, 0, area) == Status::error_argument);
  CHECK(decoder.read_tile({{frame.at(0, 0)}, {23}}, 8, area) == Status::error_argument);
  REQUIRE(decoder.read_tile(left, 8, area) == Status::ok);
  CHECK(decoder.read_rows(left, 16, area) == Status::error_call_order);
  REQUIRE(decoder.read_tile(right, 592, area) == Status::need_input);
  CHECK(decoder.read_tile(left, 592, area) == Status::error_call_order);
  CHECK(decoder.read_tile(right, 100, area) == Status::error_call_order);
  source.give(file.data() + split, 400);
  REQUIRE(decoder.read_tile(right, 592, area) == Status::ok);
  REQUIRE(decoder.read_tile(right, 592, area) == Status::end);
  CHECK(refuses_pixels());
  REQUIRE_SAME(frame, expected_pixels(file, nearest));
}

TEST_CASE("metadata reaches the caller in pieces, from before and between the scans") {
  Random random(261);
  Pieces pieces = take_apart(scene_file(20, 20, progressive_encoding()));
  pieces.insert(
      pieces.begin(),
      {{marker::comment, {}}, {marker::app + 2, draw(Pattern::noise, 9000, 1, 1, random).samples}});
  pieces.insert(pieces.end() - 2, {marker::app + 15, {1, 2, 3}});
  std::vector<std::pair<int, Bytes>> expected;
  for (const Piece& piece : pieces) {
    if (piece.marker >= marker::app) {
      expected.emplace_back(piece.marker, piece.payload);
    }
  }
  for (const std::size_t capacity : {0, 1, 13, 4000}) {
    std::vector<std::pair<int, Bytes>> found;
    bool in_order = true;
    const auto take = [&](const SegmentPiece& piece) {
      if (piece.offset == 0) {
        found.emplace_back(piece.marker, Bytes());
      }
      Bytes& content = found.back().second;
      in_order &= piece.offset == content.size() && piece.offset + piece.size <= piece.total;
      content.insert(content.end(), piece.data, piece.data + piece.size);
    };
    OpenFile open(put_together(pieces));
    Trickle trickle(open.file, 1);
    Bytes chunk(capacity);
    open.source = capacity == 0 ? Source(open.file.data(), open.file.size())
                                : Source(chunk.data(), capacity, trickle);
    open.source.on_segment(take);
    REQUIRE(open.decoder.read_header(open.source, open.info) == Status::ok);
    REQUIRE(open.decode({}, open.target()) == Status::ok);
    CAPTURE(capacity);
    CHECK((in_order && found == expected));
  }
}

TEST_CASE("the header gives the resolution") {
  Encoding encoding;
  encoding.density = {2, 300, 65535};
  const Info info = OpenFile(scene_file(8, 8, encoding)).info;
  CHECK((info.density_unit == 2 && info.x_density == 300 && info.y_density == 65535));
}

TEST_CASE("the caller can say what the components are") {
  Encoding encoding;
  encoding.file = Space::rgb;
  encoding.horizontal = encoding.vertical = {1, 1, 1};
  const Bytes marked = scene_file(20, 20, encoding);
  Pieces pieces = take_apart(marked);
  remove_all(pieces, marker::app + 14);
  for (std::uint8_t c = 0; c < 3; ++c) {
    find(pieces, marker::baseline)->payload[6 + 3 * c] =
        find(pieces, marker::scan)->payload[1 + 2 * c] = c;
  }
  OpenFile open(put_together(pieces));
  REQUIRE(open.info.color_space == ColorSpace::ycbcr);
  CHECK(open.decoder.set_color_space(ColorSpace::cmyk) == Status::error_argument);
  REQUIRE(open.decoder.set_color_space(ColorSpace::rgb) == Status::ok);
  REQUIRE(open.decode({}, open.target()) == Status::ok);
  REQUIRE_SAME(open.frame, expected_pixels(marked));
}

TEST_CASE("tables can come apart from the picture") {
  const bool as_numbers = GENERATE(false, true);
  Encoding encoding;
  encoding.optimize = as_numbers ? 0 : 1;
  encoding.tables[0].fill(7);
  encoding.tables[1].fill(9);
  const Bytes whole = scene_file(30, 20, encoding);
  Pieces tables;
  Pieces picture;
  for (const Piece& piece : take_apart(whole)) {
    const bool is_table =
        piece.marker == marker::huffman_tables || piece.marker == marker::quantisation_tables;
    (is_table ? tables : picture).push_back(piece);
  }
  tables.push_back(picture.back());
  OpenFile open(put_together(picture));
  REQUIRE(open.status == Status::error_missing_table);

  const Bytes table_file = put_together(tables);
  Source table_source(table_file.data(), table_file.size());
  if (!as_numbers) {
    REQUIRE(open.decoder.open(table_source) == Status::ok);
    REQUIRE(open.decoder.parse_header(open.info) == Status::tables_only);
  }
  for (int frame = 0; frame < 2; ++frame) {
    open.source = Source(open.file.data(), open.file.size());
    REQUIRE(open.decoder.open(open.source, FXDCT_OPEN_KEEP_TABLES) == Status::ok);
    for (unsigned i = 0; i < 2 && as_numbers && frame == 0; ++i) {
      std::array<std::uint16_t, 64> steps{};
      CHECK(open.decoder.set_table(i, steps) == Status::error_table);
      steps.fill(std::uint16_t(7 + 2 * i));
      REQUIRE(open.decoder.set_table(i, steps) == Status::ok);
    }
    REQUIRE(open.decoder.parse_header(open.info) == Status::ok);
    REQUIRE(open.decode({}, open.target()) == Status::ok);
    REQUIRE_SAME(open.frame, expected_pixels(whole));
  }
}

/// The pictures of a stream that decode with no warning, and then how it ends.
std::pair<std::vector<Bytes>, Status> play(const Bytes& stream, std::size_t capacity) {
  OpenFile open(stream);
  Trickle trickle(open.file, 5);
  Bytes chunk(capacity);
  open.source = capacity == 0 ? Source(open.file.data(), open.file.size())
                              : Source(chunk.data(), capacity, trickle);
  std::vector<Bytes> frames;
  Status status = Status::ok;
  while ((status = open.source.find_picture()) == Status::ok) {
    if (open.decoder.read_header(open.source, open.info) == Status::ok && open.info.width < 100 &&
        open.info.height < 100 && open.decode({}, open.target()) == Status::ok) {
      frames.push_back(open.frame.samples);
    }
  }
  return {frames, status};
}

Bytes text(const std::string& characters) { return {characters.begin(), characters.end()}; }

TEST_CASE("every frame of a stream is found, whatever lies between them") {
  const Bytes a = scene_file(24, 16);
  const Bytes b = scene_file(16, 24, progressive_encoding());
  const std::vector<Bytes> both = {expected_pixels(a).samples, expected_pixels(b).samples};
  const std::pair<Bytes, Status> gaps[] = {
      {{}, Status::end},
      {{0}, Status::end},
      {{0xFF}, Status::end},
      {Bytes(700, 0xFF) + text("\r\n"), Status::end},
      {text("\r\n--frame\r\nContent-Type: image/jpeg\r\n\r\n"), Status::warning_garbage},
      {text("00dc") + Bytes{0xFF, 0xD8, 0, 0}, Status::warning_garbage},
      {Bytes(a.begin() + 300, a.end()), Status::warning_garbage}};
  for (const auto& [gap, ending] : gaps) {
    for (const std::size_t capacity : {0, 1, 3, 64}) {
      CAPTURE(gap.size(), capacity);
      CHECK(play(gap + a + gap + b + gap, capacity) == std::pair(both, ending));
    }
  }
  REQUIRE_SAME(run_decoder(Bytes{0xFF, 0xFF} + a).pixels.samples, both[0]);
}

TEST_CASE("a frame cut at any byte costs no other frame") {
  Encoding coarse;
  coarse.quality = 10;
  coarse.restart_interval = 1;
  const Bytes next = scene_file(24, 8, coarse);
  const std::vector<Bytes> twice(2, expected_pixels(next).samples);
  for (const Bytes& frame :
       {scene_file(20, 20, coarse), scene_file(8, 8, progressive_encoding())}) {
    for (std::size_t size = 1; size < frame.size() - 1; ++size) {
      for (const std::size_t capacity : {0, 1, 50}) {
        CAPTURE(size, capacity);
        const Bytes cut(frame.data(), frame.data() + size);
        REQUIRE(play(cut + next + next, capacity) == std::pair(twice, Status::end));
      }
    }
  }
}

TEST_CASE("a thumbnail is no frame of a stream") {
  const Bytes frame = scene_file(24, 16);
  Pieces pieces = take_apart(frame);
  pieces.insert(pieces.begin(), {marker::app + 1, scene_file(8, 8)});
  CHECK(play(put_together(pieces), 7).first == std::vector<Bytes>{expected_pixels(frame).samples});
}

}  // namespace
}  // namespace fxdct::test
