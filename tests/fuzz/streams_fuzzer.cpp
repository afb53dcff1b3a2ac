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
  // Restart markers would end each copy's data, so most are left out.
  const std::size_t size = 10000 + 400 * choices.below(256);
  const std::uint32_t marker_spacing = 1 + 40 * choices.below(256);
  std::size_t markers = 0;
  for (auto at = scan; large.size() < size; at = at + 3 < file.end() ? at + 1 : scan) {
    large.push_back(at[0]);
    if (at[0] == 0xFF) {
      large.push_back(at[1] != 0 && ++markers % marker_spacing == 0 ? at[1] : 0);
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
