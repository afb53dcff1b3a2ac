// The JPEG encoder. c/encoder.h states the rules in full.
#pragma once

#include "fxdct/block.hpp"
#include "fxdct/c/encoder.h"
#include "fxdct/common.hpp"

namespace fxdct {

enum class Sampling {
  yuv420 = FXDCT_SAMPLING_420,
  yuv422 = FXDCT_SAMPLING_422,
  yuv440 = FXDCT_SAMPLING_440,
  yuv444 = FXDCT_SAMPLING_444,
  gray = FXDCT_SAMPLING_GRAY,
};

/// The range of YUV input: JFIF's 0..255, or video's 16..235 and 16..240.
enum class Range {
  full = FXDCT_RANGE_FULL,
  video = FXDCT_RANGE_VIDEO,
};

/// What a resolution counts. With `aspect` the two numbers give only the shape of a pixel.
enum class DensityUnit {
  aspect = FXDCT_DENSITY_ASPECT,
  per_inch = FXDCT_DENSITY_PER_INCH,
  per_centimeter = FXDCT_DENSITY_PER_CENTIMETER,
};

/// An APPn (0xE0 + n) or COM (0xFE) segment: `{marker, data, size}`.
using Segment = fxdct_segment;

/// What to leave out of a file. They can be joined with |.
enum class Omit : std::uint8_t {
  nothing = 0,
  jfif = FXDCT_OMIT_JFIF,
  quantization_tables = FXDCT_OMIT_QUANTIZATION_TABLES,
  huffman_tables = FXDCT_OMIT_HUFFMAN_TABLES,
  tables = FXDCT_OMIT_TABLES,
  headers = FXDCT_OMIT_HEADERS,  ///< leaves the coded data and the end marker
  picture = FXDCT_OMIT_PICTURE,  ///< leaves the tables
};

[[nodiscard]] constexpr Omit operator|(Omit a, Omit b) {
  return static_cast<Omit>(static_cast<int>(a) | static_cast<int>(b));
}

/// A line of a scan script: `{components, first, last, previous_shift, shift, restart_interval}`.
using ScriptScan = fxdct_scan;
using HuffmanTables = fxdct_huffman_tables;

/// The `quality` that a byte budget has led to, or the `smallest_size` after `error_budget`. Begin
/// with `BudgetState state{};`, and keep it from one frame of a video to the next.
using BudgetState = fxdct_budget_state;

struct EncoderOptions {
  std::uint32_t width = 0;  ///< 1 to 65535
  std::uint32_t height = 0;
  Format format = Format::rgb888;
  Range range = Range::full;
  Sampling sampling = Sampling::yuv420;    ///< grey input always gives a grey file
  int quality = 75;                        ///< 1 to 100; scales the standard tables
  const Table* luminance_table = nullptr;  ///< steps of 1 to 255, used as they are
  const Table* chrominance_table = nullptr;
  std::uint16_t restart_interval = 0;  ///< MCUs between restart markers
  bool optimize = false;               ///< fit the Huffman tables; needs one strip, or `any_rows`
  const Segment* segments = nullptr;
  std::size_t segment_count = 0;
  Method method = Method::loeffler;
  Isa isa = Isa::best;
  DensityUnit density_unit = DensityUnit::aspect;
  std::uint16_t x_density = 1;  ///< pixels for each unit
  std::uint16_t y_density = 1;
  Omit omit = Omit::nothing;
  bool any_rows = false;  ///< strips of any height, for more workspace
  bool progressive = false;
  const ScriptScan* scans = nullptr;  ///< in use until the file is finished
  std::size_t scan_count = 0;
  const HuffmanTables* huffman_tables = nullptr;
  bool compact = false;                 ///< the same look in fewer bytes, and so not cjpeg's file
  std::size_t max_bytes = 0;            ///< lowers the quality until the file fits; 0 for no limit
  BudgetState* budget_state = nullptr;  ///< in use until the file is finished
};

/// The first row of a frame or strip in each plane. Strides are in bytes and may be negative.
struct Pixels : fxdct_pixels {
  FXDCT_DETAIL_SMALL Pixels(const std::uint8_t* first, std::ptrdiff_t first_stride,
                            const std::uint8_t* second = nullptr, std::ptrdiff_t second_stride = 0,
                            const std::uint8_t* third = nullptr, std::ptrdiff_t third_stride = 0)
      : fxdct_pixels{{first, second, third}, {first_stride, second_stride, third_stride}} {}
  explicit Pixels(const fxdct_pixels& planes) : fxdct_pixels(planes) {}
};

/// The bytes of a frame with no gaps between rows or planes. 0 if that is past SIZE_MAX.
[[nodiscard]] inline std::size_t frame_size(Format format, std::uint32_t width,
                                            std::uint32_t height) {
  return fxdct_frame_size(static_cast<fxdct_format>(format), width, height);
}

/// The planes of such a frame.
[[nodiscard]] inline Pixels frame_pixels(Format format, std::uint32_t width, std::uint32_t height,
                                         const void* frame) {
  return Pixels(fxdct_frame_pixels(static_cast<fxdct_format>(format), width, height, frame));
}

/// Where the file goes.
struct Sink : fxdct_sink {
  /// Into a buffer.
  FXDCT_DETAIL_SMALL Sink(std::uint8_t* file, std::size_t file_capacity)
      : fxdct_sink{file, file_capacity, nullptr, nullptr, nullptr} {}

  /// Chunk by chunk to `bool on_chunk(const uint8_t* data, size_t size)`, which returns false to
  /// fail. It must outlive the encoding, and must not throw.
  template <class Callback>
  Sink(std::uint8_t* chunk, std::size_t chunk_capacity, Callback& on_chunk)
      : fxdct_sink{chunk, chunk_capacity,
                   [](void* callback, const std::uint8_t* data, std::size_t size) -> bool {
                     return (*static_cast<Callback*>(callback))(data, size);
                   },
                   detail::context_of(on_chunk), nullptr} {}

  /// The same for a sink that may be busy. `ptrdiff_t on_offer(const uint8_t* data, size_t size)`
  /// returns how many bytes it has taken, 0 when it is busy, or -1 to fail.
  template <class Callback>
  static Sink offering(std::uint8_t* chunk, std::size_t chunk_capacity, Callback& on_offer) {
    Sink sink(chunk, chunk_capacity);
    sink.context = detail::context_of(on_offer);
    sink.offer = [](void* callback, const std::uint8_t* data, std::size_t size) -> std::ptrdiff_t {
      return (*static_cast<Callback*>(callback))(data, size);
    };
    return sink;
  }
};

namespace detail {
static_assert(sizeof(Table) == 64 * sizeof(std::uint16_t), "a table is just its steps");

FXDCT_DETAIL_INLINE fxdct_encoder_options to_c(const EncoderOptions& options) {
  return {options.width,
          options.height,
          static_cast<fxdct_format>(options.format),
          static_cast<fxdct_range>(options.range),
          static_cast<fxdct_sampling>(options.sampling),
          options.quality == 0 ? -1 : options.quality,  // only C needs 0 to mean the default
          reinterpret_cast<const std::uint16_t*>(options.luminance_table),
          reinterpret_cast<const std::uint16_t*>(options.chrominance_table),
          options.restart_interval,
          options.optimize,
          options.segments,
          options.segment_count,
          static_cast<fxdct_method>(options.method),
          static_cast<fxdct_isa>(options.isa),
          static_cast<fxdct_density_unit>(options.density_unit),
          options.x_density,
          options.y_density,
          static_cast<std::uint8_t>(options.omit),
          options.any_rows,
          options.progressive,
          options.scans,
          options.scan_count,
          options.huffman_tables,
          options.compact,
          options.max_bytes,
          options.budget_state};
}

FXDCT_DETAIL_GLUE std::size_t varying_workspace_size(const EncoderOptions& options) {
  const fxdct_encoder_options c_options = to_c(options);
  return fxdct_encoder_workspace_size(&c_options);
}

FXDCT_DETAIL_GLUE Status start_encoder(fxdct_encoder& encoder, const EncoderOptions& options,
                                       const Sink& sink, void* workspace, std::size_t size) {
  const fxdct_encoder_options c_options = to_c(options);
  return static_cast<Status>(fxdct_encoder_start(&encoder, &c_options, &sink, workspace, size));
}
}  // namespace detail

/// Encodes strips as they arrive. After `sink_busy`, repeat the call. A call out of order changes
/// nothing, and after any other error every call but `start` returns it again.
class Encoder {
 public:
  Encoder() = default;
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;

  /// The exact workspace, at any alignment. It is a constant expression unless it depends on the
  /// picture's size: with `any_rows`, several scans, `huffman_tables`, Bayer or 12-bit input.
  [[nodiscard]] FXDCT_DETAIL_INLINE static constexpr std::size_t workspace_size(
      const EncoderOptions& options = {}) {
    return FXDCT_DETAIL_WORKSPACE_VARIES(&options) ? detail::varying_workspace_size(options)
                                                   : FXDCT_DETAIL_FIXED_WORKSPACE(&options);
  }

  /// A size that no file with these options exceeds. 0 for bad options or a size past SIZE_MAX.
  [[nodiscard]] FXDCT_DETAIL_INLINE static std::size_t max_size(const EncoderOptions& options) {
    const fxdct_encoder_options c_options = detail::to_c(options);
    return fxdct_encoder_max_size(&c_options);
  }

  /// Begins a file. The workspace and the sink's buffer are in use until it is finished.
  FXDCT_DETAIL_INLINE Status start(const EncoderOptions& options, const Sink& sink, void* workspace,
                                   std::size_t size) {
    return detail::start_encoder(encoder_, options, sink, workspace, size);
  }

  /// Without `any_rows`, every strip but the last is a multiple of 16 rows high, or of 8 for 4:2:2,
  /// 4:4:4 and grey.
  Status write(const Pixels& pixels, std::uint32_t rows) {
    return static_cast<Status>(fxdct_encoder_write(&encoder_, &pixels, rows));
  }

  /// Ends the file after the last row, and stores its length unless `size` is null.
  Status finish(std::size_t* size = nullptr) {
    return static_cast<Status>(fxdct_encoder_finish(&encoder_, size));
  }

  /// The same four for quantised blocks in place of pixels.
  [[nodiscard]] static std::size_t workspace_size(const EncoderOptions& options,
                                                  const fxdct_coefficients& picture) {
    const fxdct_encoder_options c_options = detail::to_c(options);
    return fxdct_encoder_coefficients_workspace_size(&c_options, &picture);
  }

  [[nodiscard]] static std::size_t max_size(const EncoderOptions& options,
                                            const fxdct_coefficients& picture) {
    const fxdct_encoder_options c_options = detail::to_c(options);
    return fxdct_encoder_coefficients_max_size(&c_options, &picture);
  }

  FXDCT_DETAIL_INLINE Status start(const EncoderOptions& options, const fxdct_coefficients& picture,
                                   const Sink& sink, void* workspace, std::size_t size) {
    const fxdct_encoder_options c_options = detail::to_c(options);
    return static_cast<Status>(
        fxdct_encoder_start_coefficients(&encoder_, &c_options, &picture, &sink, workspace, size));
  }

  Status write_coefficients(const fxdct_coefficients& strip, std::uint32_t rows) {
    return static_cast<Status>(fxdct_encoder_write_coefficients(&encoder_, &strip, rows));
  }

 private:
  fxdct_encoder encoder_{};
};

/// Encodes a whole frame, and stores the file's length unless `size` is null.
FXDCT_DETAIL_GLUE Status encode(const EncoderOptions& options, const Pixels& pixels,
                                const Sink& sink, void* workspace, std::size_t workspace_size,
                                std::size_t* size = nullptr) {
  const fxdct_encoder_options c_options = detail::to_c(options);
  return static_cast<Status>(
      fxdct_encode(&c_options, &pixels, &sink, workspace, workspace_size, size));
}

/// The same from quantised blocks.
FXDCT_DETAIL_GLUE Status encode_coefficients(const EncoderOptions& options,
                                             const fxdct_coefficients& picture, const Sink& sink,
                                             void* workspace, std::size_t workspace_size,
                                             std::size_t* size = nullptr) {
  const fxdct_encoder_options c_options = detail::to_c(options);
  return static_cast<Status>(
      fxdct_encode_coefficients(&c_options, &picture, &sink, workspace, workspace_size, size));
}

}  // namespace fxdct
