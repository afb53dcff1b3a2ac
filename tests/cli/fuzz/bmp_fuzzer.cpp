#include "formats/bmp.hpp"
#include "picture_fuzzer.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fxdct::cli;
  return fuzz_picture(data, size, read_bmp);
}
