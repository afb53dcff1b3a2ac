// fxdct-jpeg-seeds FOLDER: writes the seeds of each of the codec's fuzzers into a folder of FOLDER.
#include <algorithm>
#include <fstream>
#include <utility>

#include "fuzz/choices.hpp"
#include "jpeg/files.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Space;

void write_seed(const std::string& path, const Bytes& data, Random& random) {
  const Bytes seed = draw(Pattern::noise, Choices::size, 1, 1, random).samples + data;
  std::ofstream file(path, std::ios::binary);
  file.write(reinterpret_cast<const char*>(seed.data()), std::streamsize(seed.size())).flush();
  report(file ? "" : "cannot write a seed", path);
}

Bytes any_file(int index, Random& random) {
  libjpeg::Encoding encoding = ordinary_encoding(random);
  if (random.one_in(4)) {
    encoding.file = random.pick({Space::rgb, Space::cmyk, Space::ycck});
    encoding.input = encoding.file == Space::rgb ? Space::rgb : Space::cmyk;
  }
  if (random.one_in(3)) {
    use_odd_sampling(encoding, random);
  }
  if (index % 4 == 0) {
    use_progressive_script(encoding, random);
  } else if (index % 4 == 1) {
    use_separate_scans(encoding, random);
  }
  encoding.baseline = random.between(0, 1);
  if (index % 5 == 0) {
    encoding.arithmetic = 1;
    encoding.optimize = 0;
  }
  const bool wide = random.one_in(8);
  const std::uint32_t width = 1 + random.below(wide ? 600 : 40);
  const std::uint32_t height = 1 + random.below(wide ? 9 : 40);
  Pieces pieces = take_apart(make_file(width, height, encoding, random));
  if (random.one_in(8)) {
    const Bytes exif = {'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0, 0, 8,
                        0,   1,   1,   18,  0, 3, 0,   0,   0, 1,  0, 6, 0, 0};
    pieces.front() = {marker::app + 1, exif};
  }
  const auto frame = std::find_if(pieces.begin(), pieces.end(),
                                  [](const Piece& piece) { return piece.marker >> 4 == 0xC; });
  if (index % 7 == 0) {
    frame->marker |= frame->marker == marker::baseline ? 1 : 0;
    frame->payload[0] = 12;
  }
  if (index % 11 == 0 && encoding.restart_interval == 0) {
    const Bytes height_bytes = {std::exchange(frame->payload[1], 0),
                                std::exchange(frame->payload[2], 0)};
    pieces.insert(find(pieces, marker::scan) + 1, {0xDC, height_bytes});
  }
  if (encoding.optimize == 0 && index % 4 == 2) {
    remove_all(pieces, marker::huffman_tables);
  }
  return put_together(pieces);
}

}  // namespace
}  // namespace fxdct::test

int main(int argc, char** argv) {
  using namespace fxdct::test;
  report(argc == 2 ? "" : "usage: fxdct-jpeg-seeds FOLDER", "no folder");
  Random random(1);
  for (int index = 0; index < 120; ++index) {
    const auto path = [&](const char* fuzzer) {
      return argv[1] + (fuzzer + std::to_string(index));
    };
    write_seed(path("/decoder/"), any_file(index, random), random);
    if (index < 24) {
      libjpeg::Encoding encoding = ordinary_encoding(random);
      if (index % 2 == 0) {  // intervals that are long enough for streams to start at them
        encoding.quality = 97;
        encoding.restart_interval = 2;
      }
      write_seed(path("/streams/"), make_file(48, 48, encoding, random), random);
    }
    write_seed(path("/encoder/"), draw_any(20, 8, 3, random).samples, random);
  }
}
