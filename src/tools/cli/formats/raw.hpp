// Frames of bare pixels, with no header and no gaps.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdct/decoder.hpp"

namespace fxdct::cli {

/// Our name for each format comes before FFmpeg's.
using RawFormats = std::vector<std::pair<std::string, std::optional<Format>>>;
RawFormats raw_input_formats();
RawFormats raw_output_formats();

bool is_yuv(Format format);
bool is_indexed(Format format);
bool is_deep(Format format);
bool has_planes(Format format);
bool takes_dither(Format format);

/// What a JPEG file must be for the decoder to give `format`.
std::string raw_format_demand(Format format);

/// Where the planes of a decoded frame lie.
class RawLayout {
 public:
  /// `file` and `transposed` matter for the planes as stored.
  RawLayout(Format format, std::uint32_t width, std::uint32_t height, const Info& file,
            bool transposed);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Planes planes(std::uint8_t* frame) const;

 private:
  void add_plane(std::size_t row_size, std::size_t rows);

  std::vector<std::pair<std::size_t, std::size_t>> offsets_and_strides_;
  std::size_t size_ = 0;
};

}  // namespace fxdct::cli
