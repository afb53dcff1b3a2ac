// From a Bayer mosaic to rows of Y, Cb and Cr. A missing colour is the rounded mean of the two or
// four nearest samples that have it.
#pragma once

#include "color/read.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A sample, and the sums of its neighbours.
struct BayerSite {
  Words own;
  Words beside;
  Words above_and_below;
  Words diagonal;
};

/// The row's own colour, green, and the colour of the rows next to it.
template <bool green>
FXDCT_INLINE Color interpolate_site(const BayerSite& site) {
  if constexpr (green) {
    return {shift_right_unsigned<1>(site.beside + splat(1)), site.own,
            shift_right_unsigned<1>(site.above_and_below + splat(1))};
  } else {
    return {site.own, shift_right_unsigned<2>(site.beside + site.above_and_below + splat(2)),
            shift_right_unsigned<2>(site.diagonal + splat(2))};
  }
}

template <bool green_first>
FXDCT_INLINE void read_bayer_row(const uint8_t* from, ptrdiff_t stride, size_t width, bool has_red,
                                 uint8_t* to) {
  const auto outer_rows = [stride](const uint8_t* at) FXDCT_LAMBDA {
    Split above = load_split(at - stride);
    Split below = load_split(at + stride);
    return Split{above.even + below.even, above.odd + below.odd};
  };
  const auto convert = [has_red](const Color& color) FXDCT_LAMBDA {
    return to_ycbcr(has_red ? color : Color{color.third, color.second, color.first});
  };
  for (size_t x = 0; x < width; x += pixel_step) {
    // Together, `left` and `right` hold the columns from before an even pixel to after the odd one.
    Split left = load_split(from + x - 1);
    Split right = load_split(from + x + 1);
    Split outer_left = outer_rows(from + x - 1);
    Split outer_right = outer_rows(from + x + 1);
    Color even = convert(interpolate_site<green_first>(
        {left.odd, left.even + right.even, outer_left.odd, outer_left.even + outer_right.even}));
    Color odd = convert(interpolate_site<!green_first>(
        {right.even, left.odd + right.odd, outer_right.even, outer_left.odd + outer_right.odd}));
    store_split(to + x, {even.first, odd.first});
    store_split(to + x + run_width, {even.second, odd.second});
    store_split(to + x + 2 * run_width, {even.third, odd.third});
  }
}

/// The flags describe the even rows. Each pair of rows goes on as `i444`.
inline FXDCT_NOINLINE FXDCT_KERNEL void read_bayer(const ReadJob& job, bool green_first,
                                                   bool has_red) {
  alignas(buffer_alignment) uint8_t rows[2][3 * run_width];
  constexpr ptrdiff_t row_size = sizeof rows[0];
  const fxdct_pixels pixels{{rows[0], rows[0] + run_width, rows[0] + 2 * run_width},
                            {row_size, row_size, row_size}};
  ReadJob pair = job;
  pair.pixels = &pixels;
  pair.x = pair.y = 0;
  pair.video_range = false;
  const ptrdiff_t stride = job.pixels->stride[0];
  const uint8_t* from = job.pixels->data[0] + static_cast<ptrdiff_t>(job.y) * stride + job.x;
  for (size_t row = 0; row < job.rows; ++row, from += stride) {
    const bool even = row % 2 == 0;
    if (green_first == even) {
      read_bayer_row<true>(from, stride, job.width, has_red == even, rows[row % 2]);
    } else {
      read_bayer_row<false>(from, stride, job.width, has_red == even, rows[row % 2]);
    }
    if (!even || row + 1 == job.rows) {
      pair.rows = even ? 1 : 2;
      read_rectangle<Format::i444>(pair, read_whole_steps<Format::i444>);
      pair.luma += 2 * run_width;
      pair.chroma += job.halves_rows ? run_width : 2 * run_width;
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
