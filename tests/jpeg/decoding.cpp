#include "jpeg/decoding.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "jpeg/encoding.hpp"
#include "support/guarded_buffer.hpp"

namespace fxdct::test {
namespace {

void expect(bool holds, const char* otherwise) {
  if (!holds) {
    throw std::runtime_error(otherwise);
  }
}

/// Puts tiles together, and stops at one that is not the next in order.
class Mosaic {
 public:
  explicit Mosaic(Picture& picture) : picture_(picture) {}

  bool operator()(const Tile& tile) {
    const Rectangle& area = tile.area;
    band_height_ = x_ == 0 ? area.height : band_height_;
    const std::size_t tile_row = std::size_t{area.width} * picture_.channels;
    if (area.x != x_ || area.y != y_ || area.height != band_height_ || tile.size == 0 ||
        area.width > picture_.width - x_ || area.height > picture_.height - y_ ||
        tile.size != tile_row * area.height) {
      return false;
    }
    for (std::uint32_t row = 0; row < area.height; ++row) {
      std::copy_n(tile.pixels + row * tile_row, tile_row, picture_.at(x_, y_ + row));
    }
    x_ = (x_ + area.width) % picture_.width;
    y_ += x_ == 0 ? band_height_ : 0;
    return true;
  }

  [[nodiscard]] bool complete() const { return y_ == picture_.height; }

 private:
  Picture& picture_;
  std::uint32_t x_ = 0;
  std::uint32_t y_ = 0;
  std::uint32_t band_height_ = 0;
};

Picture blank_output(const Info& info, const DecoderOptions& options) {
  const bool whole = options.crop.width == 0;
  return {whole ? scaled_size(info.width, options.scale) : options.crop.width,
          whole ? scaled_size(info.height, options.scale) : options.crop.height,
          static_cast<std::uint32_t>(row_size(options.format, 1))};
}

Status decode_into(Picture& picture, Decoder& decoder, const DecoderOptions& options, bool tiles,
                   Random& random) {
  const GuardedRows::Layout layout = random_layout(random);
  const GuardedBuffer workspace(decoder.workspace_size(options), layout.flush, layout.gap);
  std::fill_n(workspace.data(), workspace.size(), random.byte());
  Status status = Status::ok;
  if (tiles) {
    Mosaic mosaic(picture);
    status = decoder.decode(options, Target(mosaic), workspace.data(), workspace.size());
    expect(status != Status::stopped, "a tile is out of order or of the wrong size");
    expect(is_error(status) || mosaic.complete(), "the tiles do not cover the picture");
  } else {
    const GuardedRows frame(picture.row_size(), picture.height, random_layout(random));
    const Target target(frame.row(0), frame.stride(), picture.width, picture.height);
    status = decoder.decode(options, target, workspace.data(), workspace.size());
    expect(frame.intact(), "the decoder wrote outside the frame buffer");
    picture.samples = frame.bytes();
  }
  expect(workspace.intact(), "the decoder wrote outside the workspace");
  return status;
}

Picture djpeg(const Bytes& file, const DecoderOptions& options, libjpeg::Space space) {
  const Picture whole = libjpeg::decode(
      file, {space, options.upsampling == Upsampling::smooth ? 1 : 0, options.scale});
  const Rectangle& area = options.crop;
  return area.width == 0 ? whole : crop(whole, area.x, area.y, area.width, area.height);
}

}  // namespace

Route random_route(Random& random) {
  const std::uint32_t most = random.pick({0, 0, 0, 1, 20, 600, 5000});
  const std::size_t chunk = most == 0 ? 0 : 1 + random.below(most);
  return {chunk, random.one_in(2)};
}

std::ptrdiff_t Trickle::operator()(std::uint8_t* buffer, std::size_t capacity) {
  const std::size_t wanted = random_.one_in(2) ? capacity : 1 + random_.below(capacity);
  const std::size_t size = std::min(wanted, file_.size() - position_);
  std::copy_n(file_.data() + position_, size, buffer);
  position_ += size;
  return static_cast<std::ptrdiff_t>(size);
}

Decoded run_decoder(const Bytes& file, const DecoderOptions& options, const Route& route,
                    Random& random) {
  const Flush flush = random.one_in(4) ? Flush::start : Flush::end;
  const GuardedBuffer input(route.chunk == 0 ? file : Bytes(route.chunk), flush);
  Trickle trickle(file, random.next());
  Source source = route.chunk == 0 ? Source(input.data(), input.size())
                                   : Source(input.data(), input.size(), trickle);
  Decoder decoder;
  Decoded result;
  result.status = decoder.read_header(source, result.info);
  if (!is_error(result.status)) {
    result.pixels = blank_output(result.info, options);
    result.status = decode_into(result.pixels, decoder, options, route.tiles, random);
  }
  result.bytes_used = decoder.bytes_used();
  expect(result.bytes_used <= file.size(), "the decoder used more bytes than there are");
  expect(input.intact(), "the decoder wrote outside the read buffer");
  expect(route.chunk != 0 || input.bytes() == file, "the decoder changed its input");
  return result;
}

Decoded run_decoder(const Bytes& file, const DecoderOptions& options) {
  Random random(0);
  return run_decoder(file, options, {}, random);
}

OpenFile::OpenFile(Bytes bytes)
    : file(std::move(bytes)),
      source(file.data(), file.size()),
      status(decoder.read_header(source, info)) {}

Target OpenFile::target() {
  frame = Picture(info.width, info.height, 3);
  return {frame.samples.data(), std::ptrdiff_t(frame.row_size()), frame.width, frame.height};
}

Status OpenFile::decode(const DecoderOptions& options, const Target& to) {
  // Refused options report no size. They still get a workspace, so that it is not what is refused.
  const std::size_t size = decoder.workspace_size(options);
  Bytes workspace(size != 0 ? size : 1 << 19);
  return decoder.decode(options, to, workspace.data(), workspace.size());
}

Picture expected_pixels(const Bytes& file, const DecoderOptions& options) {
  return options.format == Format::gray8
             ? djpeg(file, options, libjpeg::Space::gray)
             : pack_rgb(djpeg(file, options, libjpeg::Space::rgb), options.format, 255);
}

Picture expected_ink_pixels(const Bytes& file, const DecoderOptions& options) {
  const Picture inks = djpeg(file, options, libjpeg::Space::cmyk);
  Picture rgb(inks.width, inks.height, 3);
  for (std::size_t i = 0; i < rgb.samples.size(); ++i) {
    const std::uint8_t* pixel = &inks.samples[i / 3 * 4];
    rgb.samples[i] = static_cast<std::uint8_t>((pixel[i % 3] * pixel[3] + 127) / 255);
  }
  return rgb;
}

DecoderOptions random_options(Random& random) {
  DecoderOptions options;
  options.format = random.pick(output_formats);
  options.upsampling = random.pick({Upsampling::smooth, Upsampling::nearest});
  return options;
}

Rectangle random_crop(std::uint32_t width, std::uint32_t height, std::uint32_t scale,
                      Random& random) {
  const auto span = [&](std::uint32_t size) {
    const std::uint32_t start = random.one_in(6) ? 0 : random.below(size);
    return std::pair(start, random.one_in(5) ? size - start : 1 + random.below(size - start));
  };
  const auto [x, columns] = span(scaled_size(width, scale));
  const auto [y, rows] = span(scaled_size(height, scale));
  return {x, y, columns, rows};
}

std::string describe(const DecoderOptions& options, const Route& route) {
  const auto field = [](const char* name, auto value) {
    return std::string(name) + std::to_string(static_cast<long>(value));
  };
  return field("format ", options.format) + field(", nearest ", options.upsampling) +
         field(", scale ", options.scale) + field(", crop ", options.crop.width) +
         field("x", options.crop.height) + field("+", options.crop.x) + field("+", options.crop.y) +
         field(", common only ", options.common_only) + field(", method ", options.method) +
         field(", chunk ", route.chunk) + field(", tiles ", route.tiles) + ", " +
         isa_name(options.isa);
}

}  // namespace fxdct::test
