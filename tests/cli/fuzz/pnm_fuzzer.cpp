#include "formats/pnm.hpp"
#include "picture_fuzzer.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fxdct::cli;
  return fuzz_picture(data, size, [size](Input& input, const Limits& limits) {
    return PnmReader(input, limits, size % 2 == 0 ? 8 : 12).read_picture();
  });
}
