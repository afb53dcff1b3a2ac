// The colour and resampling kernels of each back end.
//
// They touch exactly the pixels they are given in the caller's frame. In the library's own planes
// they round a row up to at most `pixel_granule` samples.
#pragma once

#include "base/compiler.hpp"
#include "base/dispatch.hpp"
#include "base/profile.hpp"
#include "fxdct/c/encoder.h"

namespace fxdct {

/// The most pixels that a kernel of any back end here takes in one step.
constexpr size_t pixel_granule = 16 * block_granule;

/// The encoder's planes have rows of `run_width` samples: 16 of Y, 8 of Cb, and then 8 of Cr.
constexpr size_t chroma_plane_size = 8 * run_width;

/// The bytes that a reader may use as it likes.
constexpr size_t read_spare_size = 32 * run_width;

constexpr FXDCT_INLINE bool is_bayer(Format format) {
  return format >= Format::bayer_rggb && format <= Format::bayer_gbrg;
}

/// A rectangle of the encoder's input, to be turned into those planes at the file's resolution. Its
/// last column is repeated up to a multiple of 16. Bayer input comes from the library's own buffer,
/// which has a border of one pixel all round and `pixel_granule` bytes to spare.
struct ReadJob {
  const fxdct_pixels* pixels;
  size_t x;  ///< even
  size_t y;  ///< even
  size_t width;
  size_t rows;
  uint8_t* luma;
  uint8_t* chroma;
  uint8_t* spare;
  bool video_range;
  bool halves_columns;  ///< of chroma
  bool halves_rows;
};

enum class PlaneLayout : uint8_t {
  rgb,  ///< also grey, with one plane given three times
  ycbcr,
  ycbcr_half,  ///< a chroma sample serves two pixels of a row
  /// Each pair of rows lies between two rows of 4:2:0 chroma, and is interpolated from them. The
  /// width is even and at least `pixel_granule`. Only if `writes_smooth_pairs`.
  ycbcr_smooth,
};

/// Firmware does without, since each format would carry the code.
constexpr bool may_write_smooth_pairs = FXDCT_DETAIL_HOSTED != 0 && !small_memory;

/// So does `scalar`, which it would slow down.
constexpr FXDCT_INLINE bool writes_smooth_pairs(Isa isa) {
  return may_write_smooth_pairs && isa != Isa::scalar;
}

/// A rectangle of the decoder's planes, to be turned into pixels.
struct WriteJob {
  const uint8_t* planes[3];
  size_t luma_stride;
  size_t chroma_stride;
  size_t chroma_phase;  ///< 1 if the first row is the second one that its chroma serves
  size_t chroma_mask;   ///< 1 if a row of chroma serves two rows, else 0
  PlaneLayout layout;
  uint8_t* pixels;
  ptrdiff_t stride;
  size_t width;
  size_t rows;

  [[nodiscard]] FXDCT_INLINE size_t chroma_row(size_t row) const {
    return (row + chroma_phase) >> chroma_mask;
  }
};

using ReadKernel = void(const ReadJob& job);
using WriteKernel = void(const WriteJob& job);

/// Gives the two samples that lie between each of `count` + 1 neighbours. With a `far` row, which
/// may be null, it also weighs the two rows 3:1.
using SmoothAcrossKernel = void(const uint8_t* near, const uint8_t* far, size_t count, uint8_t* to);

/// Weighs two rows 3:1, adding `bias` quarters.
using SmoothDownKernel = void(const uint8_t* near, const uint8_t* far, int bias, size_t count,
                              uint8_t* to);

template <Isa isa, Format format>
struct InputKernels {
  static ReadKernel read;
};

/// For RGB, where the result need not be libjpeg's.
template <Isa isa, Format format>
struct QuickInputKernels {
  static ReadKernel read;
};

template <Isa isa, Format format>
struct OutputKernels {
  static WriteKernel write;
};

template <Isa isa>
struct ResampleKernels {
  static SmoothAcrossKernel smooth_across;
  static SmoothDownKernel smooth_down;
};

}  // namespace fxdct
