#include "formats/raw.hpp"

#include <algorithm>

namespace fxdct::cli {
namespace {

bool is_among(Format format, std::initializer_list<Format> formats) {
  return std::find(formats.begin(), formats.end(), format) != formats.end();
}

RawFormats with_shared_formats(const RawFormats& own) {
  RawFormats formats{
      {"gray8", Format::gray8},
      {"gray", Format::gray8},
      {"rgb888", Format::rgb888},
      {"rgb24", Format::rgb888},
      {"bgr888", Format::bgr888},
      {"bgr24", Format::bgr888},
      {"rgba8888", Format::rgba8888},
      {"rgba", Format::rgba8888},
      {"rgb0", Format::rgba8888},
      {"bgra8888", Format::bgra8888},
      {"bgra", Format::bgra8888},
      {"bgr0", Format::bgra8888},
      {"rgb565_le", Format::rgb565_le},
      {"rgb565_be", Format::rgb565_be},
      {"yuyv", Format::yuyv},
      {"yuyv422", Format::yuyv},
      {"yuy2", Format::yuyv},
      {"uyvy", Format::uyvy},
      {"uyvy422", Format::uyvy},
      {"yvyu", Format::yvyu},
      {"yvyu422", Format::yvyu},
      {"nv12", Format::nv12},
      {"nv21", Format::nv21},
      {"i420", Format::i420},
      {"yuv420p", Format::i420},
      {"yuvj420p", Format::i420},
      {"i422", Format::i422},
      {"yuv422p", Format::i422},
      {"yuvj422p", Format::i422},
      {"i444", Format::i444},
      {"yuv444p", Format::i444},
      {"yuvj444p", Format::i444},
      {"gray16", Format::gray16},
      {"gray12", Format::gray16},
      {__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "gray12le" : "gray12be", Format::gray16},
      {"rgb161616", Format::rgb161616}};
  formats.insert(formats.end(), own.begin(), own.end());
  return formats;
}

std::size_t share_of(std::size_t size, std::size_t part, std::size_t whole) {
  return (size * part + whole - 1) / whole;
}

}  // namespace

RawFormats raw_input_formats() {
  return with_shared_formats({{"bayer_rggb", Format::bayer_rggb},
                              {"bayer_rggb8", Format::bayer_rggb},
                              {"bayer_bggr", Format::bayer_bggr},
                              {"bayer_bggr8", Format::bayer_bggr},
                              {"bayer_grbg", Format::bayer_grbg},
                              {"bayer_grbg8", Format::bayer_grbg},
                              {"bayer_gbrg", Format::bayer_gbrg},
                              {"bayer_gbrg8", Format::bayer_gbrg}});
}

RawFormats raw_output_formats() {
  return with_shared_formats({{"planes", Format::planes},
                              {"cmyk8888", Format::cmyk8888},
                              {"cmyk", Format::cmyk8888},
                              {"gray4", Format::gray4},
                              {"gray2", Format::gray2},
                              {"gray1", Format::gray1},
                              {"monob", Format::gray1},
                              {"indexed8", Format::indexed8},
                              {"indexed4", Format::indexed4},
                              {"indexed2", Format::indexed2}});
}

bool has_planes(Format format) {
  return is_among(format, {Format::nv12, Format::nv21, Format::i420, Format::i422, Format::i444,
                           Format::planes});
}

bool is_yuv(Format format) {
  return is_among(format, {Format::yuyv, Format::uyvy, Format::yvyu}) ||
         (has_planes(format) && format != Format::planes);
}

bool is_indexed(Format format) {
  return is_among(format, {Format::indexed8, Format::indexed4, Format::indexed2});
}

bool is_deep(Format format) { return is_among(format, {Format::gray16, Format::rgb161616}); }

bool takes_dither(Format format) {
  return is_indexed(format) || is_among(format, {Format::rgb565_le, Format::rgb565_be,
                                                 Format::gray4, Format::gray2, Format::gray1});
}

std::string raw_format_demand(Format format) {
  const char* const demand = is_yuv(format)               ? "an 8-bit grey or YCbCr file"
                             : is_deep(format)            ? "a 12-bit file"
                             : format == Format::cmyk8888 ? "a CMYK or YCCK file"
                                                          : "an 8-bit file";
  return std::string("this --raw format needs ") + demand + "; fxdct info says what this one is";
}

RawLayout::RawLayout(Format format, std::uint32_t width, std::uint32_t height, const Info& file,
                     bool transposed) {
  if (format == Format::planes) {
    const auto& across = transposed ? file.vertical_sampling : file.horizontal_sampling;
    const auto& down = transposed ? file.horizontal_sampling : file.vertical_sampling;
    const std::size_t count = file.component_count;
    for (std::size_t i = 0; i < count; ++i) {
      add_plane(share_of(width, across[i], *std::max_element(across.data(), across.data() + count)),
                share_of(height, down[i], *std::max_element(down.data(), down.data() + count)));
    }
    return;
  }
  add_plane(row_size(format, width), height);
  const std::size_t chroma_width = share_of(width, 1, format == Format::i444 ? 1 : 2);
  const std::size_t chroma_height =
      share_of(height, 1, is_among(format, {Format::i422, Format::i444}) ? 1 : 2);
  if (is_among(format, {Format::nv12, Format::nv21})) {
    add_plane(2 * chroma_width, chroma_height);
  } else if (has_planes(format)) {
    add_plane(chroma_width, chroma_height);
    add_plane(chroma_width, chroma_height);
  }
}

void RawLayout::add_plane(std::size_t row_size, std::size_t rows) {
  offsets_and_strides_.emplace_back(size_, row_size);
  size_ += row_size * rows;
}

Planes RawLayout::planes(std::uint8_t* frame) const {
  Planes planes{};
  for (std::size_t i = 0; i < offsets_and_strides_.size(); ++i) {
    planes.data[i] = frame + offsets_and_strides_[i].first;
    planes.stride[i] = static_cast<std::ptrdiff_t>(offsets_and_strides_[i].second);
  }
  return planes;
}

}  // namespace fxdct::cli
