// From rows of planes to each output format.
#pragma once

#include "base/memory.hpp"
#include "bits.hpp"
#include "color/formats.hpp"
#include "color/kernels.hpp"
#include "color/prefetch.hpp"
#include "color/resample.hpp"
#include "color/rgb565.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Clamps and stores `pixel_step` pixels.
template <Format format>
FXDCT_INLINE void store_format(uint8_t* to, const Channels& rgb) {
  if constexpr (format == Format::rgb888 || format == Format::rgba8888) {
    store_pixels<pixel_size(format)>(to, rgb);
  } else if constexpr (format == Format::bgr888 || format == Format::bgra8888) {
    store_pixels<pixel_size(format)>(to, {rgb.third, rgb.second, rgb.first});
  } else {
    constexpr bool big_endian = format == Format::rgb565_be;
    store_split_words(to, {pack_565<big_endian>(rgb.first.even, rgb.second.even, rgb.third.even),
                           pack_565<big_endian>(rgb.first.odd, rgb.second.odd, rgb.third.odd)});
  }
}

/// Each channel has as many bits as the format gives it.
template <Format format>
FXDCT_INLINE void store_pixel(uint8_t* to, uint8_t red, uint8_t green, uint8_t blue) {
  if constexpr (pixel_size(format) == 2) {
    const unsigned word = ((unsigned{red} << 6 | green) << 5) | blue;
    to[format == Format::rgb565_le ? 0 : 1] = static_cast<uint8_t>(word);
    to[format == Format::rgb565_le ? 1 : 0] = static_cast<uint8_t>(word >> 8);
  } else {
    constexpr bool red_first = format == Format::rgb888 || format == Format::rgba8888;
    to[0] = red_first ? red : blue;
    to[1] = green;
    to[2] = red_first ? blue : red;
    if constexpr (pixel_size(format) == 4) {
      to[3] = 255;
    }
  }
}

FXDCT_INLINE Channels add_luma(const Split& y, const Color& even, const Color& odd) {
  return {{y.even + even.first, y.odd + odd.first},
          {y.even + even.second, y.odd + odd.second},
          {y.even + even.third, y.odd + odd.third}};
}

FXDCT_INLINE Channels load_rgb(PlaneLayout layout, const uint8_t* first, const uint8_t* second,
                               const uint8_t* third) {
  if (layout == PlaneLayout::rgb) {
    return {load_split(first), load_split(second), load_split(third)};
  }
  if constexpr (optimize_for_size && lane_count < 8) {
    const bool half = layout == PlaneLayout::ycbcr_half;
    Words cb = load_bytes(second);
    Words cr = load_bytes(third);
    if (FXDCT_UNLIKELY(!half)) {
      cb = load_split(second).even;
      cr = load_split(third).even;
    }
    const Color even = chroma_offsets(cb, cr);
    Color odd = even;
    if (FXDCT_UNLIKELY(!half)) {
      odd = chroma_offsets(load_split(second).odd, load_split(third).odd);
    }
    return add_luma(load_split(first), even, odd);
  }
  if (layout == PlaneLayout::ycbcr) {
    Split cb = load_split(second);
    Split cr = load_split(third);
    return add_luma(load_split(first), chroma_offsets(cb.even, cr.even),
                    chroma_offsets(cb.odd, cr.odd));
  }
  Color offsets = load_chroma_offsets(second, third);
  return add_luma(load_split(first), offsets, offsets);
}

/// Calls `write(first, second, third, to)` for each step of row `row`, `width` pixels in all.
template <Format format, class Write>
FXDCT_INLINE void for_each_step(const WriteJob& job, PlaneLayout layout, size_t row,
                                size_t chroma_row, size_t width, Write write) {
  const size_t chroma_step = layout == PlaneLayout::ycbcr_half ? lane_count : pixel_step;
  const size_t chroma_offset = chroma_row * job.chroma_stride;
  const uint8_t* first = job.planes[0] + row * job.luma_stride;
  const uint8_t* second = job.planes[1] + chroma_offset;
  const uint8_t* third = job.planes[2] + chroma_offset;
  uint8_t* to = job.pixels + static_cast<ptrdiff_t>(row) * job.stride;
  const uint8_t* const end = first + width;
  do {
    write(first, second, third, to);
    first += pixel_step;
    second += chroma_step;
    third += chroma_step;
    to += pixel_step * pixel_size(format);
  } while (first != end);
}

template <Format format>
FXDCT_INLINE void write_rows(const WriteJob& job, PlaneLayout layout, size_t width) {
  for (size_t row = 0; row < job.rows; ++row) {
    for_each_step<format>(
        job, layout, row, job.chroma_row(row), width,
        [layout](const uint8_t* first, const uint8_t* second, const uint8_t* third, uint8_t* to)
            FXDCT_LAMBDA { store_format<format>(to, load_rgb(layout, first, second, third)); });
  }
}

/// Clamps luma plus any offset that chroma gives, and keeps the top `bits`.
template <int bits>
inline constexpr auto clamp_table = [] {
  struct {
    uint8_t entry[3 * 256];
  } table{};
  for (int i = 256; i < 3 * 256; ++i) {
    table.entry[i] = static_cast<uint8_t>(lesser(i - 256, 255) >> (8 - bits));
  }
  return table;
}();

/// Returns a function that adds a step of luma to `offsets` and stores the pixels.
template <Format format, class Offsets>
FXDCT_INLINE auto luma_writer(Offsets offsets) {
  if constexpr (lane_count == 1) {
    // Here one look-up both adds and clamps.
    constexpr bool packed = pixel_size(format) == 2;
    const uint8_t* const outer = clamp_table < packed ? 5 : 8 >.entry + 256;
    const uint8_t* const middle = clamp_table < packed ? 6 : 8 >.entry + 256;
    return
        [red = opaque(outer + offsets.first.value), green = opaque(middle + offsets.second.value),
         blue = opaque(outer + offsets.third.value)](const uint8_t* luma, uint8_t* to)
            FXDCT_LAMBDA {
              const auto write = [&](size_t i) FXDCT_LAMBDA {
                const size_t y = luma[i];
                store_pixel<format>(to + i * pixel_size(format), red[y], green[y], blue[y]);
              };
              write(0);
              write(1);
            };
  } else {
    return [offsets](const uint8_t* luma, uint8_t* to) FXDCT_LAMBDA {
      store_format<format>(to, add_luma(load_split(luma), offsets, offsets));
    };
  }
}

/// 4:2:0, where two rows share the work on their chroma.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void write_row_pairs(const WriteJob& job, size_t width) {
  const size_t luma_stride = job.luma_stride;
  const ptrdiff_t stride = job.stride;
  const uint8_t* luma = job.planes[0];
  const uint8_t* cb = job.planes[1];
  const uint8_t* cr = job.planes[2];
  uint8_t* to = job.pixels;
  for (size_t rows = job.rows;;) {
    const uint8_t* const end = luma + width;
    do {
      const auto write = luma_writer<format>(load_chroma_offsets(cb, cr));
      write(luma, to);
      write(luma + luma_stride, to + stride);
      luma += pixel_step;
      cb += lane_count;
      cr += lane_count;
      to += pixel_step * pixel_size(format);
    } while (luma != end);
    rows -= 2;
    if (rows == 0) {
      return;
    }
    luma += 2 * luma_stride - width;
    cb += job.chroma_stride - width / 2;
    cr += job.chroma_stride - width / 2;
    to += 2 * stride - static_cast<ptrdiff_t>(width * pixel_size(format));
  }
}

template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void write_smooth_pairs(const WriteJob& shared_job) {
  const WriteJob job = shared_job;  // a copy, which no store of a pixel can change
  const auto write = [&](const uint8_t* luma, Split cb, Split cr, uint8_t* to) FXDCT_LAMBDA {
    prefetch<pixel_step * pixel_size(format)>(to, 2 * job.stride);
    store_format<format>(to, add_luma(load_split(luma), centered_chroma_offsets(cb.even, cr.even),
                                      centered_chroma_offsets(cb.odd, cr.odd)));
  };
  const size_t last = job.width - pixel_step;
  for (size_t row = 0; row < job.rows; row += 2) {
    const uint8_t* const luma = job.planes[0] + row * job.luma_stride;
    const uint8_t* const cb_row = job.planes[1] + row / 2 * job.chroma_stride;
    const uint8_t* const cr_row = job.planes[2] + row / 2 * job.chroma_stride;
    uint8_t* const pixels = job.pixels + static_cast<ptrdiff_t>(row) * job.stride;
    // The last step ends with the row, and so may repeat some of the step before.
    for (size_t x = 0;; x = lesser(x + pixel_step, last)) {
      Two<Split> cb = interpolate_pair(cb_row + x / 2, job.chroma_stride);
      Two<Split> cr = interpolate_pair(cr_row + x / 2, job.chroma_stride);
      uint8_t* const to = pixels + x * pixel_size(format);
      write(luma + x, cb.first, cr.first, to);
      write(luma + x + job.luma_stride, cb.second, cr.second, to + job.stride);
      if (x == last) {
        break;
      }
    }
  }
}

/// Writes `width` pixels of each row, a multiple of `pixel_step`. A small build has one loop for
/// all layouts, and others a loop for each.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void write_whole_steps(const WriteJob& job, size_t width) {
  if constexpr (optimize_for_size) {
    write_rows<format>(job, job.layout, width);
  } else if (job.layout == PlaneLayout::rgb) {
    write_rows<format>(job, PlaneLayout::rgb, width);
  } else if (job.layout == PlaneLayout::ycbcr) {
    write_rows<format>(job, PlaneLayout::ycbcr, width);
  } else if (job.chroma_mask == 0 || (job.chroma_phase | job.rows) % 2 != 0) {
    write_rows<format>(job, PlaneLayout::ycbcr_half, width);
  } else {
    write_row_pairs<format>(job, width);
  }
}

/// The pixels after the last whole step go through a buffer.
template <Format format>
FXDCT_NOINLINE void write_remainder(const WriteJob& job, size_t x) {
  uint8_t buffer[pixel_step * pixel_size(format)];
  const size_t chroma_x = job.layout == PlaneLayout::ycbcr_half ? x / 2 : x;
  WriteJob part = job;
  part.pixels = buffer;
  part.rows = 1;
  for (size_t row = 0; row < job.rows; ++row) {
    const size_t chroma_offset = job.chroma_row(row) * job.chroma_stride + chroma_x;
    part.planes[0] = job.planes[0] + row * job.luma_stride + x;
    part.planes[1] = job.planes[1] + chroma_offset;
    part.planes[2] = job.planes[2] + chroma_offset;
    write_whole_steps<format>(part, pixel_step);
    copy_bytes(job.pixels + static_cast<ptrdiff_t>(row) * job.stride + x * pixel_size(format),
               buffer, (job.width - x) * pixel_size(format));
  }
}

template <Format format>
FXDCT_INLINE void write_rectangle(const WriteJob& job) {
  if constexpr (format == Format::gray8) {
    for (size_t row = 0; row < job.rows; ++row) {
      __builtin_memcpy(job.pixels + static_cast<ptrdiff_t>(row) * job.stride,
                       job.planes[0] + row * job.luma_stride, job.width);
    }
  } else {
    if constexpr (writes_smooth_pairs(Isa::FXDCT_BACKEND)) {
      if (job.layout == PlaneLayout::ycbcr_smooth) {
        return write_smooth_pairs<format>(job);
      }
    }
    const size_t whole = job.width / pixel_step * pixel_step;
    if (whole > 0) {
      write_whole_steps<format>(job, whole);
    }
    if (whole < job.width) {
      write_remainder<format>(job, whole);
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
