#include "formats/bmp.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr std::uint64_t file_header_size = 14;
constexpr std::uint64_t windows_header_size = 40;
constexpr std::uint64_t version_5_header_size = 124;
constexpr std::uint64_t largest_headers = file_header_size + version_5_header_size + 4 * 256;
constexpr std::size_t bytes_in_a_write = 256 << 10;

/// Only version 5 can point to a profile, which follows the pixels. More programs read the old one.
std::string bmp_header(const Shape& image, const Metadata& metadata, std::uint64_t pixel_bytes) {
  const std::uint64_t profile_size = metadata.profile.size();
  const std::uint64_t header_size = profile_size > 0 ? version_5_header_size : windows_header_size;
  const std::uint64_t colors = image.channels == 1 ? 256 : 0;
  const std::uint64_t pixel_offset = file_header_size + header_size + 4 * colors;
  const StoredResolution resolution = metadata.resolution.unit == Resolution::Unit::none
                                          ? StoredResolution{}
                                          : per_metre(metadata.resolution);
  std::string header = "BM";
  const auto put = [&header](std::initializer_list<std::uint64_t> values) {
    for (const std::uint64_t value : values) {
      for (int shift = 0; shift < 32; shift += 8) {
        header += static_cast<char>(value >> shift);
      }
    }
  };
  const std::uint64_t planes_and_depth = 1 | (8 * image.channels) << 16;
  put({pixel_offset + pixel_bytes + profile_size, 0, pixel_offset});
  put({header_size, image.width, image.height, planes_and_depth, 0, pixel_bytes});
  put({resolution.x, resolution.y, colors, 0});
  if (profile_size > 0) {
    constexpr std::uint64_t perceptual_intent = 4;
    header.append(16, '\0');  // masks
    put({bmp_embedded_profile});
    header.append(48, '\0');  // primaries and gammas
    put({perceptual_intent, pixel_offset + pixel_bytes - file_header_size, profile_size, 0});
  }
  for (std::uint64_t level = 0; level < colors; ++level) {
    put({level * 0x010101});
  }
  return header;
}

}  // namespace

void write_bmp(const Shape& image, const std::uint8_t* pixels, const Metadata& metadata,
               OutputFile& output) {
  const std::size_t row_size = (image.width * image.channels + 3) / 4 * 4;
  const std::uint64_t pixel_bytes = std::uint64_t{row_size} * image.height;
  if (largest_headers + pixel_bytes + metadata.profile.size() > UINT32_MAX ||
      image.width > INT32_MAX) {
    throw Error(output.name() + ": " + size_text(image.width, image.height) +
                " is too large for BMP; use PNG or PNM");
  }
  output.write(bmp_header(image, metadata, pixel_bytes));
  std::vector<std::uint8_t> scratch;
  std::vector<std::uint8_t> rows;
  for (std::size_t y = image.height; y-- > 0;) {
    const std::uint8_t* const from =
        file_samples(image, pixels + y * image.row_size(), image.width, scratch);
    rows.resize(rows.size() + row_size);
    std::uint8_t* const to = &rows[rows.size() - row_size];
    std::copy_n(from, image.width * image.channels, to);
    for (std::size_t x = 0; image.channels == 3 && x < image.width; ++x) {
      std::swap(to[3 * x], to[3 * x + 2]);
    }
    if (rows.size() >= bytes_in_a_write || y == 0) {
      output.write(rows.data(), rows.size());
      rows.clear();
    }
  }
  output.write(metadata.profile);
}

}  // namespace fxdct::cli
