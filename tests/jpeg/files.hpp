// JPEG files of every kind, written by libjpeg-turbo, and the means to edit them.
#pragma once

#include <vector>

#include "support/libjpeg.hpp"

namespace fxdct::test {

namespace marker {
constexpr std::uint8_t baseline = 0xC0;
constexpr std::uint8_t progressive = 0xC2;
constexpr std::uint8_t huffman_tables = 0xC4;
constexpr std::uint8_t restart = 0xD0;
constexpr std::uint8_t end = 0xD9;
constexpr std::uint8_t scan = 0xDA;
constexpr std::uint8_t quantisation_tables = 0xDB;
constexpr std::uint8_t app = 0xE0;
constexpr std::uint8_t comment = 0xFE;
}  // namespace marker

/// Grey, 4:4:4, 4:2:2, 4:4:0 or 4:2:0 in one scan, at any quality, perhaps with restarts.
libjpeg::Encoding ordinary_encoding(Random& random);

/// Gives the components any factors from 1 to 4 in whole ratios, with at most 10 blocks in an MCU.
void use_odd_sampling(libjpeg::Encoding& encoding, Random& random);

/// Splits the components over several sequential scans.
void use_separate_scans(libjpeg::Encoding& encoding, Random& random);

/// A complete progression with any bands, any successive approximation, and in any order.
void use_progressive_script(libjpeg::Encoding& encoding, Random& random);

/// Draws a picture with the channels that the encoding takes, and encodes it.
Bytes make_file(std::uint32_t width, std::uint32_t height, const libjpeg::Encoding& encoding,
                Random& random);

/// The same with a fixed picture.
Bytes scene_file(std::uint32_t width, std::uint32_t height, const libjpeg::Encoding& encoding = {});

/// The defaults with libjpeg's own progression, which has 10 scans.
libjpeg::Encoding progressive_encoding();

std::string describe(const libjpeg::Encoding& encoding);

/// A marker and what belongs to it.
struct Piece {
  std::uint8_t marker;
  Bytes payload;    ///< what follows the length
  Bytes trailer{};  ///< what comes before the next marker: after a scan header, the coded data
};

/// Everything from the first marker after SOI to EOI. Restart markers are pieces too.
using Pieces = std::vector<Piece>;

Pieces take_apart(const Bytes& file);
Bytes put_together(const Pieces& pieces);

/// The first piece with this marker. Throws if there is none.
Pieces::iterator find(Pieces& pieces, std::uint8_t marker);

void remove_all(Pieces& pieces, std::uint8_t marker);

Bytes operator+(Bytes first, const Bytes& second);

}  // namespace fxdct::test
