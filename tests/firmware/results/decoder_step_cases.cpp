// Decodes in steps, with every output and every kind of file, beside the same in one call.
#define FXDCT_DECODER_PARTS FXDCT_ALL_PARTS
#include <cstring>

#include "board.h"
#include "case.hpp"

namespace results {
namespace {

constexpr std::size_t max_file_size = 65536;
constexpr std::uint8_t palette[] = {0, 0, 0, 255, 255, 255, 200, 30, 30, 20, 90, 220};

struct File {
  const std::uint8_t* data;
  std::size_t size;
};

std::ptrdiff_t read_at(void* context, std::size_t offset, std::uint8_t* buffer,
                       std::size_t capacity) {
  const File& file = *static_cast<const File*>(context);
  const std::size_t size = file.size - offset < capacity ? file.size - offset : capacity;
  std::memcpy(buffer, file.data + offset, size);
  return static_cast<std::ptrdiff_t>(size);
}

/// Repeats a step until it has an outcome, and hands over a few more bytes whenever it asks.
template <class Step>
fxdct_status complete(fxdct_source& source, File& unread, std::size_t chunk, Step step) {
  for (;;) {
    const fxdct_status status = step();
    if (status == FXDCT_NEED_INPUT) {
      source.data = unread.data;
      source.size = unread.size < chunk ? unread.size : chunk;
      source.open_ended = source.size > 0;
      unread = {unread.data + source.size, unread.size - source.size};
    } else if (status != FXDCT_AGAIN) {
      return status;
    }
  }
}

fxdct_decoder_options choose_options(Case& test, unsigned round) {
  constexpr unsigned bayer_count = FXDCT_FORMAT_PLANES - FXDCT_FORMAT_BAYER_RGGB;
  const unsigned index = round % (FXDCT_FORMAT_RGB161616 + 1 - bayer_count);
  fxdct_decoder_options options{};
  options.format = test.note(
      "format",
      static_cast<fxdct_format>(index + (index < FXDCT_FORMAT_BAYER_RGGB ? 0 : bayer_count)));
  options.upsampling = test.note("upsampling", static_cast<fxdct_upsampling>(test.random(0, 1)));
  options.method = test.note("method", static_cast<fxdct_method>(test.random(0, 1)));
  options.scale = test.note("scale", test.one_in(2) ? 1U : 1U << test.random(1, 3));
  if (test.one_in(2)) {
    options.rotation = test.note("rotation", static_cast<std::uint16_t>(90 * test.random(0, 3)));
    options.mirror = test.note("mirror", test.one_in(2));
  }
  options.any_rows = test.note("any-rows", test.one_in(3));
  if ((options.format >= FXDCT_FORMAT_GRAY4 && options.format <= FXDCT_FORMAT_INDEXED2) ||
      options.format == FXDCT_FORMAT_RGB565_BE) {
    options.dither = test.note("dither", static_cast<fxdct_dither>(test.random(0, 2)));
  }
  options.palette = palette;
  options.palette_size = 4;
  return options;
}

/// Four planes, each with room for the largest, one after another and zeroed.
struct Frame {
  Frame(Case& test, fxdct_format format, const fxdct_decoder_plan& plan) {
    const bool planar = format >= FXDCT_FORMAT_NV12 && format <= FXDCT_FORMAT_PLANES;
    const std::size_t stride = fxdct_row_size(format, plan.width) + 1;
    const std::size_t count = planar ? 4 : 1;
    size = count * stride * plan.height;
    std::uint8_t* const memory = test.bytes(size);
    std::memset(memory, 0, size);
    for (std::size_t i = 0; i < count; ++i) {
      planes.data[i] = memory + i * stride * plan.height;
      planes.stride[i] = static_cast<std::ptrdiff_t>(stride);
    }
  }

  fxdct_planes planes{};
  std::size_t size;
};

/// Formats whose pixels are whole bytes in one plane come as rows or tiles, the others whole.
template <class Complete>
fxdct_status pull(Case& test, fxdct_decoder* decoder, const fxdct_decoder_options& options,
                  const Frame& frame, Complete complete_step) {
  const bool whole = options.format > FXDCT_FORMAT_GRAY8;
  const bool tiles = !whole && test.note("tiles", test.one_in(2));
  const std::uint32_t some = test.note("size", test.random(1, 40));
  const std::uint32_t size = whole ? UINT32_MAX : tiles || options.any_rows ? some : 40 + some;
  fxdct_rectangle area{};
  fxdct_planes to{};
  const auto step = [&] {
    return tiles ? fxdct_decoder_read_tile(decoder, &to, size, &area)
                 : fxdct_decoder_read_rows(decoder, &to, size, &area);
  };
  for (;;) {
    // A call with no memory says where the next piece belongs.
    to = {};
    fxdct_status status = complete_step(step);
    if (status == FXDCT_ERROR_ARGUMENT) {
      to = frame.planes;
      to.data[0] += area.y * static_cast<std::size_t>(to.stride[0]) +
                    area.x * fxdct_row_size(options.format, 1);
      status = complete_step(step);
    }
    if (status != FXDCT_OK) {
      return status == FXDCT_END ? FXDCT_OK : status;
    }
  }
}

void step_case(const char* name, unsigned round) {
  Case test(name);
  std::uint8_t* const bytes = test.bytes(max_file_size);
  File file{bytes, board_load(name, bytes, max_file_size)};
  auto* const decoder = reinterpret_cast<fxdct_decoder*>(test.bytes(sizeof(fxdct_decoder), 8));
  fxdct_source source{};
  source.data = file.data;
  source.size = file.size;
  test.expect(fxdct_decoder_read_header(decoder, &source, nullptr));
  const fxdct_decoder_options options = choose_options(test, round);
  fxdct_decoder_plan plan{};
  if (test.note("plan", fxdct_decoder_make_plan(decoder, &options, &plan)) != FXDCT_OK) {
    return;
  }
  const Frame expected(test, options.format, plan);
  fxdct_target target{};
  target.width = plan.width;
  target.height = plan.height;
  target.planes = &expected.planes;
  const fxdct_status status = fxdct_decoder_decode(
      decoder, &options, &target, test.bytes(plan.workspace_size), plan.workspace_size);
  test.require(test.note("status", status) >= FXDCT_OK, "the one call fails");
  test.record(expected.planes.data[0], expected.size);

  const std::size_t chunk = test.note("chunk", test.random(1, 80));
  source = {};
  source.open_ended = std::strncmp(name, "late-height", 11) != 0 && test.one_in(2);
  if (!test.note("pieces", source.open_ended)) {
    source.read_at = read_at;
    source.context = &file;
    source.buffer = test.bytes(chunk);
    source.capacity = chunk;
  }
  const auto complete_step = [&](auto step) { return complete(source, file, chunk, step); };
  test.expect(fxdct_decoder_open(decoder, &source, 0));
  test.expect(complete_step([&] { return fxdct_decoder_parse_header(decoder, nullptr); }));
  test.expect(fxdct_decoder_make_plan(decoder, &options, &plan));
  const std::size_t size = plan.least_workspace_size;
  test.expect(fxdct_decoder_start(decoder, &options, test.bytes(size), size));
  const Frame pulled(test, options.format, plan);
  test.expect(pull(test, decoder, options, pulled, complete_step), status);
  test.require(std::memcmp(pulled.planes.data[0], expected.planes.data[0], pulled.size) == 0,
               "the steps give other pixels than the one call");
}

}  // namespace

void run_decoder_step_cases(const char* file, unsigned rounds) {
  static unsigned round = 0;
  for (unsigned i = 0; i < rounds; ++i) {
    step_case(file, round++);
  }
}

}  // namespace results
