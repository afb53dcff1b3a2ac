// Whole decodes of a file, to every format and through every kind of source and target.
#define FXDCT_DECODER_PARTS FXDCT_ALL_PARTS
#include <cstring>

#include "board.h"
#include "case.hpp"

namespace results {
namespace {

constexpr std::size_t max_file_size = 65536;
constexpr unsigned format_count = FXDCT_FORMAT_GRAY8 + 1;
constexpr unsigned whole_rounds = 4 * format_count;
constexpr unsigned all_rounds = whole_rounds + 32;

struct Unread {
  const std::uint8_t* data;
  std::size_t size;
};

std::ptrdiff_t read_chunk(void* context, std::uint8_t* buffer, std::size_t capacity) {
  Unread& unread = *static_cast<Unread*>(context);
  const std::size_t size = unread.size < capacity ? unread.size : capacity;
  std::memcpy(buffer, unread.data, size);
  unread = {unread.data + size, unread.size - size};
  return static_cast<std::ptrdiff_t>(size);
}

/// Tiles differ in size between builds, so they are put together before they are recorded.
struct Canvas {
  Plane plane;
  fxdct_format format;
};

bool paste_tile(void* context, const fxdct_tile* tile) {
  const Canvas& canvas = *static_cast<const Canvas*>(context);
  const std::size_t pixel_size = fxdct_row_size(canvas.format, 1);
  const std::size_t left = tile->area.x * pixel_size;
  const std::size_t row_size = tile->area.width * pixel_size;
  if (left + row_size > canvas.plane.row_size || tile->size != row_size * tile->area.height ||
      tile->area.y + tile->area.height > canvas.plane.height) {
    return false;
  }
  for (std::size_t y = 0; y < tile->area.height; ++y) {
    std::memcpy(canvas.plane.row(tile->area.y + y) + left, tile->pixels + y * row_size, row_size);
  }
  return true;
}

/// The first rounds are each format, upsampling and method on the whole picture. The later ones are
/// each upsampling, method and scale, with and without a crop.
fxdct_decoder_options choose_options(Case& test, unsigned round, const fxdct_info& info) {
  fxdct_decoder_options options{};
  options.format = test.note("format", static_cast<fxdct_format>(round % format_count));
  options.upsampling = test.note("upsampling", static_cast<fxdct_upsampling>(round % 2));
  options.method = test.note("method", static_cast<fxdct_method>(round / 2 % 2));
  if (round < whole_rounds) {
    return options;
  }
  options.scale = test.note("scale", 1U << (round / 4 % 4));
  if (round / 16 % 2 == 0) {
    const std::uint32_t width = fxdct_scaled_size(info.width, options.scale);
    const std::uint32_t height = fxdct_scaled_size(info.height, options.scale);
    options.crop.x = test.note("x", test.random(0, width - 1));
    options.crop.y = test.note("y", test.random(0, height - 1));
    options.crop.width = test.note("width", test.random(1, width - options.crop.x));
    options.crop.height = test.note("height", test.random(1, height - options.crop.y));
  }
  return options;
}

/// Such files are the ones that `common_only` and the header's static sizes provide for.
bool is_plain(const char* name) { return std::strncmp(name, "plain", 5) == 0; }

void check_static_size(Case& test, const char* name, const fxdct_decoder_options& options,
                       std::uint32_t width, std::size_t workspace_size) {
  const std::size_t promise = options.upsampling == FXDCT_UPSAMPLING_NEAREST
                                  ? FXDCT_DECODER_NEAREST_WORKSPACE_SIZE
                                  : FXDCT_DECODER_SMOOTH_WORKSPACE_SIZE(width);
  test.require(!is_plain(name) || workspace_size <= promise,
               "the static workspace size is too small");
}

void decoder_case(const char* name, unsigned round, bool common_only) {
  Case test(name);
  test.aligned = test.note("aligned", test.one_in(2));
  std::uint8_t* const file = test.bytes(max_file_size);
  Unread unread{file, board_load(name, file, max_file_size)};
  fxdct_source source{unread.data, unread.size, nullptr, nullptr, nullptr, 0, false};
  if (test.one_in(3) && std::strncmp(name, "late-height", 11) != 0) {
    const std::size_t capacity = test.note("chunk", test.random(1, 80));
    source = {nullptr, 0, read_chunk, &unread, test.bytes(capacity), capacity, false};
  }
  auto* const decoder = reinterpret_cast<fxdct_decoder*>(test.bytes(sizeof(fxdct_decoder), 8));
  fxdct_info info{};
  test.expect(fxdct_decoder_read_header(decoder, &source, &info));

  fxdct_decoder_options options = choose_options(test, round, info);
  options.common_only = test.note("common-only", common_only);
  const bool cropped = options.crop.width != 0;
  fxdct_target target{};
  target.width = cropped ? options.crop.width : fxdct_scaled_size(info.width, options.scale);
  target.height = cropped ? options.crop.height : fxdct_scaled_size(info.height, options.scale);
  Canvas canvas{test.plane(fxdct_row_size(options.format, target.width), target.height),
                options.format};
  if (test.note("tiles", test.one_in(2))) {
    target = {nullptr, 0, 0, 0, paste_tile, &canvas, nullptr};
  } else {
    target.pixels = canvas.plane.first_row;
    target.stride = canvas.plane.stride;
  }

  const std::size_t size = fxdct_decoder_workspace_size(decoder, &options);
  check_static_size(test, name, options, info.width, size);
  const fxdct_status status =
      fxdct_decoder_decode(decoder, &options, &target, test.bytes(size), size);
  const bool refused = status == FXDCT_ERROR_UNCOMMON && common_only && !is_plain(name);
  if (!refused && status != FXDCT_WARNING_TRUNCATED && status != FXDCT_WARNING_DAMAGED) {
    test.expect(status);
  }
  test.note("status", status);
  test.note("used", fxdct_decoder_bytes_used(decoder));
  test.record(canvas.plane);
}

}  // namespace

void run_decoder_cases(const char* file, unsigned rounds) {
  // A few rounds on each of many files still go through every setting.
  static unsigned round = 0;
  for (unsigned i = 0; i < rounds; ++i) {
    decoder_case(file, round, false);
    decoder_case(file, round, true);
    round = (round + 1) % all_rounds;
  }
}

}  // namespace results
