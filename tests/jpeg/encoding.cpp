#include "jpeg/encoding.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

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

bool is_any(Format format, std::initializer_list<Format> formats) {
  return std::find(formats.begin(), formats.end(), format) != formats.end();
}

/// The pixels across and down that a chroma sample serves.
std::uint32_t chroma_width(Format format) { return format == Format::i444 ? 1 : 2; }
std::uint32_t chroma_height(Format format) {
  return is_any(format, {Format::nv12, Format::nv21, Format::i420}) ? 2 : 1;
}

std::vector<Picture> yuv_planes(const Picture& yuv, Format format) {
  const std::uint32_t wide = chroma_width(format);
  const std::uint32_t high = chroma_height(format);
  const std::uint32_t columns = (yuv.width + wide - 1) / wide;
  const std::uint32_t rows = (yuv.height + high - 1) / high;
  const bool swapped = is_any(format, {Format::nv21, Format::yvyu});
  const auto chroma = [&](std::uint32_t x, std::uint32_t y, bool second) {
    return yuv.at(wide * x, high * y)[second != swapped ? 2 : 1];
  };
  if (is_any(format, {Format::i420, Format::i422, Format::i444})) {
    return {channel(yuv, 0),
            make_plane(columns, rows, [&](auto x, auto y) { return chroma(x, y, false); }),
            make_plane(columns, rows, [&](auto x, auto y) { return chroma(x, y, true); })};
  }
  if (high == 2) {
    return {channel(yuv, 0), make_plane(2 * columns, rows, [&](auto x, auto y) {
              return chroma(x / 2, y, x % 2 == 1);
            })};
  }
  return {make_plane(4 * columns, rows, [&](auto x, auto y) -> std::uint8_t {
    if ((x % 2 == 0) == (format == Format::uyvy)) {
      return chroma(x / 4, y, x / 2 % 2 == 1);
    }
    // The spare sample of a row of odd width is no part of the picture.
    return x / 2 < yuv.width ? *yuv.at(x / 2, y) : 0xE7;
  })};
}

/// A colour that a pixel lacks is the mean of the samples of that colour among its eight
/// neighbours.
Frame bayer_frame(const Picture& rgb, Format format) {
  static constexpr const char* orders[] = {"0112", "2110", "1021", "1201"};
  const char* const order = orders[static_cast<int>(format) - static_cast<int>(Format::bayer_rggb)];
  const auto color_at = [&](int x, int y) { return order[2 * (y & 1) + (x & 1)] - '0'; };
  const Picture mosaic = make_plane(rgb.width, rgb.height,
                                    [&](auto x, auto y) { return rgb.at(x, y)[color_at(x, y)]; });
  const auto mirror = [](int at, int size) {
    return size == 1 ? 0 : at == size ? size - 2 : std::abs(at);
  };
  const int width = static_cast<int>(rgb.width);
  const int height = static_cast<int>(rgb.height);
  Picture meaning = rgb;
  for (int i = 0; i < 3 * width * height; ++i) {
    const int x = i / 3 % width;
    const int y = i / 3 / width;
    int sum = 0;
    int count = 0;
    for (int k = 0; k < 9; ++k) {
      if (color_at(x + k % 3 - 1, y + k / 3 - 1) == i % 3 && (k == 4 || color_at(x, y) != i % 3)) {
        sum += *mosaic.at(mirror(x + k % 3 - 1, width), mirror(y + k / 3 - 1, height));
        ++count;
      }
    }
    meaning.samples[i] = static_cast<std::uint8_t>((sum + count / 2) / count);
  }
  return {{mosaic}, meaning, Space::rgb};
}

bool is_bayer(Format format) {
  return format >= Format::bayer_rggb && format <= Format::bayer_gbrg;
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
  Picture meaning = yuv;
  for (std::uint32_t y = 0; y < yuv.height; ++y) {
    for (std::uint32_t x = 0; x < yuv.width; ++x) {
      std::copy_n(yuv.at(x - x % chroma_width(format), y - y % chroma_height(format)) + 1, 2,
                  meaning.at(x, y) + 1);
    }
  }
  for (std::size_t i = 0; range == Range::video && i < meaning.samples.size(); ++i) {
    meaning.samples[i] = stretched(meaning.samples[i], i % 3 != 0);
  }
  return {yuv_planes(yuv, format), meaning, Space::ycbcr};
}

Sampling file_sampling(const EncoderOptions& options) {
  return is_any(options.format, {Format::gray8, Format::gray16}) ? Sampling::gray
                                                                 : options.sampling;
}

bool halves_height(Sampling sampling) {
  return sampling == Sampling::yuv420 || sampling == Sampling::yuv440;
}

void write_strip(Encoder& encoder, const Frame& frame, Format format, std::uint32_t top,
                 std::uint32_t rows, const Insist& insist, Random& random) {
  std::vector<GuardedRows> planes;
  fxdct_pixels pixels{};
  for (std::size_t i = 0; i < frame.planes.size(); ++i) {
    const Picture& plane = frame.planes[i];
    const std::uint32_t high = i == 0 ? 1 : chroma_height(format);
    const Picture part =
        crop(plane, 0, top / high, plane.width, (top + rows - 1) / high - top / high + 1);
    const GuardedRows& copy = planes.emplace_back(part.samples, part.width, random_layout(random));
    pixels.data[i] = copy.row(0);
    pixels.stride[i] = copy.stride();
  }
  insist([&] { return encoder.write(Pixels(pixels), rows); });
}

/// The height of the next strip, before it is cut to the picture.
std::uint32_t strip_height(const EncoderOptions& options, const Delivery& delivery,
                           Random& random) {
  const bool any_rows = options.any_rows || is_bayer(options.format);
  if (!delivery.strips || (options.optimize && !any_rows)) {
    return options.height;
  }
  const std::uint32_t unit = halves_height(file_sampling(options)) ? 16 : 8;
  return any_rows ? 1 + random.below(random.pick({1, 4, 50})) : unit * (1 + random.below(3));
}

/// Takes any part of what it is offered, and then is busy until it is told to go on.
class MoodySink {
 public:
  MoodySink(Bytes& file, std::uint32_t seed) : file_(file), random_(seed) {}

  std::ptrdiff_t operator()(const std::uint8_t* data, std::size_t size) {
    if (size == 0 || (!rest_.empty() && Bytes(data, data + size) != rest_)) {
      return -1;
    }
    busy_ = busy_ || random_.one_in(3);
    const std::size_t taken = busy_ ? 0 : random_.one_in(2) ? size : 1 + random_.below(size);
    file_.insert(file_.end(), data, data + taken);
    rest_.assign(data + taken, data + size);
    return static_cast<std::ptrdiff_t>(taken);
  }

  /// Returns whether it was busy.
  bool go_on() { return std::exchange(busy_, false); }

 private:
  Bytes& file_;
  Random random_;
  Bytes rest_;
  bool busy_ = false;
};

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
  if (format == Format::gray8) {
    return {{channel(picture, 0)}, channel(picture, 0), Space::gray};
  }
  return format < Format::gray8 ? rgb_frame(picture, format)
         : is_bayer(format)     ? bayer_frame(picture, format)
                                : yuv_frame(picture, format, range);
}

EncoderOptions options_for(const Picture& picture, Format format) {
  EncoderOptions options;
  options.width = picture.width;
  options.height = picture.height;
  options.format = format;
  return options;
}

libjpeg::Encoding coding_of(const EncoderOptions& options) {
  libjpeg::Encoding encoding;
  encoding.restart_interval = options.restart_interval;
  encoding.optimize = options.optimize ? 1 : 0;
  encoding.progressive = options.progressive ? 1 : 0;
  encoding.density = {static_cast<int>(options.density_unit), options.x_density, options.y_density};
  for (std::size_t i = 0; i < options.scan_count; ++i) {
    const ScriptScan& scan = options.scans[i];
    encoding.scans.at(encoding.scan_count++) = {scan.components, scan.first, scan.last,
                                                scan.previous_shift, scan.shift};
  }
  return encoding;
}

std::vector<ScriptScan> script_of(const libjpeg::Encoding& encoding) {
  std::vector<ScriptScan> script;
  for (int i = 0; i < encoding.scan_count; ++i) {
    const libjpeg::Scan& scan = encoding.scans.at(i);
    script.push_back({std::uint8_t(scan.components), std::uint8_t(scan.first),
                      std::uint8_t(scan.last), std::uint8_t(scan.previous_shift),
                      std::uint8_t(scan.shift), 0});
  }
  return script;
}

Bytes expected_file(const Frame& frame, const EncoderOptions& options) {
  const Sampling sampling = file_sampling(options);
  libjpeg::Encoding encoding = coding_of(options);
  encoding.input = frame.space;
  encoding.file = sampling == Sampling::gray ? Space::gray : Space::ycbcr;
  encoding.quality = options.quality;
  encoding.horizontal[0] = sampling == Sampling::yuv420 || sampling == Sampling::yuv422 ? 2 : 1;
  encoding.vertical[0] = halves_height(sampling) ? 2 : 1;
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
  return {strips, most == 0 ? 0 : 1 + random.below(most), most != 0 && random.one_in(2)};
}

Bytes run_calls(
    std::size_t workspace_size, std::size_t max_size, const Delivery& delivery, Random& random,
    const std::function<void(Encoder&, const Sink&, void*, const Insist&)>& start_and_write) {
  const GuardedRows::Layout layout = random_layout(random);
  const GuardedBuffer workspace(workspace_size, layout.flush, layout.gap);
  const GuardedBuffer buffer(delivery.chunk != 0 ? delivery.chunk : max_size);
  std::fill_n(workspace.data(), workspace.size(), random.byte());
  Bytes file;
  const auto gather = [&](const std::uint8_t* data, std::size_t size) {
    file.insert(file.end(), data, data + size);
    return size <= delivery.chunk;
  };
  MoodySink moody(file, random.next());
  const Insist insist = [&](const std::function<Status()>& call) {
    Status status = call();
    while (status == Status::sink_busy) {
      check(moody.go_on(), "the encoder took a ready sink for busy");
      status = call();
    }
    check(status);
  };
  Encoder encoder;
  start_and_write(encoder,
                  delivery.chunk == 0 ? Sink(buffer.data(), buffer.size())
                  : delivery.busy     ? Sink::offering(buffer.data(), buffer.size(), moody)
                                      : Sink(buffer.data(), buffer.size(), gather),
                  workspace.data(), insist);

  std::size_t size = 0;
  insist([&] { return encoder.finish(&size); });
  check(workspace.intact() && buffer.intact(), "the encoder wrote outside its buffers");
  if (delivery.chunk == 0) {
    file.assign(buffer.data(), buffer.data() + std::min(size, buffer.size()));
  }
  check(size == file.size(), "the encoder reported a wrong size");
  return file;
}

Bytes run_encoder(const Frame& frame, const EncoderOptions& options, const Delivery& delivery,
                  Random& random) {
  const std::size_t size = Encoder::workspace_size(options);
  const auto calls = [&](Encoder& encoder, const Sink& sink, void* workspace,
                         const Insist& insist) {
    check(encoder.start(options, sink, workspace, size));
    for (std::uint32_t top = 0, rows = 0; top < options.height; top += rows) {
      rows = std::min(options.height - top, strip_height(options, delivery, random));
      write_strip(encoder, frame, options.format, top, rows, insist, random);
    }
  };
  return run_calls(size, Encoder::max_size(options), delivery, random, calls);
}

std::size_t smallest_size(EncoderOptions options) {
  BudgetState state{};
  options.max_bytes = 1;
  options.budget_state = &state;
  Bytes workspace(Encoder::workspace_size(options));
  std::uint8_t chunk = 0;
  const auto refuse = [](const std::uint8_t*, std::size_t) { return false; };
  const Status status =
      Encoder().start(options, Sink(&chunk, 1, refuse), workspace.data(), workspace.size());
  check(status == Status::error_budget, status_text(status));
  return state.smallest_size;
}

std::string describe(const EncoderOptions& options, const Delivery& delivery) {
  const auto field = [](const char* name, auto value) {
    return std::string(name) + " " + std::to_string(static_cast<long>(value)) + ", ";
  };
  return field("width", options.width) + field("height", options.height) +
         field("format", options.format) + field("range", options.range) +
         field("sampling", options.sampling) + field("quality", options.quality) +
         field("restart", options.restart_interval) + field("optimize", options.optimize) +
         field("method", options.method) + field("any_rows", options.any_rows) +
         field("progressive", options.progressive) + field("scans", options.scan_count) +
         field("compact", options.compact) + field("max_bytes", options.max_bytes) +
         field("busy", delivery.busy) + field("strips", delivery.strips) +
         field("chunk", delivery.chunk) + isa_name(options.isa);
}

}  // namespace fxdct::test
