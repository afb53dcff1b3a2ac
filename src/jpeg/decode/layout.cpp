#include "color/formats.hpp"
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

/// Hands out the parts of a workspace.
class Arena {
 public:
  FXDCT_NOINLINE std::size_t take(std::size_t bytes) {
    const std::size_t offset = size_;
    if (__builtin_add_overflow(size_, round_up(bytes, buffer_alignment), &size_)) {
      size_ = SIZE_MAX;
    }
    return offset;
  }

  std::size_t take_blocks(std::size_t count) {
    constexpr std::size_t block_bytes = 64 * sizeof(std::int16_t);
    return take(lesser(count, SIZE_MAX / block_bytes) * block_bytes);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::size_t size_ = sizeof(DecoderState);
};

/// libjpeg's choices: when scaling down, a subsampled component gets a larger inverse DCT in place
/// of upsampling, and only doubling is ever smooth.
void choose_resampling(const Frame& frame, const Component& component, std::size_t block_size,
                       bool smooth, Plane& plane) {
  std::size_t widening = std::size_t{frame.max_horizontal} / component.horizontal;
  std::size_t heightening = std::size_t{frame.max_vertical} / component.vertical;
  for (; block_size < 8 && (widening | heightening) % 2 == 0; block_size *= 2) {
    widening /= 2;
    heightening /= 2;
  }
  plane.block_size = static_cast<std::uint8_t>(block_size);
  plane.widening = static_cast<std::uint8_t>(widening);
  plane.heightening = static_cast<std::uint8_t>(heightening);
  const std::size_t width =
      samples_of(frame.width, component.horizontal, frame.max_horizontal, block_size);
  plane.smooth =
      smooth && (widening == 2 ? heightening <= 2 && width > 2 : widening == 1 && heightening == 2);
}

/// Sets the pixels of a crop along one axis, and the MCUs that hold them and `margin` more.
FXDCT_NOINLINE bool place_crop(std::size_t size, std::size_t begin, std::size_t length,
                               std::size_t mcu_size, std::size_t margin, Span& pixels, Span& mcus) {
  pixels = {begin, begin + length};
  mcus = {(begin - lesser(begin, margin)) / mcu_size,
          divide_up(lesser(pixels.end + margin, size), mcu_size)};
  return begin < size && length - 1 < size - begin;
}

void place_planes(const Frame& frame, Layout& layout, Arena& arena) {
  // Room for the blocks that fill the last register, and for a neighbour on each side.
  const std::size_t margin = layout.smooth ? buffer_alignment : 0;
  for (std::size_t i = 0; i < layout.plane_count; ++i) {
    Plane& plane = layout.planes[i];
    const Component& component = frame.components[i];
    const std::size_t blocks = layout.window_mcus * component.horizontal + block_granule - 1;
    plane.stride =
        static_cast<std::uint32_t>(round_up(blocks * plane.block_size, buffer_alignment) + margin);
    const std::size_t before = layout.smooth ? margin + plane.stride : 0;
    plane.samples =
        arena.take(before + std::size_t{plane.stride} * component.vertical * plane.block_size) +
        before;
  }
  // The writer reads whole steps, which from the last row reach into what follows.
  layout.row_size = layout.window_mcus * layout.mcu_width + (layout.smooth ? 2 * pixel_granule : 0);
  layout.row_size = round_up(layout.row_size, buffer_alignment);
  layout.rows = arena.take(layout.plane_count * layout.row_size);
}

void place_coefficients(const Header& header, Layout& layout, Arena& arena) {
  const Frame& frame = header.frame;
  const bool whole = header.multi_scan();
  arena.take(whole ? latched_steps_size : 0);
  const std::size_t start = arena.size();
  for (std::size_t i = 0; i < frame.component_count; ++i) {
    Plane& plane = layout.planes[i];
    const Component& component = frame.components[i];
    const std::size_t across =
        std::size_t{component.horizontal} * (whole ? frame.mcu_columns : layout.run_mcus);
    plane.row_blocks = static_cast<std::uint16_t>(across);
    plane.blocks = arena.take_blocks(across * component.vertical * (whole ? frame.mcu_rows : 1U));
  }
  arena.take_blocks(block_granule - 1);

  // The coefficients of a run are used up by the time its tile is made.
  const std::size_t tile_size = std::size_t{layout.run_mcus} * layout.mcu_width *
                                (layout.mcu_height + (layout.smooth ? 1U : 0U)) * layout.pixel_size;
  layout.tile = whole ? arena.size() : start;
  arena.take(tile_size - lesser(tile_size, arena.size() - layout.tile));
}

Status check_options(const fxdct_decoder_options& options) {
  const auto format = static_cast<Format>(options.format);
  if (!is_format(format) || static_cast<unsigned>(options.upsampling) > FXDCT_UPSAMPLING_NEAREST ||
      static_cast<unsigned>(options.method) > FXDCT_METHOD_AAN) {
    return Status::error_argument;
  }
  if (options.scale > 8 || (options.scale & (options.scale - 1)) != 0) {
    return Status::error_scale;
  }
  return is_yuv(format) ? Status::error_format : Status::ok;
}

}  // namespace

Status plan_layout(const Header& header, const fxdct_decoder_options& options, Layout& layout) {
  if (const Status status = check_options(options); status != Status::ok) {
    return status;
  }
  if (header.multi_scan() && options.max_scans == 1) {
    return Status::error_too_many_scans;
  }
  const Frame& frame = header.frame;
  const std::size_t block_size = 8 / greater<std::size_t>(options.scale, 1);
  layout.mcu_width = static_cast<std::uint8_t>(frame.max_horizontal * block_size);
  layout.mcu_height = static_cast<std::uint8_t>(frame.max_vertical * block_size);
  layout.pixel_size = static_cast<std::uint8_t>(pixel_size(static_cast<Format>(options.format)));
  layout.color_space = header.color_space();
  layout.gray_output = options.format == FXDCT_FORMAT_GRAY8;
  if (layout.gray_output && layout.color_space == ColorSpace::ycbcr) {
    layout.color_space = ColorSpace::gray;
  }
  layout.plane_count = layout.color_space == ColorSpace::gray ? 1 : frame.component_count;

  const bool smooth = options.upsampling == FXDCT_UPSAMPLING_SMOOTH && block_size > 1;
  layout.smooth = false;
  for (std::size_t i = 0; i < layout.plane_count; ++i) {
    choose_resampling(frame, frame.components[i], block_size, smooth, layout.planes[i]);
    layout.smooth |= layout.planes[i].smooth;
  }

  const fxdct_rectangle& crop = options.crop;
  const bool whole = (crop.x | crop.y | crop.width | crop.height) == 0;
  const std::size_t width = samples_of(frame.width, 1, 1, block_size);
  const std::size_t height = samples_of(frame.height, 1, 1, block_size);
  const std::size_t margin = layout.smooth ? 1 : 0;
  if (!place_crop(width, crop.x, whole ? width : crop.width, layout.mcu_width, margin, layout.x,
                  layout.mcu_columns) ||
      !place_crop(height, crop.y, whole ? height : crop.height, layout.mcu_height, margin, layout.y,
                  layout.mcu_rows)) {
    return Status::error_crop;
  }
  layout.run_mcus =
      static_cast<std::uint8_t>(greater<std::size_t>(run_width / 8 / frame.max_horizontal, 1));
  layout.window_mcus =
      layout.smooth ? layout.mcu_columns.end - layout.mcu_columns.begin : layout.run_mcus;

  Arena arena;
  const TableCounts tables =
      header.multi_scan() ? TableCounts{max_tables, max_tables} : count_tables(header.scan);
  arena.take(tables.dc * sizeof(DcLookup));
  layout.ac_lookups = arena.take(tables.ac * AcTable::size);
  place_planes(frame, layout, arena);
  place_coefficients(header, layout, arena);
  if (__builtin_add_overflow(arena.size(), buffer_alignment - 1, &layout.size)) {
    layout.size = SIZE_MAX;
  }
  return Status::ok;
}

}  // namespace fxdct
