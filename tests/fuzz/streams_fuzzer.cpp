// Holds the decoder's several Huffman streams against its single one. They need a large picture, so
// the input gets a larger size, and its scan is repeated.
#include <algorithm>

#include "fuzz/choices.hpp"
#include "jpeg/decoding.hpp"

namespace fxdct::test {
namespace {

Bytes enlarged(const Bytes& file, std::size_t header_size, Choices& choices) {
  const auto scan = file.begin() + std::ptrdiff_t(header_size);
  Bytes large(file.begin(), scan);
  const auto frame = std::adjacent_find(large.begin(), large.end(), [](int first, int second) {
    return first == 0xFF && second / 2 == 0xC0 / 2;
  });
  if (large.end() - frame > 9) {
    std::copy_n(Bytes{2, 0, 2, 0}.begin(), 4, frame + 5);
  }
  const std::size_t size = 10000 + 400 * choices.below(256);
  // Either the restart markers stay, in sequence, or most are left out to make the data longer.
  const bool renumbered = choices.below(2) == 0;
  const std::uint32_t marker_spacing = renumbered ? 1 : 1 + 40 * choices.below(256);
  const auto last_restart = std::adjacent_find(
      file.rbegin(), std::make_reverse_iterator(scan),
      [](int second, int first) { return first == 0xFF && second / 8 == 0xD0 / 8; });
  const auto end = renumbered && last_restart.base() != scan ? last_restart.base() : file.end() - 2;
  std::size_t markers = 0;
  for (auto at = scan; large.size() < size; at = at + 1 < end ? at + 1 : scan) {
    large.push_back(at[0]);
    if (at[0] == 0xFF) {
      const std::uint8_t code = renumbered && at[1] / 8 == 0xD0 / 8 ? 0xD0 + markers % 8 : at[1];
      large.push_back(code != 0 && ++markers % marker_spacing == 0 ? code : 0);
      ++at;
    }
  }
  return large;
}

void fuzz(Choices choices) {
  const OpenFile open(choices.data());
  const std::size_t header_size = open.decoder.bytes_used();
  if (is_error(open.status) || open.info.multi_scan || header_size + 4 > open.file.size()) {
    return;
  }
  const Bytes file = enlarged(open.file, header_size, choices);
  const OpenFile large(file);
  if (is_error(large.status) || std::uint64_t{large.info.width} * large.info.height > 1 << 18) {
    return;
  }
  DecoderOptions options{Format::planes};
  options.isa = choices.pick(available_isas());
  Route route{choices.pick(std::initializer_list<std::size_t>{0, 0, 30000, 90000}), false,
              choices.below(2) == 0 ? Feed::stream : Feed::pieces};
  const std::uint32_t seed = choices.below(256);
  const auto decode = [&](std::uint32_t spare) {
    Random random(seed);
    route.spare = spare;
    return run_decoder(file, options, route, random);
  };
  const Decoded single = decode(4);
  const Decoded several = decode(5);
  const std::string context = describe(options, route) + ": " + status_text(single.status);
  report(several.status == single.status ? "" : status_text(several.status), context);
  for (std::size_t i = 0; i < single.planes.size() && !is_error(single.status); ++i) {
    report(difference(several.planes[i], single.planes[i]), context);
  }
}

}  // namespace
}  // namespace fxdct::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fxdct::test::fuzz({data, size});
  return 0;
}
