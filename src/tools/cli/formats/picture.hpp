// What the picture formats share.
#pragma once

#include <cstdint>
#include <string>

#include "fxdct/c/decoder.h"
#include "metadata/metadata.hpp"
#include "workbench/image.hpp"

namespace fxdct::cli {

using workbench::Image;

struct Limits {
  std::uint64_t max_pixels = 250'000'000;
  std::uint32_t max_scans = FXDCT_DEFAULT_MAX_SCANS;
};

struct Picture {
  Image image;
  Metadata metadata;
  bool has_more_frames = false;  ///< whether its file goes on with other pictures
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
