// What the picture formats share.
#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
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

/// What the bytes of a picture mean.
struct Shape {
  std::size_t width = 0;
  std::size_t height = 0;
  std::size_t channels = 1;  ///< 1 or 3
  unsigned depth = 8;        ///< or 12, in words of the machine's byte order
  /// `channels` samples for each colour. If there are any, a pixel is one byte that picks one.
  std::vector<std::uint8_t> palette{};

  [[nodiscard]] Format format() const;
  [[nodiscard]] std::size_t pixel_size() const {
    return palette.empty() ? channels * (depth > 8 ? 2 : 1) : 1;
  }
  [[nodiscard]] std::size_t row_size() const { return width * pixel_size(); }
};

/// A rectangle of a picture, with no gaps between its rows.
struct Piece {
  const std::uint8_t* pixels;
  std::size_t x;
  std::size_t y;
  std::size_t width;
  std::size_t height;
};
using OnPiece = std::function<void(const Piece&)>;

struct Picture {
  Image image;
  Metadata metadata;
  bool has_more_frames = false;  ///< whether its file goes on with other pictures
  /// 12 only where it was asked for. The image's samples are then laid out as `shape` says.
  unsigned depth = 8;

  [[nodiscard]] Shape shape() const { return {image.width, image.height, image.channels, depth}; }
};

constexpr unsigned largest_deep_sample = 4095;

inline unsigned deep_sample(const std::uint8_t* samples, std::size_t index) {
  std::uint16_t sample = 0;
  std::memcpy(&sample, samples + 2 * index, 2);
  return sample;
}

inline void set_deep_sample(std::uint8_t* samples, std::size_t index, unsigned value) {
  const auto sample = static_cast<std::uint16_t>(value);
  std::memcpy(samples + 2 * index, &sample, 2);
}

/// The samples of `count` pixels as files hold them: a palette's colours in place of its indices,
/// and 12 bits scaled to `deep_most`, high byte first. They are at `pixels`, or else in `scratch`.
const std::uint8_t* file_samples(const Shape& shape, const std::uint8_t* pixels, std::size_t count,
                                 std::vector<std::uint8_t>& scratch,
                                 unsigned deep_most = largest_deep_sample);

/// Memory whose pages cost nothing until they are used, which for a cut file may be never.
template <class Value>
std::unique_ptr<Value[]> uninitialized(std::size_t count) {
  return std::unique_ptr<Value[]>(new Value[count]);
}

/// "640x480"
std::string size_text(std::uint64_t width, std::uint64_t height);

/// Throws `ContentError` for an empty picture, or one past the limit or the address space. Readers
/// call it before they allocate.
void check_size(std::uint64_t width, std::uint64_t height, const Limits& limits);

/// Transparent pixels are shown as on paper.
inline std::uint8_t over_white(unsigned sample, unsigned alpha) {
  return static_cast<std::uint8_t>((sample * alpha + 255 * (255 - alpha) + 127) / 255);
}

/// Scales 0..`most` to 0..`new_most`, to nearest.
inline unsigned rescale(std::uint64_t sample, std::uint64_t most, unsigned new_most) {
  return static_cast<unsigned>((sample * new_most + most / 2) / most);
}

inline std::uint8_t to_eight_bits(std::uint64_t sample, std::uint64_t most) {
  return static_cast<std::uint8_t>(rescale(sample, most, UINT8_MAX));
}

}  // namespace fxdct::cli
