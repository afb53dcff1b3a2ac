#include "formats/bmp.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr std::uint64_t headers_size = 14 + 40;

std::string bmp_header(const Image& image, std::uint64_t pixel_bytes) {
  const std::uint64_t colors = image.channels == 1 ? 256 : 0;
  const std::uint64_t pixel_offset = headers_size + 4 * colors;
  std::string header = "BM";
  const auto put = [&header](std::initializer_list<std::uint64_t> values) {
    for (const std::uint64_t value : values) {
      for (int shift = 0; shift < 32; shift += 8) {
        header += static_cast<char>(value >> shift);
      }
    }
  };
  const std::uint64_t planes_and_depth = 1 | (8 * image.channels) << 16;
  put({pixel_offset + pixel_bytes, 0, pixel_offset});
  put({40, image.width, image.height, planes_and_depth, 0, pixel_bytes, 0, 0, colors, 0});
  for (std::uint64_t level = 0; level < colors; ++level) {
    put({level * 0x010101});
  }
  return header;
}

}  // namespace

void write_bmp(const Image& image, OutputFile& output) {
  std::vector<std::uint8_t> row((image.row_size() + 3) / 4 * 4);
  const std::uint64_t pixel_bytes = std::uint64_t{row.size()} * image.height;
  if (pixel_bytes > UINT32_MAX - headers_size - 1024 || image.width > INT32_MAX) {
    throw Error(output.name() + ": " + size_text(image.width, image.height) +
                " is too large for BMP; use PNG or PNM");
  }
  output.write(bmp_header(image, pixel_bytes));
  for (std::size_t y = image.height; y-- > 0;) {
    for (std::size_t i = 0; i < image.row_size(); i += image.channels) {
      std::reverse_copy(image.row(y) + i, image.row(y) + i + image.channels, &row[i]);
    }
    output.write(row.data(), row.size());
  }
}

}  // namespace fxdct::cli
