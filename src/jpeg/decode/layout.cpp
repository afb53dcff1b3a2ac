#include "color/formats.hpp"
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

constexpr size_t block_bytes = 64 * sizeof(int16_t);

/// Hands out the parts of a workspace. Only a multi-scan one can pass SIZE_MAX, and then stays
/// there.
class Arena {
 public:
  FXDCT_NOINLINE size_t take(size_t bytes) {
    const size_t offset = size_;
    if (__builtin_add_overflow(size_, round_up(bytes, buffer_alignment), &size_)) {
      size_ = SIZE_MAX;
    }
    return offset;
  }

  [[nodiscard]] size_t size() const { return size_; }

  /// Lets what comes next share the space from `offset` on.
  void rewind(size_t offset) {
    peak_ = peak();
    size_ = offset;
  }

  [[nodiscard]] size_t peak() const { return greater(peak_, size_); }

 private:
  size_t size_ = sizeof(DecoderState);
  size_t peak_ = 0;
};

FXDCT_INLINE Status check_options(const fxdct_decoder_options& options) {
  const auto format = static_cast<Format>(options.format);
  if (!is_format(format) || static_cast<unsigned>(options.upsampling) > FXDCT_UPSAMPLING_NEAREST ||
      static_cast<unsigned>(options.method) > FXDCT_METHOD_AAN) {
    return Status::error_argument;
  }
  if (options.scale > 8 || (options.scale & (options.scale - 1)) != 0) {
    return Status::error_scale;
  }
  return format > Format::gray8 ? Status::error_format : Status::ok;
}

FXDCT_INLINE bool is_common(const Header& header, ColorSpace color_space) {
  const Frame& frame = header.frame;
  unsigned chroma_factors = 1;
  for (size_t i = 1; i < frame.component_count; ++i) {
    chroma_factors |= unsigned{frame.components[i].horizontal} | frame.components[i].vertical;
  }
  return !header.multi_scan() && color_space <= ColorSpace::ycbcr && chroma_factors == 1 &&
         frame.max_horizontal <= 2 && frame.max_vertical <= 2;
}

/// libjpeg's choices: when scaling down, a subsampled component gets a larger inverse DCT in place
/// of upsampling, and only doubling is ever smooth.
FXDCT_INLINE void choose_resampling(const Frame& frame, const Component& component,
                                    size_t block_size, bool smooth, Plane& plane) {
  size_t widening = size_t{frame.max_horizontal} / component.horizontal;
  size_t heightening = size_t{frame.max_vertical} / component.vertical;
  for (; block_size < 8 && (widening | heightening) % 2 == 0; block_size *= 2) {
    widening /= 2;
    heightening /= 2;
  }
  plane.block_size = static_cast<uint8_t>(block_size);
  plane.widening = static_cast<uint8_t>(widening);
  plane.heightening = static_cast<uint8_t>(heightening);
  const size_t width =
      samples_of(frame.width, component.horizontal, frame.max_horizontal, block_size);
  plane.smooth =
      smooth && (widening == 2 ? heightening <= 2 && width > 2 : widening == 1 && heightening == 2);
}

bool is_direct(const Layout& layout) {
  const Plane& luma = layout.planes[0];
  const Plane& cb = layout.planes[layout.plane_for(1)];
  const Plane& cr = layout.planes[layout.plane_for(2)];
  return !layout.smooth && !layout.has_rare_colors() && luma.widening * luma.heightening == 1 &&
         cb.widening == cr.widening && cb.heightening == cr.heightening && cb.heightening <= 2 &&
         cb.widening <= (layout.color_space == ColorSpace::ycbcr ? 2 : 1);
}

/// Sets the pixels of a crop along one axis, and the MCUs that hold them and `margin` more.
bool crop_axis(size_t begin, size_t length, size_t mcu_size, size_t margin, Span& pixels,
               Span& mcus) {
  const size_t size = pixels.end;
  pixels = {begin, begin + length};
  mcus = {(begin - lesser(begin, margin)) / mcu_size,
          divide_up(lesser(pixels.end + margin, size), mcu_size)};
  return begin < size && length - 1 < size - begin;
}

bool place_crop(const fxdct_rectangle& crop, Layout& layout) {
  const bool whole = (crop.x | crop.y | crop.width | crop.height) == 0;
  const size_t margin = layout.smooth ? 1 : 0;
  return crop_axis(crop.x, whole ? layout.x.end : crop.width, layout.mcu_width, margin, layout.x,
                   layout.mcu_columns) &&
         crop_axis(crop.y, whole ? layout.y.end : crop.height, layout.mcu_height, margin, layout.y,
                   layout.mcu_rows);
}

FXDCT_INLINE void place_planes(const Frame& frame, bool smooth, Layout& layout, Arena& arena) {
  // Room for the blocks that fill the last register, and for a neighbour on each side.
  const size_t margin = smooth ? buffer_alignment : 0;
  for (size_t i = 0; i < layout.plane_count; ++i) {
    Plane& plane = layout.planes[i];
    const Component& component = frame.components[i];
    const size_t blocks = layout.window_mcus * component.horizontal + block_granule - 1;
    plane.stride =
        static_cast<uint32_t>(round_up(blocks * plane.block_size, buffer_alignment) + margin);
    const size_t before = smooth ? margin + plane.stride : 0;
    plane.samples =
        arena.take(before + size_t{plane.stride} * component.vertical * plane.block_size) + before;
  }
}

FXDCT_INLINE void place_coefficients(const Frame& frame, bool whole, Layout& layout, Arena& arena) {
  if (whole) {
    arena.take(latched_steps_size);
  }
  for (size_t i = 0; i < frame.component_count; ++i) {
    Plane& plane = layout.planes[i];
    const Component& component = frame.components[i];
    const size_t across =
        size_t{component.horizontal} * (whole ? frame.mcu_columns : layout.run_mcus);
    const size_t count = across * component.vertical * (whole ? frame.mcu_rows : 1U);
    plane.row_blocks = static_cast<uint16_t>(across);
    plane.blocks =
        arena.take((whole ? lesser(count, SIZE_MAX / block_bytes) : count) * block_bytes);
  }
  if constexpr (block_granule > 1) {
    arena.take((block_granule - 1) * block_bytes);
  }
}

template <bool lean>
void place_buffers(const Header& header, Layout& layout) {
  const bool whole = !lean && header.multi_scan();
  const bool smooth = !lean && layout.smooth;
  Arena arena;
  const TableCounts tables =
      whole ? TableCounts{max_tables, max_tables} : count_tables(header.scan);
  arena.take(tables.dc * sizeof(DcLookup));
  layout.ac_lookups = arena.take(tables.ac * AcTable::size);
  if constexpr (!lean) {
    layout.row_size = round_up(
        layout.window_mcus * layout.mcu_width + (smooth ? 2 * pixel_granule : 0), buffer_alignment);
    layout.rows = arena.take(layout.plane_count * layout.row_size);
  }
  place_planes(header.frame, smooth, layout, arena);
  // The writer reads whole steps, which from the last row reach into the coefficients that follow.
  const size_t planes_end = arena.size();
  if (small_memory && !whole && !smooth) {
    // Samples take half the space of their coefficients. Given a lead of one row of blocks, they
    // never catch up with those that are still to be transformed.
    arena.rewind(layout.planes[0].samples +
                 size_t{64} * layout.run_mcus * header.frame.max_horizontal);
  }
  place_coefficients(header.frame, whole, layout, arena);
  if (!whole) {
    arena.rewind(planes_end);  // the coefficients of a run are used up when its tile is made
  }

  const size_t tile_size = size_t{layout.run_mcus} * layout.mcu_width *
                           (layout.mcu_height + (smooth ? 1U : 0U)) * layout.pixel_size;
  layout.tile = arena.take(tile_size);
  layout.size = lesser(arena.peak(), SIZE_MAX - (buffer_alignment - 1)) + buffer_alignment - 1;
}

}  // namespace

template <bool lean>
Status plan_layout(const Header& header, const fxdct_decoder_options& options, Layout& layout) {
  if (const Status status = check_options(options); status != Status::ok) {
    return status;
  }
  layout.color_space = header.color_space();
  if ((lean || options.common_only) && !is_common(header, layout.color_space)) {
    return Status::error_uncommon;
  }
  const Frame& frame = header.frame;
  const size_t block_size = 8 / greater<size_t>(options.scale, 1);
  layout.mcu_width = static_cast<uint8_t>(frame.max_horizontal * block_size);
  layout.mcu_height = static_cast<uint8_t>(frame.max_vertical * block_size);
  layout.x = {0, samples_of(frame.width, 1, 1, block_size)};
  layout.y = {0, samples_of(frame.height, 1, 1, block_size)};
  layout.pixel_size = static_cast<uint8_t>(pixel_size(static_cast<Format>(options.format)));
  layout.gray_output = options.format == FXDCT_FORMAT_GRAY8;
  if (layout.gray_output && layout.color_space == ColorSpace::ycbcr) {
    layout.color_space = ColorSpace::gray;
  }
  layout.plane_count = layout.color_space == ColorSpace::gray ? 1 : frame.component_count;

  const bool smooth = !lean && options.upsampling == FXDCT_UPSAMPLING_SMOOTH && block_size > 1;
  layout.smooth = false;
  for (size_t i = 0; i < layout.plane_count; ++i) {
    choose_resampling(frame, frame.components[i], block_size, smooth, layout.planes[i]);
    layout.smooth |= smooth && layout.planes[i].smooth;
  }
  layout.run_mcus = static_cast<uint8_t>(greater<size_t>(run_width / 8 / frame.max_horizontal, 1));
  layout.window_mcus = layout.run_mcus;
  if constexpr (!lean) {
    layout.direct = is_direct(layout);
    if (!place_crop(options.crop, layout)) {
      return Status::error_crop;
    }
    if (layout.smooth) {
      layout.window_mcus = layout.mcu_columns.end - layout.mcu_columns.begin;
    }
  }
  place_buffers<lean>(header, layout);
  return Status::ok;
}

template Status plan_layout<false>(const Header&, const fxdct_decoder_options&, Layout&);
template Status plan_layout<true>(const Header&, const fxdct_decoder_options&, Layout&);

}  // namespace fxdct
