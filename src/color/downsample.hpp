// Chroma downsampling with libjpeg's biases, which alternate along a row so that errors cancel.
#pragma once

#include "color/kernels.hpp"
#include "color/ycbcr.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Sample `index` of a row, from the sum of four.
FXDCT_INLINE Words average_of_four(Words sum, size_t index) {
  return shift_right_unsigned<2>(sum + alternate(1, 2, index));
}

FXDCT_INLINE void store_chroma(uint8_t* to, Words cb, Words cr) {
  store_bytes(to, cb);
  store_bytes(to + chroma_plane_size, cr);
}

/// Cb and Cr for each pixel of a row.
struct ChromaRow {
  static constexpr size_t steps = run_width / pixel_step;
  Split samples[2 * steps];
};

/// Makes one row of each plane. Where that serves just one row of pixels, `lower` is `upper` again.
FXDCT_NOINLINE FXDCT_KERNEL inline void downsample_row(const ChromaRow& upper,
                                                       const ChromaRow& lower, uint8_t* to,
                                                       size_t steps, bool halves_columns) {
  for (size_t plane = 0; plane < 2; ++plane, to += chroma_plane_size) {
    const Split* a = upper.samples + plane * ChromaRow::steps;
    const Split* b = lower.samples + plane * ChromaRow::steps;
    size_t i = 0;
    do {
      const Words even = a->even + b->even;
      const Words odd = a++->odd + b++->odd;
      if (halves_columns) {
        store_bytes(to + i * lane_count, average_of_four(even + odd, i));
      } else {
        store_split(to + i * pixel_step, {shift_right_unsigned<1>(even + splat(1)),
                                          shift_right_unsigned<1>(odd + splat(1))});
      }
    } while (++i != (small_memory ? ChromaRow::steps : steps));
  }
}

}  // namespace fxdct::FXDCT_BACKEND
