// From rows of planes to each output format.
#pragma once

#include "color/formats.hpp"
#include "color/kernels.hpp"
#include "color/ycbcr.hpp"
#include "memory.hpp"

namespace fxdct::FXDCT_BACKEND {

template <bool big_endian>
FXDCT_INLINE Words pack_565(Words red, Words green, Words blue) {
  const Words word = shift_left<8>(clamp_byte(red) & splat(0xF8)) |
                     shift_left<3>(clamp_byte(green) & splat(0xFC)) |
                     shift_right_unsigned<3>(clamp_byte(blue));
  if constexpr (big_endian) {
    return shift_left<8>(low_bytes(word)) | high_bytes(word);
  } else {
    return word;
  }
}

/// Clamps and stores `pixel_step` pixels.
template <Format format>
FXDCT_INLINE void store_format(std::uint8_t* to, const Channels& rgb) {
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

FXDCT_INLINE Channels add_luma(const Split& y, const Color& even, const Color& odd) {
  return {{y.even + even.first, y.odd + odd.first},
          {y.even + even.second, y.odd + odd.second},
          {y.even + even.third, y.odd + odd.third}};
}

template <PlaneLayout layout>
FXDCT_INLINE Channels load_rgb(const std::uint8_t* first, const std::uint8_t* second,
                               const std::uint8_t* third) {
  if constexpr (layout == PlaneLayout::rgb) {
    return {load_split(first), load_split(second), load_split(third)};
  } else if constexpr (layout == PlaneLayout::ycbcr) {
    Split cb = load_split(second);
    Split cr = load_split(third);
    return add_luma(load_split(first), chroma_offsets(cb.even, cr.even),
                    chroma_offsets(cb.odd, cr.odd));
  } else {
    Color offsets = chroma_offsets(load_bytes(second), load_bytes(third));
    return add_luma(load_split(first), offsets, offsets);
  }
}

/// Writes `steps` times `pixel_step` pixels of each row.
template <Format format, PlaneLayout layout>
FXDCT_INLINE void write_steps(const WriteJob& job, std::size_t steps) {
  constexpr std::size_t chroma_step = layout == PlaneLayout::ycbcr_half ? lane_count : pixel_step;
  for (std::size_t row = 0; row < job.rows; ++row) {
    const std::size_t chroma_row = (row + job.chroma_phase) >> job.chroma_mask;
    const std::uint8_t* first = job.planes[0] + row * job.luma_stride;
    const std::uint8_t* second = job.planes[1] + chroma_row * job.chroma_stride;
    const std::uint8_t* third = job.planes[2] + chroma_row * job.chroma_stride;
    std::uint8_t* to = job.pixels + static_cast<std::ptrdiff_t>(row) * job.stride;
    const std::uint8_t* const end = first + steps * pixel_step;
    do {
      store_format<format>(to, load_rgb<layout>(first, second, third));
      first += pixel_step;
      second += chroma_step;
      third += chroma_step;
      to += pixel_step * pixel_size(format);
    } while (first != end);
  }
}

template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void write_whole_steps(const WriteJob& job, std::size_t steps) {
  switch (job.layout) {
    case PlaneLayout::rgb: return write_steps<format, PlaneLayout::rgb>(job, steps);
    case PlaneLayout::ycbcr: return write_steps<format, PlaneLayout::ycbcr>(job, steps);
    default: return write_steps<format, PlaneLayout::ycbcr_half>(job, steps);
  }
}

/// The pixels after the last whole step go through a buffer, a few rows at a time.
template <Format format>
FXDCT_NOINLINE void write_remainder(const WriteJob& job, std::size_t x) {
  constexpr std::size_t batch = small_memory ? 2 : 8;
  constexpr std::size_t size = pixel_step * pixel_size(format);
  std::uint8_t buffer[batch][size];
  WriteJob part = job;
  part.planes[0] += x;
  part.planes[1] += job.layout == PlaneLayout::ycbcr_half ? x / 2 : x;
  part.planes[2] += job.layout == PlaneLayout::ycbcr_half ? x / 2 : x;
  part.pixels = buffer[0];
  part.stride = size;
  for (std::size_t row = 0; row < job.rows; ++row) {
    if (row % batch == 0) {
      part.rows = lesser(batch, job.rows - row);
      write_whole_steps<format>(part, 1);
      part.planes[0] += batch * job.luma_stride;
      part.planes[1] += (batch >> job.chroma_mask) * job.chroma_stride;
      part.planes[2] += (batch >> job.chroma_mask) * job.chroma_stride;
    }
    copy_bytes(job.pixels + static_cast<std::ptrdiff_t>(row) * job.stride + x * pixel_size(format),
               buffer[row % batch], (job.width - x) * pixel_size(format));
  }
}

template <Format format>
FXDCT_INLINE void write_rectangle(const WriteJob& job) {
  if constexpr (format == Format::gray8) {
    for (std::size_t row = 0; row < job.rows; ++row) {
      __builtin_memcpy(job.pixels + static_cast<std::ptrdiff_t>(row) * job.stride,
                       job.planes[0] + row * job.luma_stride, job.width);
    }
  } else {
    if (job.width >= pixel_step) {
      write_whole_steps<format>(job, job.width / pixel_step);
    }
    if (job.width % pixel_step != 0) {
      write_remainder<format>(job, job.width / pixel_step * pixel_step);
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
