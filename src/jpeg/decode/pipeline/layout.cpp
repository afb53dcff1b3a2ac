// From the options to the geometry of a decoding.
#include "jpeg/decode/pipeline/layout.hpp"

#include "color/formats.hpp"
#include "jpeg/decode/entropy/streams.hpp"

namespace fxdct {
namespace {

bool is_indexed(Format format) { return format >= Format::indexed8 && format <= Format::indexed2; }
bool has_few_grays(Format format) { return format >= Format::gray4 && format <= Format::gray1; }

/// Whether samples go out as the file has them, with no colour conversion.
bool is_unconverted(Format format) { return is_yuv(format) || format == Format::planes; }

FXDCT_INLINE Status check_decoder_options(const fxdct_decoder_options& options) {
  if (!is_format(static_cast<Format>(options.format)) ||
      static_cast<unsigned>(options.upsampling) > FXDCT_UPSAMPLING_NEAREST ||
      static_cast<unsigned>(options.method) > FXDCT_METHOD_AAN) {
    return Status::error_argument;
  }
  if (options.scale > 8 || (options.scale & (options.scale - 1)) != 0) {
    return Status::error_scale;
  }
  return Status::ok;
}

Status check_format(const Header& header, const fxdct_decoder_options& options) {
  const auto format = static_cast<Format>(options.format);
  const bool shaded = has_few_grays(format) || is_indexed(format);
  if (options.rotation % 90 != 0 || options.rotation >= 360 ||
      static_cast<unsigned>(options.dither) > FXDCT_DITHER_DIFFUSION ||
      (is_indexed(format) &&
       (options.palette == nullptr ||
        options.palette_size - 1U >= (format == Format::indexed2 ? 4U : 16U)))) {
    return Status::error_argument;
  }
  if (options.upright && header.read_details == nullptr) {
    return Status::error_not_linked;
  }
  const Frame& frame = frame_of(header);
  if (!frame.whole_ratios || (frame.component_count == 2 && format != Format::planes)) {
    return Status::error_unsupported_components;
  }
  const bool suits = is_yuv(format) ? header.color_space <= FXDCT_COLOR_SPACE_YCBCR && !frame.deep
                     : format == Format::planes   ? !frame.deep
                     : format == Format::cmyk8888 ? frame.component_count == 4
                     : format >= Format::gray16   ? frame.deep
                                                  : format <= Format::gray8 || shaded;
  const bool may_dither = shaded || is_one_of<Format::rgb565_le, Format::rgb565_be>(format);
  return suits && (may_dither || options.dither == FXDCT_DITHER_NONE) ? Status::ok
                                                                      : Status::error_format;
}

/// Luma has full resolution, and both kinds of chroma have the same, which is at least half that.
FXDCT_INLINE bool is_common(const Header& header, const Frame& frame) {
  const Component* const c = frame.components;
  return frame.code < marker::progressive_frame &&
         header.scan.member_count == frame.component_count && !frame.deep &&
         header.color_space <= FXDCT_COLOR_SPACE_YCBCR && frame.max_horizontal <= 2 &&
         frame.max_vertical <= 2 && c[0].horizontal == frame.max_horizontal &&
         c[0].vertical == frame.max_vertical &&
         (frame.component_count == 1 ||
          (c[1].horizontal == c[2].horizontal && c[1].vertical == c[2].vertical));
}

/// libjpeg's choices: when scaling down, a subsampled component gets a larger inverse DCT in place
/// of upsampling, and only doubling is ever smooth.
FXDCT_INLINE void choose_resampling(const Frame& frame, const Component& component,
                                    size_t block_size, bool smooth, bool enlarge, Plane& plane) {
  size_t widening = size_t{frame.max_horizontal} / component.horizontal;
  size_t heightening = size_t{frame.max_vertical} / component.vertical;
  for (; enlarge && block_size < 8 && (widening | heightening) % 2 == 0; block_size *= 2) {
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

/// A run is `run_width` pixels across, or half that where it would have more blocks than in 4:4:0.
FXDCT_INLINE size_t mcus_in_run(const Frame& frame) {
  size_t blocks = 0;
  for (size_t i = 0; i < frame.component_count; ++i) {
    blocks += size_t{frame.components[i].horizontal} * frame.components[i].vertical;
  }
  return greater<size_t>(run_width / 8 / greater<size_t>(frame.max_horizontal, blocks > 4 ? 2 : 1),
                         1);
}

bool is_direct(const Layout& layout, const WideLayout& wide) {
  const Plane& luma = layout.planes[0];
  const Plane& cb = layout.planes[layout.plane_for(1)];
  const Plane& cr = layout.planes[layout.plane_for(layout.plane_count > 2 ? 2 : 1)];
  return layout.lag == 0 && layout.plane_count <= (wide.painted == Format::gray8 ? 1 : 3) &&
         luma.widening * luma.heightening == 1 && cb.widening == cr.widening &&
         cb.heightening == cr.heightening && cb.heightening <= 2 &&
         cb.widening <= (layout.is(ColorSpace::ycbcr) ? 2 : 1);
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

bool place_crop(fxdct_rectangle crop, Layout& layout, WideLayout& wide) {
  if ((crop.x | crop.y | crop.width | crop.height) == 0) {
    crop.width = static_cast<uint32_t>(layout.output_width());
    crop.height = static_cast<uint32_t>(layout.output_height());
  }
  if ((crop.x | crop.y | crop.width | crop.height) > UINT16_MAX) {
    return false;
  }
  crop = wide.turn.stored(crop, layout.x.end, layout.y.end);
  return crop_axis(crop.x, crop.width, layout.mcu_width, layout.lag, layout.x, wide.mcu_columns) &&
         crop_axis(crop.y, crop.height, layout.mcu_height, layout.lag, layout.y, wide.mcu_rows);
}

void choose_output(const Header& header, const fxdct_decoder_options& options, WideLayout& wide) {
  wide.format = static_cast<Format>(options.format);
  wide.painted = has_few_grays(wide.format)                                       ? Format::gray8
                 : is_indexed(wide.format) || options.dither != FXDCT_DITHER_NONE ? Format::rgb888
                                                                                  : wide.format;
  wide.turn = Turn::of_exif(options.upright ? header.hints.orientation : 1);
  for (unsigned degrees = 0; degrees < options.rotation; degrees += 90) {
    wide.turn.then_rotate();
  }
  if (options.mirror) {
    wide.turn.then_mirror();
  }
  wide.reshaped = !is_unconverted(wide.format) && (wide.turn.any() || wide.painted != wide.format);
  wide.sample_size = header.frame.deep ? 2 : 1;
}

bool is_open(Way way, const Header& header, const WideLayout& wide) {
  if (way >= Way::cursor_rows) {
    return header.survey.scans != 0;
  }
  const Frame& frame = frame_of(header);
  return !header.can(lacks_store) &&
         (way == Way::store || wide.mcu_columns.size() < frame.mcu_columns ||
          wide.mcu_rows.size() < frame.mcu_rows);
}

/// A row of coefficients stays in a host's cache, which a store does not. But reading a file in
/// many places is slow where it is not in memory, and a small core has no cache to miss.
Status choose_way(const Header& header, const fxdct_decoder_options& options, size_t lent,
                  Layout& layout, WideLayout& wide) {
  const bool rows_first = !small_memory && header.input.source().read_at == nullptr;
  const Way fastest_first[] = {rows_first ? Way::cursor_rows : Way::store,
                               rows_first ? Way::store : Way::cursor_rows, Way::cropped_store,
                               Way::cursor_runs};
  Way smallest = Way::only_scan;
  size_t least = SIZE_MAX;
  for (const Way way : fastest_first) {
    if (is_open(way, header, wide)) {
      wide.way = way;
      place_buffers<false>(header, options, layout, &wide);
      if (layout.size <= lent && layout.size != SIZE_MAX) {
        return Status::ok;
      }
      if (layout.size <= least) {
        least = layout.size;
        smallest = way;
      }
    }
  }
  wide.way = smallest;
  place_buffers<false>(header, options, layout, &wide);
  return smallest != Way::only_scan ? Status::ok : Status::error_not_linked;
}

/// Plans for streams if they fit. A small picture would not repay the first use of their memory.
bool choose_streams(const Header& header, const fxdct_decoder_options& options, size_t lent,
                    Layout& layout, WideLayout& wide) {
  if constexpr (use_pair_lookups) {
    constexpr size_t least_pixels = size_t{1} << 18;
    const Frame& frame = frame_of(header);
    auto isa = static_cast<Isa>(options.isa);
    if (lent >= sizeof(Streams) && lent <= ample_workspace && !header.arithmetic() &&
        size_t{frame.width} * frame.height >= least_pixels && resolve_isa(isa) == Status::ok &&
        select_stream_kernels(isa) != nullptr) {
      wide.streamed = true;
      place_buffers<false>(header, options, layout, &wide);
      wide.streamed = layout.size <= lent;
    }
  }
  return wide.streamed;
}

}  // namespace

template <bool lean>
FXDCT_SET_UP Status plan_layout(const Header& header, const fxdct_decoder_options& options,
                                size_t lent, Layout& layout, WideLayout* wide) {
  Status status = check_decoder_options(options);
  if (!lean && status == Status::ok) {
    status = check_format(header, options);
  }
  if (status != Status::ok) {
    return status;
  }
  const Frame& frame = frame_of(header);
  if ((lean || options.common_only) && !is_common(header, frame)) {
    return options.common_only ? Status::error_uncommon : Status::error_not_linked;
  }
  if constexpr (!lean) {
    choose_output(header, options, *wide);
  }
  const Format painted = lean ? static_cast<Format>(options.format) : wide->painted;
  const size_t block_size = 8 / greater<size_t>(options.scale, 1);
  layout.mcu_width = static_cast<uint8_t>(frame.max_horizontal * block_size);
  layout.mcu_height = static_cast<uint8_t>(frame.max_vertical * block_size);
  layout.height = static_cast<uint16_t>(samples_of(frame.height, 1, 1, block_size));
  layout.x = {0, samples_of(frame.width, 1, 1, block_size)};
  layout.y = {0, layout.height};
  layout.pixel_size = static_cast<uint8_t>(pixel_size(painted));
  layout.color_space = header.color_space;
  if ((painted == Format::gray8 || (!lean && painted == Format::gray16)) &&
      layout.is(ColorSpace::ycbcr)) {
    layout.color_space = FXDCT_COLOR_SPACE_GRAY;
  }
  layout.plane_count = layout.is(ColorSpace::gray) ? 1 : frame.component_count;
  layout.transposed = !lean && wide->turn.transposed;
  layout.any_rows = !lean && options.any_rows;
  layout.lag = 0;
  const bool converted = lean || !is_unconverted(painted);
  const bool smooth =
      !lean && converted && options.upsampling == FXDCT_UPSAMPLING_SMOOTH && block_size > 1;
  for (size_t i = 0; i < layout.plane_count; ++i) {
    choose_resampling(frame, frame.components[i], block_size, smooth, converted, layout.planes[i]);
    layout.lag = smooth && layout.planes[i].smooth ? 1 : layout.lag;
  }
  layout.run_mcus = static_cast<uint8_t>(mcus_in_run(frame));
  layout.tile_width = static_cast<uint16_t>(8U * layout.run_mcus * frame.max_horizontal);
  if constexpr (!lean) {
    if (!place_crop(options.crop, layout, *wide)) {
      return Status::error_crop;
    }
    wide->direct = is_direct(layout, *wide);
    wide->window_mcus =
        layout.lag != 0 || layout.any_rows ? wide->mcu_columns.size() : layout.run_mcus;
    wide->way = Way::only_scan;
    wide->streamed = false;
    if (header.multi_scan()) {
      return choose_way(header, options, lent, layout, *wide);
    }
    if (choose_streams(header, options, lent, layout, *wide)) {
      return Status::ok;
    }
  }
  place_buffers<lean>(header, options, layout, wide);
  return Status::ok;
}

template Status plan_layout<false>(const Header&, const fxdct_decoder_options&, size_t, Layout&,
                                   WideLayout*);
template Status plan_layout<true>(const Header&, const fxdct_decoder_options&, size_t, Layout&,
                                  WideLayout*);

}  // namespace fxdct
