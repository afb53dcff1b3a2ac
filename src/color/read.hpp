// From each input format to rows of Y, Cb and Cr.
#pragma once

#include "base/memory.hpp"
#include "bits.hpp"
#include "color/formats.hpp"
#include "color/kernels.hpp"
#include "color/rgb565.hpp"
#include "color/rgb565_tables.hpp"

namespace fxdct::FXDCT_BACKEND {

/// The channels of `pixel_step` pixels: red, green and blue, or Y, U and V.
template <Format format>
FXDCT_INLINE Channels load_format(const uint8_t* const* planes) {
  [[maybe_unused]] const auto yuv = [](Split y, Words u, Words v) {
    return Channels{y, {u, u}, {v, v}};
  };
  if constexpr (format == Format::rgb888 || format == Format::rgba8888) {
    return load_pixels<pixel_size(format)>(planes[0]);
  } else if constexpr (format == Format::bgr888 || format == Format::bgra8888) {
    Channels bgr = load_pixels<pixel_size(format)>(planes[0]);
    return {bgr.third, bgr.second, bgr.first};
  } else if constexpr (format == Format::rgb565_le || format == Format::rgb565_be) {
    Split words = load_split_words(planes[0]);
    return for_both(
        [](const Color& in) { return unpack_565<format == Format::rgb565_be>(in.first); },
        {words, words, words});
  } else if constexpr (format == Format::yuyv) {
    Split words = load_split_words(planes[0]);
    return yuv({low_bytes(words.even), low_bytes(words.odd)}, high_bytes(words.even),
               high_bytes(words.odd));
  } else if constexpr (format == Format::uyvy) {
    Split words = load_split_words(planes[0]);
    return yuv({high_bytes(words.even), high_bytes(words.odd)}, low_bytes(words.even),
               low_bytes(words.odd));
  } else if constexpr (format == Format::yvyu || format == Format::nv21) {
    Channels yvu = load_format < format == Format::yvyu ? Format::yuyv : Format::nv12 > (planes);
    return {yvu.first, yvu.third, yvu.second};
  } else if constexpr (format == Format::nv12) {
    Split uv = load_split(planes[1]);
    return yuv(load_split(planes[0]), uv.even, uv.odd);
  } else if constexpr (format == Format::i444) {
    return {load_split(planes[0]), load_split(planes[1]), load_split(planes[2])};
  } else {
    return yuv(load_split(planes[0]), load_bytes(planes[1]), load_bytes(planes[2]));
  }
}

template <Format format>
FXDCT_INLINE Channels load_ycbcr(const uint8_t* const* planes, [[maybe_unused]] bool video_range) {
  Channels channels = load_format<format>(planes);
  if constexpr (is_yuv(format)) {
    const auto stretch = [](const Color& in) {
      return Color{stretch_luma(in.first), stretch_chroma(in.second), stretch_chroma(in.third)};
    };
    if (video_range) {
      channels = for_both(stretch, channels);
    }
  } else {
    channels = for_both([](const Color& rgb) { return to_ycbcr(rgb); }, channels);
  }
  return channels;
}

/// With one lane, two pixels at once would not fit the registers.
template <Format format>
FXDCT_INLINE void read_pixel(const uint8_t* const* from, bool video_range, size_t i, uint8_t* to) {
  Color color;
  if constexpr (!optimize_for_size &&
                (format == Format::rgb565_le || format == Format::rgb565_be)) {
    constexpr size_t high_byte = format == Format::rgb565_le ? 1 : 0;
    const auto shares = [&](size_t at) {
      const auto* const table = reinterpret_cast<const char*>(rgb565_tables.of_byte);
      const int offset = from[0][2 * i + at] * as_multiplier(sizeof(Rgb565Tables::Shares));
      return opaque(reinterpret_cast<const Rgb565Tables::Shares*>(table + offset));
    };
    const ColorSums& high = shares(high_byte)->high;
    const ColorSums& low = shares(1 - high_byte)->low;
    color = {splat((high.y + low.y) >> 16), splat((high.cb + low.cb) >> 16),
             splat((high.cr + low.cr) >> 16)};
  } else {
    Channels both = load_ycbcr<format>(from, video_range);
    color = i == 0 ? Color{both.first.even, both.second.even, both.third.even}
                   : Color{both.first.odd, both.second.odd, both.third.odd};
  }
  store_bytes(to + i, color.first);
  store_bytes(to + i + run_plane_size, color.second);
  store_bytes(to + i + 2 * run_plane_size, color.third);
}

template <Format format>
FXDCT_INLINE void read_step(const uint8_t* const* from, bool video_range, uint8_t* to) {
  if constexpr (format == Format::gray8) {
    store_split(to, load_split(from[0]));
  } else if constexpr (lane_count == 1) {
    read_pixel<format>(from, video_range, 0, to);
    read_pixel<format>(from, video_range, 1, to);
  } else {
    Channels ycbcr = load_ycbcr<format>(from, video_range);
    store_split(to, ycbcr.first);
    store_split(to + run_plane_size, ycbcr.second);
    store_split(to + 2 * run_plane_size, ycbcr.third);
  }
}

template <Format format, class Visit>
FXDCT_INLINE void for_each_plane(Visit visit) {
  visit(0);
  if constexpr (plane_count(format) > 1) {
    visit(1);
  }
  if constexpr (plane_count(format) > 2) {
    visit(2);
  }
}

/// The row of a plane that serves row `y` of the picture.
template <Format format>
FXDCT_INLINE size_t plane_row(int plane, size_t y) {
  return plane > 0 && halves_rows(format) ? y / 2 : y;
}

/// Where pixel (`x`, `y`) of a plane is.
template <Format format>
FXDCT_INLINE const uint8_t* locate(const fxdct_pixels& pixels, int plane, size_t x, size_t y) {
  const auto row = static_cast<ptrdiff_t>(plane_row<format>(plane, y));
  return pixels.data[plane] + row * pixels.stride[plane] + plane_row_size(format, plane, x);
}

/// Reads `width` pixels of each row, a multiple of `pixel_step`.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_whole_steps(const ReadJob& job, size_t width) {
  const bool video_range = job.video_range;
  const uint8_t* from[3] = {};
  ptrdiff_t strides[3] = {};
  for_each_plane<format>([&](int i) {
    from[i] = locate<format>(*job.pixels, i, job.x, job.y);
    strides[i] = job.pixels->stride[i];
  });
  uint8_t* to = job.planes;
  for (size_t row = 0, rows = job.rows;;) {
    const uint8_t* const end = to + width;
    do {
      read_step<format>(from, video_range, to);
      for_each_plane<format>([&](int i) { from[i] += plane_row_size(format, i, pixel_step); });
      to += pixel_step;
    } while (to != end);
    if (++row == rows) {
      return;
    }
    to += run_width - width;
    for_each_plane<format>([&](int i) {
      from[i] += (i == 0 || !halves_rows(format) || row % 2 == 0 ? strides[i] : 0) -
                 static_cast<ptrdiff_t>(plane_row_size(format, i, width));
    });
  }
}

/// The pixels after the last whole step go through a buffer, a few rows at a time.
template <Format format>
FXDCT_NOINLINE void read_remainder(const ReadJob& job, size_t x) {
  constexpr size_t batch = small_memory ? 1 : 16;
  constexpr size_t size = pixel_step * pixel_size(format);
  uint8_t buffer[plane_count(format)][batch][size];
  fxdct_pixels pixels;
  for (size_t first = 0; first < job.rows; first += batch) {
    const size_t rows = lesser(batch, job.rows - first);
    for_each_plane<format>([&](int i) {
      pixels.data[i] = buffer[i][0];
      pixels.stride[i] = size;
      for (size_t y = 0; y < rows; ++y) {
        copy_bytes(buffer[i][plane_row<format>(i, y)],
                   locate<format>(*job.pixels, i, job.x + x, job.y + first + y),
                   plane_row_size(format, i, job.width - x));
      }
    });
    read_whole_steps<format>(
        {&pixels, 0, 0, 0, rows, job.planes + first * run_width + x, job.video_range}, pixel_step);
  }
}

template <Format format>
FXDCT_INLINE void read_rectangle(const ReadJob& job) {
  const size_t whole = job.width / pixel_step * pixel_step;
  if (whole > 0) {
    read_whole_steps<format>(job, whole);
  }
  if (whole < job.width) {
    read_remainder<format>(job, whole);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
