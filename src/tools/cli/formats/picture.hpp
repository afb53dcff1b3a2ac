// What the picture formats share.
#pragma once

#include <cstdint>
#include <string>

#include "fxdct/c/decoder.h"
#include "workbench/image.hpp"

namespace fxdct::cli {

using workbench::Image;

struct Limits {
  std::uint64_t max_pixels = 250'000'000;
  std::uint32_t max_scans = FXDCT_DEFAULT_MAX_SCANS;
};

/// Pixels per metre, or zero where the file does not say.
struct Density {
  std::uint32_t x = 0;
  std::uint32_t y = 0;
};

/// "640x480"
std::string size_text(std::uint64_t width, std::uint64_t height);

/// Throws `ContentError` for an empty picture, or one past the limit or the address space. Readers
/// call it before they allocate.
void check_size(std::uint64_t width, std::uint64_t height, const Limits& limits);

/// Transparent pixels are shown as on paper.
inline std::uint8_t over_white(unsigned sample, unsigned alpha) {
  return static_cast<std::uint8_t>((sample * alpha + 255 * (255 - alpha) + 127) / 255);
}

/// Scales 0..`most` to 0..255, to nearest.
inline std::uint8_t to_eight_bits(std::uint64_t sample, std::uint64_t most) {
  return static_cast<std::uint8_t>((sample * 255 + most / 2) / most);
}

}  // namespace fxdct::cli
