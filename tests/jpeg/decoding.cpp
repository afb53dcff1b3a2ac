#include "jpeg/decoding.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "jpeg/canvas.hpp"
#include "jpeg/encoding.hpp"
#include "support/guarded_buffer.hpp"

namespace fxdct::test {
namespace {

void expect(bool holds, const char* otherwise) {
  if (!holds) {
    throw std::runtime_error(otherwise);
  }
}

/// A source of any kind over a file. Bytes that have been handed over are gone once they are used.
class Supply {
 public:
  Supply(const Bytes& file, const Route& route, Random& random)
      : file_(file),
        route_(route),
        memory_(route.chunk == 0 ? file : Bytes(route.chunk),
                random.one_in(4) ? Flush::start : Flush::end),
        trickle_(file, random.next()),
        source(route.chunk == 0             ? Source(memory_.data(), memory_.size())
               : route.feed == Feed::stream ? Source(memory_.data(), memory_.size(), trickle_)
               : route.feed == Feed::seekable
                   ? Source::seekable(memory_.data(), memory_.size(), *this)
                   : Source::in_pieces()) {}

  std::ptrdiff_t operator()(std::size_t offset, std::uint8_t* buffer, std::size_t capacity) const {
    expect(offset <= file_.size(), "the decoder reads beyond the end of the file");
    const std::size_t size = std::min(capacity, file_.size() - offset);
    std::copy_n(file_.data() + offset, size, buffer);
    return static_cast<std::ptrdiff_t>(size);
  }

  /// Repeats a step until it has an outcome.
  template <class Step>
  Status complete(Step step) {
    for (;;) {
      const Status status = step();
      if (status == Status::need_input) {
        expect(source.open_ended && source.size == 0, "the decoder needs input while it has some");
        std::fill_n(memory_.data(), memory_.size(), 0xFF);
        const auto size = static_cast<std::size_t>(trickle_(memory_.data(), memory_.size()));
        source.give(memory_.data(), size);
        source.open_ended = size > 0;
      } else if (status != Status::again) {
        return status;
      }
    }
  }

  void check() const {
    expect(memory_.intact(), "the decoder wrote outside the read buffer");
    expect(route_.chunk != 0 || memory_.bytes() == file_, "the decoder changed its input");
  }

 private:
  const Bytes& file_;
  Route route_;
  GuardedBuffer memory_;
  Trickle trickle_;

 public:
  Source source;
};

/// Guarded memory for a piece.
class PieceMemory {
 public:
  PieceMemory(const std::vector<Canvas::Shape>& shapes, Random& random) : shapes_(shapes) {
    for (const Canvas::Shape& shape : shapes) {
      const GuardedRows& rows =
          rows_.emplace_back(std::max<std::size_t>(shape.row_size, 1),
                             std::max<std::size_t>(shape.rows, 1), random_layout(random));
      const bool packed = rows.stride() == std::ptrdiff_t(shape.row_size) && random.one_in(2);
      planes.data[rows_.size() - 1] = rows.row(0);
      planes.stride[rows_.size() - 1] = packed ? 0 : rows.stride();
    }
  }

  [[nodiscard]] std::vector<Bytes> content() const {
    std::vector<Bytes> all;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      expect(rows_[i].intact(), "the decoder wrote outside the caller's memory");
      all.push_back(shapes_[i].rows * shapes_[i].row_size > 0 ? rows_[i].bytes() : Bytes());
    }
    return all;
  }

  Planes planes{};

 private:
  std::vector<Canvas::Shape> shapes_;
  std::vector<GuardedRows> rows_;
};

/// One decoding, from its plan on.
struct Job {
  Decoder& decoder;
  Supply& supply;
  const DecoderOptions& options;
  const DecoderPlan& plan;
  const GuardedBuffer& workspace;
  Canvas& canvas;
  Random& random;
};

bool is_paired(Format format) { return row_size(format, 1) == 4 && row_size(format, 2) == 4; }

bool is_turned(const DecoderOptions& options) {
  return options.upright || options.rotation != 0 || options.mirror;
}

Status decode_frame(const Job& job) {
  const Rectangle all{0, 0, job.plan.width, job.plan.height};
  const PieceMemory frame(job.canvas.shapes(all), job.random);
  const Target target =
      job.canvas.planes.size() > 1
          ? Target(frame.planes, all.width, all.height)
          : Target(frame.planes.data[0], frame.planes.stride[0], all.width, all.height);
  const Status status =
      job.decoder.decode(job.options, target, job.workspace.data(), job.workspace.size());
  job.canvas.paste(all, frame.content());
  return status;
}

Status decode_tiles(const Job& job) {
  Rectangle last{};
  std::string fault;
  const auto paste = [&](const Tile& tile) {
    const Rectangle& area = tile.area;
    const bool follows = area.x == 0 ? area.y == last.y + last.height
                                     : area.x == last.x + last.width && area.y == last.y &&
                                           area.height == last.height;
    last = area;
    try {
      expect(follows || is_turned(job.options), "a tile is out of order");
      expect((job.canvas.transposed ? area.height : area.width) <= job.plan.tile_width &&
                 (job.canvas.transposed ? area.width : area.height) <= job.plan.tile_height,
             "a tile is larger than the plan says");
      job.canvas.paste(area, {Bytes(tile.pixels, tile.pixels + tile.size)});
    } catch (const std::exception& error) {
      fault = error.what();
    }
    return fault.empty();
  };
  const Status status =
      job.decoder.decode(job.options, Target(paste), job.workspace.data(), job.workspace.size());
  expect(fault.empty(), fault.c_str());
  return status;
}

/// Pulls rows and tiles of random sizes, each into memory of its own. The size of a piece is known
/// from a first call with no memory, which is refused.
Status decode_in_steps(const Job& job, bool whole) {
  Status status = job.decoder.start(job.options, job.workspace.data(), job.workspace.size());
  const std::uint32_t width = job.canvas.transposed ? job.plan.height : job.plan.width;
  const std::uint32_t even = is_paired(job.options.format) ? 2 : 1;
  for (std::uint32_t x = 0; status == Status::ok;) {
    const bool rows = whole || (x == 0 && job.random.one_in(3));
    const std::uint32_t least = rows && !job.options.any_rows ? job.plan.tile_height : 1;
    const std::uint32_t size =
        whole ? UINT32_MAX : least * even + even * job.random.below(job.random.pick({3, 20, 300}));
    Rectangle area{};
    const auto step = [&](const Planes& to) {
      return rows ? job.decoder.read_rows(to, size, area) : job.decoder.read_tile(to, size, area);
    };
    status = job.supply.complete([&] { return step({}); });
    if (status != Status::error_argument) {
      break;
    }
    const PieceMemory piece(job.canvas.shapes(area), job.random);
    status = job.supply.complete([&] { return step(piece.planes); });
    if (status == Status::ok) {
      const Rectangle stored =
          job.canvas.transposed ? Rectangle{0, 0, area.height, area.width} : area;
      expect(rows ? stored.width == width && stored.height <= size
                  : stored.width == std::min(size, width - x),
             "a piece has another size than was asked for");
      job.canvas.paste(area, piece.content());
      x = (x + stored.width) % width;
    }
  }
  return status == Status::end ? Status::ok : status;
}

void decode_picture(Decoded& result, Decoder& decoder, Supply& supply,
                    const DecoderOptions& options, const Route& route, Random& random) {
  DecoderPlan plan{};
  result.status = decoder.make_plan(options, plan);
  if (result.status != Status::ok) {
    return;
  }
  expect(plan.workspace_size == decoder.workspace_size(options), "the two sizes differ");
  const GuardedRows::Layout layout = random_layout(random);
  const GuardedBuffer workspace(
      route.spare == 5 ? plan.fastest_workspace_size
                       : plan.least_workspace_size +
                             (plan.workspace_size - plan.least_workspace_size) * route.spare / 4,
      layout.flush, layout.gap);
  std::fill_n(workspace.data(), workspace.size(), random.byte());
  Canvas canvas(result.info, options, plan);
  const Job job{decoder, supply, options, plan, workspace, canvas, random};
  // Packed YUV comes in pieces only where they start at even columns.
  const bool paired = is_paired(options.format);
  const bool whole = !route.tiles || (paired && is_turned(options));
  if (route.steps || (route.chunk != 0 && route.feed == Feed::pieces)) {
    result.status = decode_in_steps(job, whole);
  } else if (whole || canvas.planes.size() > 1 || (paired && options.crop.x % 2 != 0)) {
    result.status = decode_frame(job);
  } else {
    result.status = decode_tiles(job);
  }
  expect(workspace.intact(), "the decoder wrote outside the workspace");
  expect(is_error(result.status) || canvas.complete(), "the pieces do not cover the picture");
  result.planes = std::move(canvas.planes);
  result.pixels = result.planes[0];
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
  return {chunk, random.one_in(2), random.pick({Feed::stream, Feed::seekable, Feed::pieces}),
          random.one_in(2), random.pick({0U, 0U, 1U, 3U, 4U, 5U})};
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
  Supply supply(file, route, random);
  Decoder decoder;
  Decoded result;
  if (supply.source.open_ended) {
    result.status = decoder.open(supply.source);
    result.status = supply.complete([&] { return decoder.parse_header(result.info); });
    result.status =
        result.status == Status::tables_only ? Status::error_header_damaged : result.status;
  } else {
    result.status = decoder.read_header(supply.source, result.info);
  }
  if (!is_error(result.status)) {
    decode_picture(result, decoder, supply, options, route, random);
  }
  result.bytes_used = decoder.bytes_used();
  expect(result.bytes_used <= file.size(), "the decoder used more bytes than there are");
  supply.check();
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

Picture turned(Picture picture, const DecoderOptions& options, int orientation) {
  const auto move = [&picture](bool quarter_turn) {
    Picture result(quarter_turn ? picture.height : picture.width,
                   quarter_turn ? picture.width : picture.height, picture.channels);
    for (std::uint32_t y = 0; y < picture.height; ++y) {
      for (std::uint32_t x = 0; x < picture.width; ++x) {
        std::copy_n(
            picture.at(x, y), picture.channels,
            quarter_turn ? result.at(result.width - 1 - y, x) : result.at(result.width - 1 - x, y));
      }
    }
    picture = result;
  };
  const auto turn = [&move](int quarters, bool mirror) {
    for (; quarters > 0; --quarters) {
      move(true);
    }
    if (mirror) {
      move(false);
    }
  };
  if (options.upright) {
    constexpr int quarters[] = {0, 0, 2, 2, 1, 1, 3, 3};
    constexpr bool mirrors[] = {false, true, false, true, true, false, true, false};
    turn(quarters[orientation - 1], mirrors[orientation - 1]);
  }
  turn(options.rotation / 90, options.mirror);
  return picture;
}

void turn_at_random(DecoderOptions& options, Random& random) {
  options.rotation = static_cast<std::uint16_t>(90 * random.below(4));
  options.mirror = random.one_in(2);
}

DecoderOptions random_options(Random& random) {
  DecoderOptions options;
  options.format = random.pick(output_formats);
  options.upsampling = random.pick({Upsampling::smooth, Upsampling::nearest});
  options.any_rows = random.one_in(6);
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
         field(", chunk ", route.chunk) + field(", tiles ", route.tiles) +
         field(", feed ", route.feed) + field(", steps ", route.steps) +
         field(", spare ", route.spare) + field(", rotation ", options.rotation) +
         field(", mirror ", options.mirror) + field(", any rows ", options.any_rows) +
         field(", dither ", options.dither) + ", " + isa_name(options.isa);
}

}  // namespace fxdct::test
