// Truncated and damaged files, and a read callback that fails.
#include <algorithm>
#include <cmath>

#include "fxdct/block.hpp"
#include "jpeg/decoding.hpp"
#include "jpeg/files.hpp"
#include "support/guarded_buffer.hpp"
#include "support/test.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Encoding;

/// A baseline and a progressive file of a few hundred bytes.
std::vector<Bytes> small_files() {
  Encoding baseline;
  baseline.optimize = 1;
  baseline.restart_interval = 2;
  baseline.quality = 50;
  Encoding progressive = progressive_encoding();
  progressive.quality = 50;
  return {scene_file(35, 20, baseline), scene_file(20, 18, progressive)};
}

Bytes first_bytes(const Bytes& file, std::size_t size) { return {file.data(), file.data() + size}; }

/// libjpeg makes up the rest of such a header.
bool ends_in_scan_header(const Bytes& file) {
  const Bytes start = {0xFF, marker::scan};
  const auto last = std::find_end(file.begin(), file.end(), start.begin(), start.end());
  return file.end() - last < 4 || file.end() - last < 2 + last[3];
}

DecoderOptions gray_options(Isa isa) {
  DecoderOptions options{Format::gray8};
  options.isa = isa;
  return options;
}

/// A letter for each block of a grey picture: right, mid grey, or wrong.
std::string block_map(const Picture& picture, const Picture& right) {
  std::string map;
  for (std::uint32_t y = 0; y < picture.height; y += 8) {
    for (std::uint32_t x = 0; x < picture.width; x += 8) {
      const Bytes block = crop(picture, x, y, 8, 8).samples;
      map += block == crop(right, x, y, 8, 8).samples ? 'r' : block == Bytes(64, 128) ? 'g' : 'w';
    }
  }
  return map;
}

/// Decodes anything twice, from memory into a frame and in chunks into tiles. The picture is
/// then seen to be delivered in full, and to depend neither on the route nor on `common_only`.
Status decode_both_ways(const Bytes& file, Isa isa, Random& random) {
  DecoderOptions options = random_options(random);
  options.scale = random.pick({1, 1, 1, 2, 4, 8});
  options.method = random.pick({Method::loeffler, Method::aan});
  options.isa = isa;
  const OpenFile open(file);
  if (is_error(open.status) || std::size_t{open.info.width} * open.info.height > 20000) {
    return open.status;
  }
  if (random.one_in(4)) {
    options.crop = random_crop(open.info.width, open.info.height, options.scale, random);
  }
  const Route route{1 + random.below(40), true,
                    random.pick({Feed::stream, Feed::seekable, Feed::pieces}), random.one_in(2),
                    random.pick({0U, 4U})};
  INFO(describe(options, route));
  const Decoded direct = run_decoder(file, options, {}, random);
  options.common_only = random.one_in(2);
  Decoded streamed = run_decoder(file, options, route, random);
  if (streamed.status == Status::error_uncommon) {
    options.common_only = false;
    streamed = run_decoder(file, options, route, random);
  }
  if (streamed.info.height != direct.info.height) {
    return direct.status;  // damage has made a late height, which only a source that seeks finds
  }
  REQUIRE(direct.status == streamed.status);
  if (!is_error(direct.status)) {
    REQUIRE_SAME(streamed.pixels, direct.pixels);
  }
  return direct.status;
}

TEST_CASE("a file cut at any length gives an error in its header and a warning after it", "[isa]") {
  for (const Bytes& file : small_files()) {
    const std::size_t header_size = OpenFile(file).decoder.bytes_used();
    for (const Isa isa : isas()) {
      Random random(240);
      for (std::size_t size = 0; size < file.size(); ++size) {
        CAPTURE(size, header_size, file.size());
        const Status status = decode_both_ways(first_bytes(file, size), isa, random);
        if (size < 2) {
          REQUIRE(is_error(status));
        } else if (size < header_size) {
          REQUIRE(status == Status::error_header_truncated);
        } else {
          // A file that lacks only its end marker has lost no pixel.
          REQUIRE((status == Status::warning_truncated ||
                   (status == Status::ok && size >= file.size() - 2)));
        }
      }
    }
  }
}

TEST_CASE("a file with any byte changed is decoded or refused without harm", "[isa]") {
  for (const Bytes& file : small_files()) {
    for (const Isa isa : isas()) {
      Random random(241);
      int warnings = 0;
      for (std::size_t at = 0; at < file.size(); ++at) {
        const int flipped = file[at] ^ (1 << random.below(8));
        for (const int value : {flipped, random.pick({0, 0xFF, int{random.byte()}})}) {
          CAPTURE(at, value, file.size());
          Bytes changed = file;
          changed[at] = static_cast<std::uint8_t>(value);
          warnings += is_warning(decode_both_ways(changed, isa, random)) ? 1 : 0;
        }
      }
      CHECK(warnings > 20);
    }
  }
}

TEST_CASE("noise in place of the coded data is decoded without harm", "[isa]") {
  for (const Isa isa : isas()) {
    Random random(242);
    for (int round = 0; round < 60; ++round) {
      Encoding encoding = ordinary_encoding(random);
      encoding.progressive = round % 2;
      encoding.baseline = 0;
      use_odd_sampling(encoding, random);
      Pieces pieces = take_apart(make_file(90, 40, encoding, random));
      for (Piece& piece : pieces) {
        for (std::uint8_t& byte : piece.trailer) {
          byte = std::min<std::uint8_t>(random.byte() | (round % 3 == 0 ? 0xC0 : 0), 0xFE);
        }
      }
      INFO(describe(encoding));
      REQUIRE(!is_error(decode_both_ways(put_together(pieces), isa, random)));
    }
  }
}

TEST_CASE("a truncated scan gives the blocks that arrived and grey for the rest", "[isa]") {
  const Bytes file = scene_file(64, 32, libjpeg::gray_encoding(85));
  const Picture right = expected_pixels(file, {Format::gray8});
  for (std::size_t size = OpenFile(file).decoder.bytes_used(); size < file.size(); size += 3) {
    const Bytes cut = first_bytes(file, size);
    const std::string peer = block_map(expected_pixels(cut, {Format::gray8}), right) + 'g';
    for (const Isa isa : isas()) {
      const std::string map = block_map(run_decoder(cut, gray_options(isa)).pixels, right) + 'g';
      CAPTURE(isa, size, map, peer);
      // The block in which the data ends may be anything.
      const std::size_t arrived = map.find_first_not_of('r');
      REQUIRE(arrived + 1 >= peer.find_first_not_of('r'));
      REQUIRE(map.find_first_not_of('g', arrived + 1) == std::string::npos);
    }
  }
}

/// The zeros that stand in for the rest of a cut block can throw its samples so far that 16-bit
/// arithmetic wraps, and libjpeg's own back ends then disagree.
bool overshoots(const Bytes& file, int quality) {
  const auto basis = [](std::size_t x, std::size_t u) {
    return std::cos(double(2 * x + 1) * double(u) * M_PI / 16) / (u == 0 ? std::sqrt(8.0) : 2);
  };
  double largest = 0;
  for (int c = 0; c < OpenFile(file).info.component_count; ++c) {
    Table steps;
    REQUIRE(scale_table(c == 0 ? luminance_table() : chrominance_table(), quality, steps) ==
            Status::ok);
    const std::vector<std::int16_t> blocks = libjpeg::coefficients(file, c);
    for (std::size_t at = 0; at < blocks.size(); ++at) {
      double sum = 0;
      for (std::size_t k = 0; k < 64; ++k) {
        sum +=
            steps[k] * blocks[at / 64 * 64 + k] * basis(at % 8, k % 8) * basis(at / 8 % 8, k / 8);
      }
      largest = std::max(largest, std::abs(sum));
    }
  }
  return largest > 700;
}

TEST_CASE("a file cut at any byte gives djpeg's pixels, with and without restarts", "[isa]") {
  Random random(243);
  for (int kind = 0; kind < 6; ++kind) {
    Encoding encoding = kind % 3 == 1 ? libjpeg::gray_encoding(60) : Encoding{};
    encoding.restart_interval = kind < 3 ? 0 : 1 + kind % 2;
    encoding.progressive = kind % 3 == 2 ? 1 : 0;
    encoding.quality = 60;
    const Bytes file = scene_file(40, kind % 3 == 2 ? 40 : 24, encoding);
    for (std::size_t size = OpenFile(file).decoder.bytes_used(); size < file.size(); ++size) {
      const Bytes cut = first_bytes(file, size);
      Picture expected;
      try {
        expected = expected_pixels(cut);
      } catch (const std::runtime_error& /*error*/) {
        REQUIRE(encoding.progressive != 0);  // libjpeg gives up inside a segment between scans
        continue;
      }
      for (const Isa isa : isas()) {
        DecoderOptions options;
        options.isa = isa;
        const Route route = random_route(random);
        INFO(size << " of " << file.size() << ", " << describe(encoding) << ", "
                  << describe(options, route));
        const Decoded decoded = run_decoder(cut, options, route, random);
        REQUIRE(decoded.status == Status::warning_truncated);
        if (decoded.pixels.samples != expected.samples &&
            (encoding.progressive == 0 || !ends_in_scan_header(cut)) &&
            !overshoots(cut, encoding.quality)) {
          REQUIRE_SAME(decoded.pixels, expected);
        }
      }
    }
  }
}

TEST_CASE("damage ends at the next restart marker", "[isa]") {
  enum class Harm { invalid_codes, data_lost, interval_lost, marker_lost, marker_changed };
  Encoding encoding = libjpeg::gray_encoding(85);
  encoding.restart_interval = 3;
  const Bytes file = scene_file(96, 32, encoding);
  const Picture right = expected_pixels(file, {Format::gray8});
  for (const Harm harm : {Harm::invalid_codes, Harm::data_lost, Harm::interval_lost,
                          Harm::marker_lost, Harm::marker_changed}) {
    for (int interval = 1; interval < 14; ++interval) {
      Pieces pieces = take_apart(file);
      const auto piece = find(pieces, marker::scan) + interval;
      switch (harm) {
        case Harm::invalid_codes: piece->trailer = {0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0}; break;
        case Harm::data_lost: piece->trailer.resize(piece->trailer.size() / 2); break;
        case Harm::marker_lost:
          piece[-1].trailer = piece[-1].trailer + piece->trailer;
          [[fallthrough]];
        case Harm::interval_lost: pieces.erase(piece); break;
        case Harm::marker_changed: piece->marker ^= 4; break;
      }
      for (const Isa isa : isas()) {
        const Decoded decoded = run_decoder(put_together(pieces), gray_options(isa));
        std::string map = block_map(decoded.pixels, right);
        CAPTURE(isa, harm, interval, map);
        REQUIRE(decoded.status == Status::warning_damaged);
        REQUIRE(map.erase(3 * std::size_t(interval), 3) == std::string(45, 'r'));
      }
    }
  }
}

TEST_CASE("a frame that ends early does not swallow the next one") {
  Pieces pieces = take_apart(scene_file(64, 64));
  find(pieces, marker::scan)->trailer.assign(10, 0x55);
  const Bytes next = scene_file(24, 8);
  for (const bool has_end_marker : {true, false}) {
    pieces.resize(pieces.size() - (has_end_marker ? 0 : 1));
    const Bytes first = put_together(pieces);
    // With some capacities, the next frame's first marker is split between two chunks.
    for (std::size_t capacity = 0; capacity <= 30; ++capacity) {
      CAPTURE(has_end_marker, capacity);
      OpenFile open(first + next);
      Trickle trickle(open.file, 4);
      const GuardedBuffer chunk(capacity, Flush::start);
      if (capacity != 0) {
        open.source = Source(chunk.data(), capacity, trickle);
        REQUIRE(open.decoder.read_header(open.source, open.info) == Status::ok);
      }
      REQUIRE(is_warning(open.decode({}, open.target())));
      CHECK(open.decoder.bytes_used() == first.size());
      REQUIRE(open.decoder.read_header(open.source, open.info) == Status::ok);
      REQUIRE(open.decode({}, open.target()) == Status::ok);
      REQUIRE_SAME(open.frame, expected_pixels(next));
    }
  }
}

TEST_CASE("a read callback that fails at any call fails the decoder for good", "[isa]") {
  for (const Bytes& file : small_files()) {
    for (const Isa isa : isas()) {
      int calls = 0;
      const auto decode_failing_at = [&](int failing) {
        calls = 0;
        Trickle trickle(file, 3);
        const auto read = [&](std::uint8_t* buffer, std::size_t capacity) {
          return ++calls == failing ? -1 : trickle(buffer, capacity);
        };
        std::uint8_t chunk[5];
        OpenFile open(file);
        const Target target = open.target();
        open.source = Source(chunk, sizeof chunk, read);
        (void)open.decoder.read_header(open.source, open.info);
        const Status status = open.decode(gray_options(isa), target);
        return is_error(status) && open.decoder.skip() != status ? Status::ok : status;
      };
      REQUIRE(decode_failing_at(0) == Status::ok);
      for (int failing = calls; failing > 0; --failing) {
        CAPTURE(isa, failing, file.size());
        REQUIRE(decode_failing_at(failing) == Status::error_read);
        REQUIRE(calls == failing);
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::test
