// The JPEG decoder: read the header, ask for the workspace size, decode. c/decoder.h states the
// rules in full.
#pragma once

#include "fxdct/c/decoder.h"
#include "fxdct/common.hpp"

namespace fxdct {

/// `smooth` gives djpeg's pixels, and `nearest` those of djpeg -nosmooth in constant memory.
enum class Upsampling {
  smooth = FXDCT_UPSAMPLING_SMOOTH,
  nearest = FXDCT_UPSAMPLING_NEAREST,
};

/// `{x, y, width, height}`
using Rectangle = fxdct_rectangle;

/// `{area, pixels, size}`: a piece of the output, with no gap between its rows.
using Tile = fxdct_tile;

struct Info {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  Kind kind = Kind::baseline;
  ColorSpace color_space = ColorSpace::gray;
  std::uint8_t component_count = 0;
  std::array<std::uint8_t, 4> horizontal_sampling{};
  std::array<std::uint8_t, 4> vertical_sampling{};
  std::uint8_t orientation = 1;  ///< Exif's 1 to 8; the decoder does not apply it
  bool multi_scan = false;       ///< the workspace then holds all coefficients
  std::uint16_t restart_interval = 0;
  std::size_t workspace_size = 0;  ///< for the default options
};

struct DecoderOptions {
  Format format = Format::rgb888;  ///< an RGB format or gray8
  Upsampling upsampling = Upsampling::smooth;
  std::uint32_t scale = 1;  ///< divides the size by 1, 2, 4 or 8, rounding up
  Rectangle crop{};         ///< in the scaled picture; all zero for the whole of it
  std::uint32_t max_scans = FXDCT_DEFAULT_MAX_SCANS;  ///< in a multi-scan file
  /// Refuses all but single-scan grey and YCbCr in the usual samplings, and so links less code.
  bool common_only = false;
  Method method = Method::loeffler;
  Isa isa = Isa::best;
};

/// A width or height after scaling.
[[nodiscard]] inline std::uint32_t scaled_size(std::uint32_t size, std::uint32_t scale) {
  return fxdct_scaled_size(size, scale);
}

/// The input. The decoder advances it, so one source serves every frame of a stream.
struct Source : fxdct_source {
  /// From memory.
  Source(const std::uint8_t* file, std::size_t file_size)
      : fxdct_source{file, file_size, nullptr, nullptr, nullptr, 0, false} {}

  /// Chunk by chunk from `ptrdiff_t fill(uint8_t* buffer, size_t capacity)`, which returns the
  /// bytes it stored, 0 at the end, or less to fail. It must outlive the decoding, and must not
  /// throw.
  template <class Callback>
  Source(std::uint8_t* chunk, std::size_t chunk_capacity, Callback& fill)
      : fxdct_source{nullptr,
                     0,
                     [](void* callback, std::uint8_t* to, std::size_t most) -> std::ptrdiff_t {
                       return (*static_cast<Callback*>(callback))(to, most);
                     },
                     detail::context_of(fill),
                     chunk,
                     chunk_capacity,
                     false} {}
};

/// Where the pixels go.
struct Target : fxdct_target {
  /// Into the top left corner of a frame buffer. The stride is in bytes and may be negative.
  Target(std::uint8_t* frame, std::ptrdiff_t frame_stride, std::uint32_t frame_width,
         std::uint32_t frame_height)
      : fxdct_target{frame, frame_stride, frame_width, frame_height, nullptr, nullptr} {}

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
                     detail::context_of(draw)} {}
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
          static_cast<fxdct_isa>(options.isa)};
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
          info.workspace_size};
}
}  // namespace detail

/// After an error, every call but `read_header` returns it again.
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

  /// The exact workspace, at any alignment. 0 if `decode` would refuse the options, and SIZE_MAX if
  /// the size does not fit.
  [[nodiscard]] FXDCT_DETAIL_INLINE std::size_t workspace_size(
      const DecoderOptions& options = {}) const {
    const fxdct_decoder_options c_options = detail::to_c(options);
    return fxdct_decoder_workspace_size(&decoder_, &c_options);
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

 private:
  fxdct_decoder decoder_{};
};

}  // namespace fxdct
