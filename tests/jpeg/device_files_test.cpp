// Files as devices really write them, and files that the decoder must refuse by name.
#include <algorithm>
#include <functional>

#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;

Pieces ordinary_pieces() {
  Encoding encoding;
  encoding.restart_interval = 2;
  return take_apart(scene_file(50, 35, encoding));
}

/// Decodes from memory and a byte at a time, and returns the header's findings.
Info check_like_djpeg(const Pieces& pieces) {
  const Bytes file = put_together(pieces);
  const Picture expected = expected_pixels(file);
  Random random(230);
  Decoded decoded;
  for (const std::size_t chunk : {0, 1, 100}) {
    CAPTURE(chunk);
    decoded = run_decoder(file, {}, {chunk, false}, random);
    REQUIRE(decoded.status == Status::ok);
    REQUIRE_SAME(decoded.pixels, expected);
    REQUIRE(decoded.bytes_used == file.size() - pieces.back().trailer.size());
  }
  return decoded.info;
}

void set_component_ids(Pieces& pieces, const Bytes& ids) {
  for (std::size_t c = 0; c < 3; ++c) {
    find(pieces, marker::baseline)->payload[6 + 3 * c] = ids[c];
    find(pieces, marker::scan)->payload[1 + 2 * c] = ids[c];
  }
}

Piece adobe_segment(std::uint8_t transform) {
  return {marker::app + 14, {'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, transform}};
}

/// An Exif segment whose first directory holds an image width and then the orientation.
Piece exif_segment(std::uint16_t orientation, bool big_endian, std::uint32_t directory = 8,
                   int size = 2) {
  const std::uint8_t order = big_endian ? 'M' : 'I';
  Bytes exif = {'E', 'x', 'i', 'f', 0, 0, order, order};
  const auto put = [&](std::uint32_t value, int size) {
    for (int i = 0; i < size; ++i) {
      exif.push_back(static_cast<std::uint8_t>(value >> 8 * (big_endian ? size - 1 - i : i)));
    }
  };
  put(42, 2);
  put(directory, 4);
  exif.resize(6 + std::clamp(directory, 8U, 5000U));
  put(2, 2);
  for (const auto& [tag, value] : {std::pair<int, int>(0x100, 3), {0x112, orientation}}) {
    put(tag, 2);
    put(size == 1 ? 1 : 2 + size / 2, 2);  // one BYTE, SHORT or LONG, padded to four bytes
    put(1, 4);
    put(value, size);
    put(0, 4 - size);
  }
  put(0, 4);
  return {marker::app + 1, exif};
}

int orientation_with(const Pieces& segments) {
  Pieces pieces = take_apart(scene_file(8, 8));
  pieces.insert(pieces.begin(), segments.begin(), segments.end());
  return check_like_djpeg(pieces).orientation;
}

Status status_after(const std::function<void(Pieces&)>& edit) {
  Pieces pieces = ordinary_pieces();
  edit(pieces);
  return run_decoder(put_together(pieces)).status;
}

/// With byte `index` of a segment's payload replaced.
Status status_with(std::uint8_t code, std::size_t index, std::uint8_t value) {
  return status_after([&](Pieces& pieces) { find(pieces, code)->payload.at(index) = value; });
}

TEST_CASE("a file without Huffman tables uses the standard ones") {
  Pieces pieces = ordinary_pieces();
  remove_all(pieces, marker::huffman_tables);
  pieces[0].payload = {'A', 'V', 'I', '1', 0, 0, 0, 0};
  check_like_djpeg(pieces);
}

TEST_CASE("the colour space follows JFIF and then Adobe and then the component ids") {
  const Bytes all_ids[] = {{1, 2, 3}, {'R', 'G', 'B'}, {0, 1, 2}, {200, 7, 255}, {3, 2, 1}};
  for (const Bytes& ids : all_ids) {
    for (const bool jfif : {true, false}) {
      for (const int transform : {-1, 0, 1}) {
        CAPTURE(ids, jfif, transform);
        Pieces pieces = ordinary_pieces();
        set_component_ids(pieces, ids);
        if (transform >= 0) {
          pieces.insert(pieces.begin() + 1, adobe_segment(static_cast<std::uint8_t>(transform)));
        }
        if (!jfif) {
          remove_all(pieces, marker::app);
        }
        const bool rgb = !jfif && (transform == 0 || (transform < 0 && ids[0] == 'R'));
        CHECK(check_like_djpeg(pieces).color_space == (rgb ? ColorSpace::rgb : ColorSpace::ycbcr));
      }
    }
  }
}

TEST_CASE("components that share an id are taken in order") {
  Pieces pieces = ordinary_pieces();
  set_component_ids(pieces, {1, 1, 1});
  const Decoded decoded = run_decoder(put_together(pieces));
  REQUIRE(decoded.status == Status::ok);
  REQUIRE_SAME(decoded.pixels, expected_pixels(put_together(ordinary_pieces())));
}

TEST_CASE("a 400 KB header and a thumbnail are passed over") {
  Pieces pieces = ordinary_pieces();
  Piece exif = exif_segment(6, false);
  exif.payload = exif.payload + scene_file(16, 8, progressive_encoding());
  pieces.insert(pieces.begin(), exif);
  pieces.insert(pieces.begin() + 2, 7, Piece{marker::app + 2, Bytes(65533, 0xFF)});
  pieces.insert(find(pieces, marker::scan), Piece{marker::comment, {}});
  const Info info = check_like_djpeg(pieces);
  CHECK(info.width == 50);
  CHECK(info.orientation == 6);
}

TEST_CASE("stray bytes and fill bytes and bytes after the end are passed over") {
  for (const Bytes& stray : {Bytes{0xFF}, Bytes(40, 0xFF), Bytes{0}, Bytes{1, 0xFF, 0, 7, 0xFF}}) {
    for (Pieces pieces :
         {ordinary_pieces(), take_apart(scene_file(20, 20, progressive_encoding()))}) {
      CAPTURE(stray, pieces.size());
      for (Piece& piece : pieces) {
        // Only fill bytes may follow coded data without a sign of damage.
        if (piece.trailer.empty() || stray[0] == 0xFF) {
          piece.trailer = piece.trailer + stray;
        }
      }
      check_like_djpeg(pieces);
    }
  }
}

TEST_CASE("padding between the coded data and the end marker leaves the picture whole") {
  for (const std::size_t size : {1, 3, 2000}) {
    CAPTURE(size);
    Pieces pieces = ordinary_pieces();
    pieces.end()[-2].trailer = pieces.end()[-2].trailer + Bytes(size, 0);
    const Bytes file = put_together(pieces);
    const Decoded decoded = run_decoder(file);
    REQUIRE(!is_error(decoded.status));
    REQUIRE_SAME(decoded.pixels, expected_pixels(file));
    CHECK(decoded.bytes_used == file.size());
  }
}

TEST_CASE("tables may share a segment and come late and be replaced") {
  Pieces pieces = ordinary_pieces();
  for (const std::uint8_t code : {marker::quantisation_tables, marker::huffman_tables}) {
    Piece joined{code, {}};
    for (const Piece& piece : pieces) {
      joined.payload = piece.marker == code ? joined.payload + piece.payload : joined.payload;
    }
    remove_all(pieces, code);
    pieces.insert(find(pieces, marker::scan), joined);
  }
  Encoding other;
  other.quality = 10;
  other.optimize = 1;
  for (const Piece& piece : take_apart(scene_file(9, 9, other))) {
    if (piece.marker == marker::quantisation_tables || piece.marker == marker::huffman_tables) {
      pieces.insert(pieces.begin() + 1, piece);
    }
  }
  check_like_djpeg(pieces);
}

TEST_CASE("each component may have tables of its own in any slot") {
  Pieces pieces = ordinary_pieces();
  Pieces copies;
  for (Piece piece : pieces) {
    const bool steps = piece.marker == marker::quantisation_tables;
    if ((steps || piece.marker == marker::huffman_tables) && (piece.payload[0] & 15) == 1) {
      piece.payload[0] += 2;
      piece.payload[1] += steps ? 3 : 0;
      copies.push_back(piece);
    }
  }
  pieces.insert(pieces.begin() + 1, copies.begin(), copies.end());
  find(pieces, marker::scan)->payload[6] = 0x33;
  find(pieces, marker::baseline)->payload[14] = 3;
  find(pieces, marker::baseline)->marker = marker::baseline + 1;
  CHECK(check_like_djpeg(pieces).kind == Kind::extended);
}

TEST_CASE("a component keeps the steps that were in force at its first scan") {
  Encoding encoding;
  encoding.scan_count = 3;
  encoding.scans = {{{1}, {2}, {4}}};
  Pieces pieces = take_apart(scene_file(30, 30, encoding));
  const Piece steps{marker::quantisation_tables, Bytes{1} + Bytes(64, 5)};
  pieces.insert(pieces.end() - 2, steps);
  check_like_djpeg(pieces);
}

TEST_CASE("the Exif orientation is reported") {
  for (const bool big_endian : {false, true}) {
    for (std::uint16_t orientation = 0; orientation <= 9; ++orientation) {
      CAPTURE(big_endian, orientation);
      CHECK(orientation_with({exif_segment(orientation, big_endian)}) ==
            (orientation >= 1 && orientation <= 8 ? orientation : 1));
    }
    CHECK(orientation_with({exif_segment(6, big_endian, 8, 1)}) == 6);
    CHECK(orientation_with({exif_segment(6, big_endian, 8, 4)}) == 6);
    CHECK(orientation_with({exif_segment(3, big_endian, 4000)}) == 3);
    CHECK(orientation_with({exif_segment(3, big_endian, 0xFFFFFFFF)}) == 1);
    CHECK(orientation_with({exif_segment(0x103, big_endian)}) == 1);
  }
  const Piece xmp{marker::app + 1, Bytes(40, 'x')};
  CHECK(orientation_with({xmp, exif_segment(8, true), xmp}) == 8);
  for (Piece cut = exif_segment(5, false); !cut.payload.empty(); cut.payload.pop_back()) {
    const int orientation = orientation_with({cut});
    CHECK((orientation == 5 || orientation == 1));
  }
}

TEST_CASE("other kinds of JPEG are refused by name") {
  const auto with_frame_marker = [](std::uint8_t code) {
    return status_after([&](Pieces& pieces) { find(pieces, marker::baseline)->marker = code; });
  };
  CHECK(with_frame_marker(0xC3) == Status::error_unsupported_lossless);
  CHECK(with_frame_marker(0xC5) == Status::error_unsupported_hierarchical);
  CHECK(with_frame_marker(0xCB) == Status::error_unsupported_lossless);
  CHECK(with_frame_marker(0xDE) == Status::error_unsupported_hierarchical);
  CHECK(with_frame_marker(0xF7) == Status::error_unsupported_jpeg_ls);
  CHECK(status_with(marker::baseline, 2, 0) == Status::error_unsupported_dnl);
  CHECK(status_with(marker::baseline, 10, 0x31) == Status::error_unsupported_components);
}

TEST_CASE("of the rare outside files, only those with no DCT are refused") {
  FXDCT_REQUIRE_SHARED_DATA();
  for (const std::string& path : shared_files("jpeg/unsupported")) {
    CAPTURE(path);
    const auto is = [&](const char* word) {
      return path.find(word, path.rfind('/')) != std::string::npos;
    };
    const Bytes file = read_file(path);
    const Decoded decoded = run_decoder(file);
    REQUIRE(decoded.status == (is("lossless") ? Status::error_unsupported_lossless
                               : is("ls.jpg") ? Status::error_unsupported_jpeg_ls
                                              : Status::ok));
    if (is("arithmetic") && !is("lossless")) {
      REQUIRE_SAME(decoded.pixels, expected_pixels(file));
    }
  }
}

TEST_CASE("a Huffman table with too many codes harms only a scan that uses it") {
  Pieces pieces = ordinary_pieces();
  Bytes table = {0x13, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3};
  pieces.insert(pieces.begin(), {marker::huffman_tables, table});
  check_like_djpeg(pieces);
  table[0] = 0x10;  // defined anew before the scan
  pieces.insert(pieces.begin(), {marker::huffman_tables, table});
  check_like_djpeg(pieces);
  find(pieces, marker::scan)->payload[2] = 0x03;
  CHECK(run_decoder(put_together(pieces)).status == Status::error_header_damaged);
}

TEST_CASE("the option upright applies the Exif orientation before the other turns") {
  Random random(231);
  for (std::uint16_t orientation = 1; orientation <= 8; ++orientation) {
    Pieces pieces = take_apart(scene_file(21, 12));
    pieces.insert(pieces.begin(), exif_segment(orientation, true));
    const Bytes file = put_together(pieces);
    DecoderOptions options;
    options.upright = true;
    for (int round = 0; round < 4; ++round, turn_at_random(options, random)) {
      INFO(orientation << ", " << describe(options));
      REQUIRE_SAME(run_decoder(file, options).pixels,
                   turned(expected_pixels(file), options, orientation));
    }
  }
}

TEST_CASE("a broken header is refused by cause") {
  const Status damaged = Status::error_header_damaged;
  CHECK(run_decoder({0x89, 'P', 'N', 'G', 13, 10, 26, 10}).status == Status::error_not_jpeg);
  CHECK(is_error(run_decoder({0xFF, 0xD8, 0xFF, 0xD9}).status));
  CHECK(is_error(status_with(marker::baseline, 4, 0)));              // width
  CHECK(is_error(status_with(marker::baseline, 7, 0x02)));           // sampling
  CHECK(is_error(status_with(marker::baseline, 7, 0x52)));           // sampling
  CHECK(is_error(status_with(marker::baseline, 8, 4)));              // table slot
  CHECK(status_with(marker::quantisation_tables, 0, 4) == damaged);  // table slot
  CHECK(status_with(marker::huffman_tables, 0, 0x04) == damaged);    // table slot
  CHECK(status_with(marker::huffman_tables, 16, 255) == damaged);    // number of codes
  CHECK(status_with(marker::scan, 0, 0) == damaged);                 // number of components
  CHECK(status_with(marker::scan, 1, 9) == damaged);                 // component id
  CHECK(status_with(marker::scan, 2, 0x22) == Status::error_missing_table);
  CHECK(status_with(marker::baseline, 8, 2) == Status::error_missing_table);
  CHECK(status_after([](Pieces& pieces) { remove_all(pieces, marker::baseline); }) == damaged);
  CHECK(status_after([](Pieces& pieces) {
          // Three codes of one bit, and as many symbols as before.
          Bytes& counts = find(pieces, marker::huffman_tables)->payload;
          counts[1] += 3;
          counts[3] -= 3;
        }) == damaged);
}

}  // namespace
}  // namespace fxdct::test
