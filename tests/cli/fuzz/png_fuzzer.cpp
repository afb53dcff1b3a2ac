#include <zlib.h>

#include "formats/png.hpp"
#include "picture_fuzzer.hpp"

namespace {

/// Without this, nearly every mutation ends at libpng's checksum test.
void repair_checksums(std::vector<std::uint8_t>& file) {
  for (std::size_t at = 8; at + 12 <= file.size();) {
    const std::size_t length = file[at + 2] * 256U + file[at + 3];
    if (at + 12 + length > file.size()) {
      return;
    }
    const uLong checksum = crc32(0, &file[at + 4], static_cast<uInt>(length + 4));
    at += 8 + length;
    for (int shift = 24; shift >= 0; shift -= 8) {
      file[at++] = static_cast<std::uint8_t>(checksum >> shift);
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fxdct::cli;
  std::vector<std::uint8_t> file(data, data + size);
  repair_checksums(file);
  return fuzz_picture(file.data(), file.size(), [size](Input& input, const Limits& limits) {
    return read_png(input, limits, Keep::all, fxdct::workbench::unwatched, size % 2 == 0 ? 8 : 12);
  });
}
