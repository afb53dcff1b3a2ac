// The JPEG decoder: in one go, or in steps that never wait. c/decoder.h states the rules in full.
#pragma once

#include "fxdct/c/decoder.h"
#include "fxdct/common.hpp"
#include "fxdct/source.hpp"

namespace fxdct {

/// `smooth` gives djpeg's pixels, and `nearest` those of djpeg -nosmooth in constant memory.
enum class Upsampling {
  smooth = FXDCT_UPSAMPLING_SMOOTH,
  nearest = FXDCT_UPSAMPLING_NEAREST,
};

enum class Dither {
  none = FXDCT_DITHER_NONE,
  ordered = FXDCT_DITHER_ORDERED,
  diffusion = FXDCT_DITHER_DIFFUSION,
};

/// `{x, y, width, height}`
using Rectangle = fxdct_rectangle;

/// `{area, pixels, size}`: a piece of the output, with no gap between its rows.
using Tile = fxdct_tile;

/// `{{data...}, {stride...}}`: memory for a piece of the output. A stride of 0 means no gaps.
using Planes = fxdct_planes;

/// The size of the output, of its tiles, and of the workspace.
using DecoderPlan = fxdct_decoder_plan;

struct Info {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  Kind kind = Kind::baseline;
  ColorSpace color_space = ColorSpace::gray;
  std::uint8_t component_count = 0;
  std::array<std::uint8_t, 4> horizontal_sampling{};
  std::array<std::uint8_t, 4> vertical_sampling{};
  std::uint8_t orientation = 1;  ///< Exif's 1 to 8; the option `upright` applies it
  bool multi_scan = false;       ///< progressive, or with separate scans
  std::uint16_t restart_interval = 0;
  std::size_t workspace_size = 0;  ///< for the default options
  std::size_t least_workspace_size = 0;
  std::uint8_t precision = 8;
  bool arithmetic = false;
  std::uint8_t density_unit = 0;  ///< JFIF's: 1 for an inch, 2 for a centimetre, 0 for none
  std::uint16_t x_density = 0;
  std::uint16_t y_density = 0;
};

struct DecoderOptions {
  Format format = Format::rgb888;
  Upsampling upsampling = Upsampling::smooth;
  std::uint32_t scale = 1;  ///< divides the size by 1, 2, 4 or 8, rounding up
  Rectangle crop{};         ///< in the scaled and turned picture; all zero for the whole of it
  std::uint32_t max_scans = FXDCT_DEFAULT_MAX_SCANS;  ///< in a multi-scan file
  /// Refuses all but single-scan grey and YCbCr in the usual samplings, and so links less code.
  bool common_only = false;
  Method method = Method::loeffler;
  Isa isa = Isa::best;
  bool upright = false;        ///< turns the picture by its Exif orientation,
  std::uint16_t rotation = 0;  ///< then clockwise by 90, 180 or 270 degrees,
  bool mirror = false;         ///< and then swaps left and right
  bool any_rows = false;       ///< `read_rows` may stop inside a band
  Dither dither = Dither::none;
  std::uint8_t palette_size = 0;          ///< for the indexed formats
  const std::uint8_t* palette = nullptr;  ///< red, green and blue for each colour
};

/// A width or height after scaling.
[[nodiscard]] inline std::uint32_t scaled_size(std::uint32_t size, std::uint32_t scale) {
  return fxdct_scaled_size(size, scale);
}

/// Where the pixels go.
struct Target : fxdct_target {
  /// Into the top left corner of a frame buffer. The stride is in bytes and may be negative.
  Target(std::uint8_t* frame, std::ptrdiff_t frame_stride, std::uint32_t frame_width,
         std::uint32_t frame_height)
      : fxdct_target{frame, frame_stride, frame_width, frame_height, nullptr, nullptr, nullptr} {}

  /// The same for a format with several planes, which must outlive the decoding.
  Target(const Planes& frame, std::uint32_t frame_width, std::uint32_t frame_height)
      : fxdct_target{nullptr, 0, frame_width, frame_height, nullptr, nullptr, &frame} {}

  /// Piece by piece to `bool draw(const Tile&)`, which returns false to stop. It must outlive the
  /// decoding, and must not throw.
  template <class Callback, class = std::enable_if_t<std::is_invocable_v<Callback&, const Tile&>>>
  explicit Target(Callback& draw)
      : fxdct_target{nullptr,
                     0,
                     0,
                     0,
                     [](void* callback, const Tile* tile) -> bool {
                       return (*static_cast<Callback*>(callback))(*tile);
                     },
                     detail::context_of(draw),
                     nullptr} {}
};

namespace detail {
FXDCT_DETAIL_INLINE fxdct_decoder_options to_c(const DecoderOptions& options) {
  return {static_cast<fxdct_format>(options.format),
          static_cast<fxdct_upsampling>(options.upsampling),
          options.scale,
          // Field by field, since GCC cannot see constants through a copy of the whole.
          {options.crop.x, options.crop.y, options.crop.width, options.crop.height},
          options.max_scans,
          options.common_only,
          static_cast<fxdct_method>(options.method),
          static_cast<fxdct_isa>(options.isa),
          options.upright,
          options.rotation,
          options.mirror,
          options.any_rows,
          static_cast<fxdct_dither>(options.dither),
          options.palette_size,
          options.palette};
}
FXDCT_DETAIL_INLINE Info from_c(const fxdct_info& info) {
  const auto four = [](const std::uint8_t* values) {
    return std::array<std::uint8_t, 4>{values[0], values[1], values[2], values[3]};
  };
  return {info.width,
          info.height,
          static_cast<Kind>(info.kind),
          static_cast<ColorSpace>(info.color_space),
          info.component_count,
          four(info.horizontal_sampling),
          four(info.vertical_sampling),
          info.orientation,
          info.multi_scan,
          info.restart_interval,
          info.workspace_size,
          info.least_workspace_size,
          info.precision,
          info.arithmetic,
          info.density_unit,
          info.x_density,
          info.y_density};
}
}  // namespace detail

/// After an error, every call but `read_header` and `open` returns it again.
class Decoder {
 public:
  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Begins a picture: reads up to its first scan. The decoder keeps a pointer to `source`.
  FXDCT_DETAIL_INLINE Status read_header(Source& source, Info& info) {
    fxdct_info c_info;
    const auto status = static_cast<Status>(fxdct_decoder_read_header(&decoder_, &source, &c_info));
    if (status == Status::ok) {
      info = detail::from_c(c_info);
    }
    return status;
  }

  /// The usual workspace, at any alignment. 0 if the options are refused, and SIZE_MAX
  /// if the size does not fit.
  [[nodiscard]] FXDCT_DETAIL_INLINE std::size_t workspace_size(
      const DecoderOptions& options = {}) const {
    const fxdct_decoder_options c_options = detail::to_c(options);
    return fxdct_decoder_workspace_size(&decoder_, &c_options);
  }

  FXDCT_DETAIL_INLINE Status make_plan(const DecoderOptions& options, DecoderPlan& plan) const {
    const fxdct_decoder_options c_options = detail::to_c(options);
    return static_cast<Status>(fxdct_decoder_make_plan(&decoder_, &c_options, &plan));
  }

  /// Decodes the picture and leaves the source just past its end. With a warning every pixel is
  /// still delivered.
  FXDCT_DETAIL_INLINE Status decode(const DecoderOptions& options, const Target& target,
                                    void* workspace, std::size_t size) {
    const fxdct_decoder_options c_options = detail::to_c(options);
    return static_cast<Status>(
        fxdct_decoder_decode(&decoder_, &c_options, &target, workspace, size));
  }

  /// Moves the source past the end of the picture without decoding it.
  Status skip() { return static_cast<Status>(fxdct_decoder_skip(&decoder_)); }

  /// The bytes of the source that this picture has used so far.
  [[nodiscard]] std::size_t bytes_used() const { return fxdct_decoder_bytes_used(&decoder_); }

  // In steps. After `need_input` or `again`, repeat the call.

  /// `flags` is a sum of FXDCT_OPEN_KEEP_TABLES and FXDCT_OPEN_ANY_COMPONENTS.
  FXDCT_DETAIL_INLINE Status open(Source& source, unsigned flags = 0) {
    return static_cast<Status>(fxdct_decoder_open(&decoder_, &source, flags));
  }

  Status set_table(unsigned index, const std::array<std::uint16_t, 64>& steps) {
    return static_cast<Status>(fxdct_decoder_set_table(&decoder_, index, steps.data()));
  }

  FXDCT_DETAIL_INLINE Status parse_header(Info& info) {
    fxdct_info c_info;
    const auto status = static_cast<Status>(fxdct_decoder_parse_header(&decoder_, &c_info));
    if (status == Status::ok) {
      info = detail::from_c(c_info);
    }
    return status;
  }

  Status set_color_space(ColorSpace space) {
    return static_cast<Status>(
        fxdct_decoder_set_color_space(&decoder_, static_cast<fxdct_color_space>(space)));
  }

  FXDCT_DETAIL_INLINE Status start(const DecoderOptions& options, void* workspace,
                                   std::size_t size) {
    const fxdct_decoder_options c_options = detail::to_c(options);
    return static_cast<Status>(fxdct_decoder_start(&decoder_, &c_options, workspace, size));
  }

  /// These give `ok` for each piece, and then `end` or a warning.
  Status read_rows(const Planes& to, std::uint32_t rows, Rectangle& area) {
    return static_cast<Status>(fxdct_decoder_read_rows(&decoder_, &to, rows, &area));
  }

  Status read_tile(const Planes& to, std::uint32_t width, Rectangle& area) {
    return static_cast<Status>(fxdct_decoder_read_tile(&decoder_, &to, width, &area));
  }

  // Coefficients in place of pixels.

  Status describe_coefficients(fxdct_coefficients& coefficients) const {
    return static_cast<Status>(fxdct_decoder_describe_coefficients(&decoder_, &coefficients));
  }

  FXDCT_DETAIL_INLINE Status read_coefficients(fxdct_coefficients& coefficients, void* workspace,
                                               std::size_t size, std::uint32_t max_scans = 0) {
    return static_cast<Status>(
        fxdct_decoder_read_coefficients(&decoder_, &coefficients, max_scans, workspace, size));
  }

 private:
  fxdct_decoder decoder_{};
};

}  // namespace fxdct
