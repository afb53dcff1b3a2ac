#include "jpeg/files.hpp"

#include <algorithm>
#include <deque>
#include <stdexcept>

namespace fxdct::test {
namespace {

using libjpeg::Encoding;
using libjpeg::Scan;
using libjpeg::Space;

int component_count(Space space) {
  return space == Space::gray ? 1 : space == Space::cmyk || space == Space::ycck ? 4 : 3;
}

/// Factors that all divide the largest of them.
std::array<std::int32_t, 4> random_factors(int components, Random& random) {
  const int largest = random.between(1, 4);
  std::array<std::int32_t, 4> factors{};
  for (std::int32_t& factor : factors) {
    factor = random.pick({1, 1, largest, largest == 4 ? 2 : 1});
  }
  factors[random.one_in(3) ? random.below(components) : 0] = largest;
  return factors;
}

/// Sets of components, as bit masks, that hold each component once.
std::vector<int> random_groups(int components, Random& random) {
  std::vector<int> groups(components);
  for (int c = 0; c < components; ++c) {
    groups[random.below(components)] |= 1 << c;
  }
  groups.erase(std::remove(groups.begin(), groups.end(), 0), groups.end());
  return groups;
}

/// The first scan of a band, and its refinements.
std::deque<Scan> passes(int components, int first, int last, Random& random) {
  int shift = random.between(0, 2);
  std::deque<Scan> scans = {{components, first, last, 0, shift}};
  for (; shift > 0; --shift) {
    scans.push_back({components, first, last, shift, shift - 1});
  }
  return scans;
}

bool stands_alone(std::uint8_t code) { return code >= marker::restart && code <= marker::end; }

}  // namespace

Encoding ordinary_encoding(Random& random) {
  Encoding encoding;
  if (random.one_in(6)) {
    encoding = libjpeg::gray_encoding(75);
  } else if (random.one_in(2)) {
    encoding.horizontal[0] = random.between(1, 2);
    encoding.vertical[0] = random.between(1, 2);
  }
  encoding.quality = random.one_in(8) ? 100 : random.between(1, 100);
  encoding.restart_interval = random.one_in(3) ? random.between(1, 12) : 0;
  encoding.optimize = random.between(0, 1);
  return encoding;
}

void use_odd_sampling(Encoding& encoding, Random& random) {
  const int components = component_count(encoding.file);
  for (int blocks = 11; blocks > 10;) {
    encoding.horizontal = random_factors(components, random);
    encoding.vertical = random_factors(components, random);
    blocks = 0;
    for (int c = 0; c < components; ++c) {
      blocks += encoding.horizontal[c] * encoding.vertical[c];
    }
  }
}

void use_separate_scans(Encoding& encoding, Random& random) {
  for (const int group : random_groups(component_count(encoding.file), random)) {
    encoding.scans.at(encoding.scan_count++) = {group};
  }
}

void use_progressive_script(Encoding& encoding, Random& random) {
  const int components = component_count(encoding.file);
  std::vector<std::deque<Scan>> bands;
  const auto take_from = [&](std::size_t band) {
    encoding.scans.at(encoding.scan_count++) = bands[band].front();
    bands[band].pop_front();
    if (bands[band].empty()) {
      bands.erase(bands.begin() + static_cast<std::ptrdiff_t>(band));
    }
  };
  for (const int group : random_groups(components, random)) {
    bands.push_back(passes(group, 0, 0, random));
    take_from(bands.size() - 1);  // DC comes before AC
  }
  for (int c = 0; c < components; ++c) {
    for (int first = 1, cuts = random.between(0, 2); first <= 63; --cuts) {
      const int last = cuts == 0 ? 63 : random.between(first, std::min(first + 20, 63));
      bands.push_back(passes(1 << c, first, last, random));
      first = last + 1;
    }
  }
  while (!bands.empty()) {
    take_from(random.below(bands.size()));
  }
}

Bytes make_file(std::uint32_t width, std::uint32_t height, const Encoding& encoding,
                Random& random) {
  return libjpeg::encode(draw_any(width, height, component_count(encoding.input), random),
                         encoding);
}

Bytes scene_file(std::uint32_t width, std::uint32_t height, const Encoding& encoding) {
  Random random(7);
  return libjpeg::encode(
      draw(Pattern::scene, width, height, component_count(encoding.input), random), encoding);
}

Encoding progressive_encoding() {
  Encoding encoding;
  encoding.progressive = 1;
  return encoding;
}

std::string describe(const Encoding& encoding) {
  using std::to_string;
  std::string text = "space " + to_string(static_cast<int>(encoding.file)) + ", sampling";
  for (int c = 0; c < component_count(encoding.file); ++c) {
    text += " " + to_string(encoding.horizontal[c]) + "x" + to_string(encoding.vertical[c]);
  }
  return text + ", quality " + to_string(encoding.quality) + ", restart " +
         to_string(encoding.restart_interval) + ", optimize " + to_string(encoding.optimize) +
         ", progressive " + to_string(encoding.progressive) + ", scripted scans " +
         to_string(encoding.scan_count);
}

Pieces take_apart(const Bytes& file) {
  Pieces pieces;
  for (std::size_t at = 2; at < file.size();) {
    Piece piece{file.at(at + 1), {}};
    at += 2;
    if (!stands_alone(piece.marker)) {
      const std::size_t length = file.at(at) * 256 + file.at(at + 1);
      piece.payload.assign(&file[at] + 2, &file.at(at + length));
      at += length;
    }
    while (at < file.size() && (file[at] != 0xFF || file.at(at + 1) == 0)) {
      piece.trailer.push_back(file[at++]);
    }
    pieces.push_back(piece);
  }
  return pieces;
}

Bytes put_together(const Pieces& pieces) {
  Bytes file = {0xFF, 0xD8};
  for (const Piece& piece : pieces) {
    file.insert(file.end(), {0xFF, piece.marker});
    if (!stands_alone(piece.marker)) {
      const std::size_t length = piece.payload.size() + 2;
      file.insert(file.end(), {std::uint8_t(length >> 8), std::uint8_t(length)});
    }
    file = std::move(file) + piece.payload + piece.trailer;
  }
  return file;
}

Pieces::iterator find(Pieces& pieces, std::uint8_t marker) {
  const auto found = std::find_if(pieces.begin(), pieces.end(),
                                  [&](const Piece& piece) { return piece.marker == marker; });
  if (found == pieces.end()) {
    throw std::runtime_error("no marker " + std::to_string(marker));
  }
  return found;
}

void remove_all(Pieces& pieces, std::uint8_t marker) {
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(),
                              [&](const Piece& piece) { return piece.marker == marker; }),
               pieces.end());
}

Bytes operator+(Bytes first, const Bytes& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace fxdct::test
