#include "picture.hpp"

#ifdef FXDCT_HAS_PNG
#include <png.h>
#endif

#include <algorithm>
#include <fstream>
#include <limits>
#include <stdexcept>

namespace fxdct::bench {
namespace {

constexpr std::uint32_t largest_side = 65500;  // libjpeg-turbo's limit

std::uint32_t read_header_number(std::istream& file) {
  while ((file >> std::ws).peek() == '#') {
    file.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
  }
  std::uint32_t number = 0;
  file >> number;
  return number <= largest_side ? number : 0;
}

bool read_ppm(std::istream& file, Picture& picture) {
  if (file.get() != 'P' || file.get() != '6') {
    return false;
  }
  picture.width = read_header_number(file);
  picture.height = read_header_number(file);
  if (read_header_number(file) != 255 || picture.pixel_count() == 0) {
    return false;
  }
  file.ignore();
  // Row by row, so that a short file with a large header asks for little memory.
  const auto row_size = static_cast<std::size_t>(picture.stride());
  for (std::size_t y = 0; y < picture.height && file; ++y) {
    picture.samples.resize((y + 1) * row_size);
    file.read(reinterpret_cast<char*>(&picture.samples[y * row_size]), picture.stride());
  }
  return !file.fail();
}

#ifdef FXDCT_HAS_PNG
constexpr const char* readable_formats = "8-bit binary PPM or PNG";

bool read_png(const std::string& path, Picture& picture) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  if (png_image_begin_read_from_file(&image, path.c_str()) == 0) {
    return false;
  }
  image.format = PNG_FORMAT_RGB;
  picture = {image.width, image.height, 3, Bytes(std::size_t{image.width} * image.height * 3)};
  return png_image_finish_read(&image, nullptr, picture.samples.data(), 0, nullptr) != 0;
}
#else
constexpr const char* readable_formats = "8-bit binary PPM";

bool read_png(const std::string& /*path*/, Picture& /*picture*/) { return false; }
#endif

}  // namespace

Picture read_picture(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot open " + path);
  }
  Picture picture;
  if (!read_ppm(file, picture) && !read_png(path, picture)) {
    throw std::runtime_error(path + " is not a whole " + readable_formats + " file");
  }
  return picture;
}

Picture reframe(const Picture& picture, std::uint32_t width, std::uint32_t height) {
  const std::size_t left = width < picture.width ? (picture.width - width) / 2 : 0;
  const std::size_t top = height < picture.height ? (picture.height - height) / 2 : 0;
  Picture result{width, height, picture.channels, {}};
  result.samples.reserve(result.pixel_count() * picture.channels);
  for (std::size_t y = 0; y < height; ++y) {
    const std::uint8_t* row =
        &picture.samples[((top + y) % picture.height * picture.width + left) * picture.channels];
    for (std::uint32_t x = 0; x < width; x += picture.width) {
      const std::size_t run = std::min(picture.width, width - x);
      result.samples.insert(result.samples.end(), row, row + run * picture.channels);
    }
  }
  return result;
}

Picture to_gray(const Picture& picture) {
  Picture gray{picture.width, picture.height, 1, Bytes(picture.pixel_count())};
  const std::uint8_t* rgb = picture.samples.data();
  for (std::uint8_t& sample : gray.samples) {
    sample = std::uint8_t((19595 * rgb[0] + 38470 * rgb[1] + 7471 * rgb[2] + 32768) >> 16);
    rgb += 3;
  }
  return gray;
}

}  // namespace fxdct::bench
