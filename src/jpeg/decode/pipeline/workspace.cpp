// The place of each buffer in the decoder's workspace.
#include "color/formats.hpp"
#include "jpeg/decode/entropy/streams.hpp"
#include "jpeg/decode/output/shading.hpp"
#include "jpeg/decode/pipeline/multi_scan.hpp"

namespace fxdct {
namespace {

FXDCT_INLINE uint32_t near_offset(size_t offset) { return static_cast<uint32_t>(offset); }

FXDCT_INLINE void place_planes(const Frame& frame, size_t window_mcus, size_t sample_size,
                               bool smooth, Layout& layout, Arena& arena) {
  // Room for the blocks that fill the last register, and for a neighbour on each side.
  const size_t margin = smooth ? buffer_alignment : 0;
  for (size_t i = 0; i < layout.plane_count; ++i) {
    Plane& plane = layout.planes[i];
    const Component& component = frame.components[i];
    const size_t blocks = window_mcus * component.horizontal + block_granule - 1;
    plane.stride =
        near_offset(round_up(blocks * plane.block_size * sample_size, buffer_alignment) + margin);
    const size_t before = smooth ? margin + plane.stride : 0;
    plane.samples = near_offset(
        arena.take(before + size_t{plane.stride} * component.vertical * plane.block_size) + before);
  }
}

FXDCT_INLINE void place_run(const Frame& frame, Layout& layout, Arena& arena) {
  for (size_t i = 0; i < frame.component_count; ++i) {
    Plane& plane = layout.planes[i];
    plane.row_blocks = static_cast<uint16_t>(frame.components[i].horizontal * layout.run_mcus);
    plane.blocks = near_offset(
        arena.take(size_t{plane.row_blocks} * frame.components[i].vertical * bytes_in_block));
  }
  if constexpr (block_granule > 1) {
    arena.take((block_granule - 1) * bytes_in_block);
  }
}

/// What the stages between the planes and the caller's memory need.
void place_output(const fxdct_decoder_options& options, const Layout& layout, WideLayout& wide,
                  Arena& arena) {
  const size_t band_height = size_t{layout.mcu_height} + layout.lag;
  const size_t row =
      wide.window_mcus * layout.mcu_width + (layout.lag != 0 ? 2 * pixel_granule : 0);
  wide.row_size = round_up(greater(row, band_height) * wide.sample_size, buffer_alignment);
  wide.rows = arena.take(wide.row_size * (is_yuv(wide.format) ? 3 : layout.plane_count));
  if (wide.reshaped) {
    wide.scratch = arena.take(size_t{layout.tile_width} * band_height * layout.pixel_size);
    wide.shading = arena.take(shading_size(layout, options.dither == FXDCT_DITHER_DIFFUSION));
  }
}

/// A tile may be turned, and a row of it is padded to a byte or to a pair of pixels.
size_t wide_tile_size(const Layout& layout, Format format) {
  const size_t height = size_t{layout.mcu_height} + layout.lag;
  return layout.transposed ? plane_row_size(format, 0, height) * layout.tile_width
                           : plane_row_size(format, 0, layout.tile_width) * height;
}

}  // namespace

FXDCT_NOINLINE size_t Arena::take(size_t bytes) {
  const size_t offset = size_;
  if (__builtin_add_overflow(size_, bytes, &size_) ||
      __builtin_add_overflow(size_, (0 - size_) % buffer_alignment, &size_)) {
    size_ = SIZE_MAX;
  }
  return offset;
}

ScanRoom room_for(const Header& header, Way way) {
  return header.arithmetic()       ? room_for_arithmetic
         : way == Way::only_scan   ? room_for_symbols
         : way >= Way::cursor_rows ? room_for_cursors
                                   : room_for_blocks;
}

template <bool lean>
FXDCT_SET_UP void place_buffers(const Header& header, const fxdct_decoder_options& options,
                                Layout& layout, WideLayout* wide) {
  const Frame& frame = frame_of(header);
  const bool only_scan = lean || wide->way == Way::only_scan;
  const bool streamed = !lean && use_pair_lookups && wide->streamed;
  const ScanRoom room = lean       ? room_for_symbols
                        : streamed ? room_for_streams
                                   : room_for(header, wide->way);
  Arena arena(round_up(sizeof(DecoderState) + room.size(), buffer_alignment));
  if (only_scan) {
    const TableCounts tables = count_tables(header.scan);
    layout.dc_lookups = near_offset(arena.take(tables.dc * sizeof(DcLookup)));
    layout.ac_lookups = near_offset(arena.take(tables.ac * AcTable::size));
  }
  if constexpr (!lean) {
    wide->room = room;
    wide->coder = arena.take(streamed              ? sizeof(Streams)
                             : header.arithmetic() ? sizeof(ArithmeticState)
                                                   : 0);
    place_output(options, layout, *wide, arena);
  }
  const bool one_run = lean || (layout.lag == 0 && !layout.any_rows);
  place_planes(frame, lean ? layout.run_mcus : wide->window_mcus, lean ? 1 : wide->sample_size,
               !lean && layout.lag != 0, layout, arena);
  // The writer reads whole steps, which from the last row reach into the coefficients that follow.
  const size_t planes_end = arena.size();
  if (small_memory && one_run && (lean || !frame.deep)) {
    // Samples take half the space of their coefficients. Given a lead of one row of blocks, they
    // never catch up with those that are still to be transformed.
    arena.rewind(layout.planes[0].samples + size_t{8} * layout.tile_width);
  }
  place_run(frame, layout, arena);
  // The coefficients are used up when a tile is made, unless the tile takes several runs.
  arena.rewind(one_run && options.scale > 1 ? greater(arena.size(), planes_end) : planes_end);
  layout.tile = near_offset(
      arena.take(lean ? size_t{layout.tile_width} * layout.mcu_height * layout.pixel_size
                      : wide_tile_size(layout, wide->format)));
  if (!only_scan) {
    arena.rewind(arena.peak());
    place_multi_scan(header, layout, *wide, arena);
  }
  const size_t more = buffer_alignment - 1 + (lean ? 0 : sizeof(WideState));
  layout.size = lean ? arena.peak() + more : lesser(arena.peak(), SIZE_MAX - more) + more;
}

template void place_buffers<false>(const Header&, const fxdct_decoder_options&, Layout&,
                                   WideLayout*);
template void place_buffers<true>(const Header&, const fxdct_decoder_options&, Layout&,
                                  WideLayout*);

}  // namespace fxdct
