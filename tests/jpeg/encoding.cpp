#include "jpeg/encoding.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "support/guarded_buffer.hpp"

namespace fxdct::test {
namespace {

using libjpeg::Space;

void check(bool holds, const char* otherwise) {
  if (!holds) {
    throw std::runtime_error(otherwise);
  }
}

void check(Status status) { check(status == Status::ok, status_text(status)); }

/// A plane of `row_size` x `rows` bytes, each of which is `byte(x, y)`.
template <class Byte>
Picture make_plane(std::uint32_t row_size, std::uint32_t rows, Byte byte) {
  Picture plane(row_size, rows, 1);
  for (std::uint32_t y = 0; y < rows; ++y) {
    for (std::uint32_t x = 0; x < row_size; ++x) {
      *plane.at(x, y) = byte(x, y);
    }
  }
  return plane;
}

Frame rgb_frame(const Picture& picture, Format format) {
  Picture plane = pack_rgb(picture, format, 0x3C);
  Picture meaning = picture;
  if (plane.channels == 2) {
    for (std::size_t i = 0; i < meaning.samples.size(); ++i) {
      const int bits = i % 3 == 1 ? 6 : 5;
      const int top = meaning.samples[i] >> (8 - bits) << (8 - bits);
      meaning.samples[i] = static_cast<std::uint8_t>(top | top >> bits);
    }
  }
  plane.width *= plane.channels;
  plane.channels = 1;
  return {{plane}, meaning, Space::rgb};
}

std::vector<Picture> yuv_planes(const Picture& yuv, Format format) {
  const std::uint32_t pairs = (yuv.width + 1) / 2;
  const std::uint32_t half_height = (yuv.height + 1) / 2;
  if (format == Format::i420) {
    return {
        channel(yuv, 0),
        make_plane(pairs, half_height, [&](auto x, auto y) { return yuv.at(2 * x, 2 * y)[1]; }),
        make_plane(pairs, half_height, [&](auto x, auto y) { return yuv.at(2 * x, 2 * y)[2]; })};
  }
  if (format == Format::nv12) {
    return {channel(yuv, 0), make_plane(2 * pairs, half_height, [&](auto x, auto y) {
              return yuv.at(x / 2 * 2, 2 * y)[1 + x % 2];
            })};
  }
  return {make_plane(4 * pairs, yuv.height, [&](auto x, auto y) -> std::uint8_t {
    if ((x % 2 == 0) != (format == Format::yuyv)) {
      return yuv.at(x / 4 * 2, y)[1 + x / 2 % 2];
    }
    // The spare sample of a row of odd width is no part of the picture.
    return x / 2 < yuv.width ? *yuv.at(x / 2, y) : 0xE7;
  })};
}

std::uint8_t stretched(int sample, bool chroma) {
  const double exact = chroma ? 128 + (sample - 128) * 255.0 / 224 : (sample - 16) * 255.0 / 219;
  return static_cast<std::uint8_t>(std::clamp(std::floor(exact + 0.5), 0.0, 255.0));
}

Frame yuv_frame(Picture yuv, Format format, Range range) {
  for (std::size_t i = 0; range == Range::video && i < yuv.samples.size(); ++i) {
    // Chroma 16 stretches to exactly a half, which may be rounded either way.
    if (i % 3 != 0 && yuv.samples[i] == 16) {
      yuv.samples[i] = 17;
    }
  }
  const bool half_height = format == Format::nv12 || format == Format::i420;
  Picture meaning = yuv;
  for (std::uint32_t y = 0; y < yuv.height; ++y) {
    for (std::uint32_t x = 0; x < yuv.width; ++x) {
      std::copy_n(yuv.at(x / 2 * 2, half_height ? y / 2 * 2 : y) + 1, 2, meaning.at(x, y) + 1);
    }
  }
  for (std::size_t i = 0; range == Range::video && i < meaning.samples.size(); ++i) {
    meaning.samples[i] = stretched(meaning.samples[i], i % 3 != 0);
  }
  return {yuv_planes(yuv, format), meaning, Space::ycbcr};
}

Sampling file_sampling(const EncoderOptions& options) {
  return options.format == Format::gray8 ? Sampling::gray : options.sampling;
}

bool halves_height(Sampling sampling) {
  return sampling == Sampling::yuv420 || sampling == Sampling::yuv440;
}

void write_strip(Encoder& encoder, const Frame& frame, std::uint32_t top, std::uint32_t rows,
                 Random& random) {
  std::vector<GuardedRows> planes;
  fxdct_pixels pixels{};
  for (std::size_t i = 0; i < frame.planes.size(); ++i) {
    const Picture& plane = frame.planes[i];
    const Picture part = i == 0 ? crop(plane, 0, top, plane.width, rows)
                                : crop(plane, 0, top / 2, plane.width, (rows + 1) / 2);
    const GuardedRows& copy = planes.emplace_back(part.samples, part.width, random_layout(random));
    pixels.data[i] = copy.row(0);
    pixels.stride[i] = copy.stride();
  }
  check(encoder.write(Pixels(pixels), rows));
}

}  // namespace

Picture pack_rgb(const Picture& rgb, Format format, std::uint8_t alpha) {
  const bool words = format == Format::rgb565_le || format == Format::rgb565_be;
  const bool has_alpha = format == Format::rgba8888 || format == Format::bgra8888;
  const bool reversed = format == Format::bgr888 || format == Format::bgra8888;
  Picture packed(rgb.width, rgb.height, words ? 2 : has_alpha ? 4 : 3);
  std::uint8_t* out = packed.samples.data();
  for (std::size_t i = 0; i < rgb.samples.size(); i += 3, out += packed.channels) {
    const std::uint8_t* in = &rgb.samples[i];
    if (words) {
      const int word = in[0] >> 3 << 11 | in[1] >> 2 << 5 | in[2] >> 3;
      out[format == Format::rgb565_le ? 0 : 1] = static_cast<std::uint8_t>(word);
      out[format == Format::rgb565_le ? 1 : 0] = static_cast<std::uint8_t>(word >> 8);
    } else {
      out[packed.channels - 1] = alpha;
      out[0] = in[reversed ? 2 : 0];
      out[1] = in[1];
      out[2] = in[reversed ? 0 : 2];
    }
  }
  return packed;
}

Frame make_frame(const Picture& picture, Format format, Range range) {
  switch (format) {
    case Format::gray8: return {{channel(picture, 0)}, channel(picture, 0), Space::gray};
    case Format::yuyv:
    case Format::uyvy:
    case Format::nv12:
    case Format::i420: return yuv_frame(picture, format, range);
    default: return rgb_frame(picture, format);
  }
}

EncoderOptions options_for(const Picture& picture, Format format) {
  EncoderOptions options;
  options.width = picture.width;
  options.height = picture.height;
  options.format = format;
  return options;
}

Bytes expected_file(const Frame& frame, const EncoderOptions& options) {
  const Sampling sampling = file_sampling(options);
  libjpeg::Encoding encoding;
  encoding.input = frame.space;
  encoding.file = sampling == Sampling::gray ? Space::gray : Space::ycbcr;
  encoding.quality = options.quality;
  encoding.horizontal[0] = sampling == Sampling::yuv420 || sampling == Sampling::yuv422 ? 2 : 1;
  encoding.vertical[0] = halves_height(sampling) ? 2 : 1;
  encoding.restart_interval = options.restart_interval;
  encoding.optimize = options.optimize ? 1 : 0;
  for (const std::size_t slot : {0, 1}) {
    if (const Table* table = slot == 0 ? options.luminance_table : options.chrominance_table) {
      std::copy(table->begin(), table->end(), encoding.tables[slot].begin());
    }
  }
  return libjpeg::encode(frame.meaning, encoding);
}

Delivery random_delivery(Random& random) {
  const bool strips = random.one_in(2);
  const std::uint32_t most = random.pick({0, 0, 0, 3, 40, 700, 5000});
  return {strips, most == 0 ? 0 : 1 + random.below(most)};
}

Bytes run_encoder(const Frame& frame, const EncoderOptions& options, const Delivery& delivery,
                  Random& random) {
  const GuardedRows::Layout layout = random_layout(random);
  const GuardedBuffer workspace(Encoder::workspace_size(options), layout.flush, layout.gap);
  const GuardedBuffer buffer(delivery.chunk != 0 ? delivery.chunk : Encoder::max_size(options));
  std::fill_n(workspace.data(), workspace.size(), random.byte());
  Bytes file;
  const auto gather = [&](const std::uint8_t* data, std::size_t size) {
    file.insert(file.end(), data, data + size);
    return size <= delivery.chunk;
  };
  Encoder encoder;
  check(encoder.start(options,
                      delivery.chunk != 0 ? Sink(buffer.data(), buffer.size(), gather)
                                          : Sink(buffer.data(), buffer.size()),
                      workspace.data(), workspace.size()));

  const std::uint32_t unit = halves_height(file_sampling(options)) ? 16 : 8;
  const bool strips = delivery.strips && !options.optimize;
  for (std::uint32_t top = 0, rows = 0; top < options.height; top += rows) {
    rows = std::min(options.height - top, strips ? unit * (1 + random.below(3)) : options.height);
    write_strip(encoder, frame, top, rows, random);
  }

  std::size_t size = 0;
  check(encoder.finish(&size));
  check(workspace.intact() && buffer.intact(), "the encoder wrote outside its buffers");
  if (delivery.chunk == 0) {
    file.assign(buffer.data(), buffer.data() + std::min(size, buffer.size()));
  }
  check(size == file.size(), "the encoder reported a wrong size");
  return file;
}

std::string describe(const EncoderOptions& options, const Delivery& delivery) {
  const auto field = [](const char* name, auto value) {
    return std::string(name) + " " + std::to_string(static_cast<long>(value)) + ", ";
  };
  return field("width", options.width) + field("height", options.height) +
         field("format", options.format) + field("range", options.range) +
         field("sampling", options.sampling) + field("quality", options.quality) +
         field("restart", options.restart_interval) + field("optimize", options.optimize) +
         field("method", options.method) + field("strips", delivery.strips) +
         field("chunk", delivery.chunk) + isa_name(options.isa);
}

}  // namespace fxdct::test
