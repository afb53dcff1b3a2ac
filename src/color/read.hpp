// From each input format to rows of Y, Cb and Cr.
#pragma once

#include "color/formats.hpp"
#include "color/kernels.hpp"
#include "color/ycbcr.hpp"
#include "memory.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Widens the top `bits` bits of each lane to a byte by repeating them.
template <int bits>
FXDCT_INLINE Words widen_top(Words word) {
  const Words top = word & splat(0xFFFF0000 >> bits & 0xFFFF);
  return high_bytes(top | shift_right_unsigned<bits>(top));
}

template <bool big_endian>
FXDCT_INLINE Color unpack_565(Words word) {
  if constexpr (big_endian) {
    word = shift_left<8>(low_bytes(word)) | high_bytes(word);
  }
  return {widen_top<5>(word), widen_top<6>(shift_left<5>(word)),
          widen_top<5>(shift_left<11>(word))};
}

/// The channels of `pixel_step` pixels: red, green and blue, or Y, U and V.
template <Format format>
FXDCT_INLINE Channels load_format(const std::uint8_t* const* planes) {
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
  } else if constexpr (format == Format::nv12) {
    Split uv = load_split(planes[1]);
    return yuv(load_split(planes[0]), uv.even, uv.odd);
  } else if constexpr (format == Format::i420) {
    return yuv(load_split(planes[0]), load_bytes(planes[1]), load_bytes(planes[2]));
  } else {
    return yuv(load_split(planes[0]), splat(128), splat(128));
  }
}

template <Format format>
FXDCT_INLINE Channels load_ycbcr(const std::uint8_t* const* planes,
                                 [[maybe_unused]] bool video_range) {
  Channels channels = load_format<format>(planes);
  if constexpr (is_yuv(format)) {
    const auto stretch = [](const Color& in) {
      return Color{stretch_luma(in.first), stretch_chroma(in.second), stretch_chroma(in.third)};
    };
    if (video_range) {
      channels = for_both(stretch, channels);
    }
  } else if constexpr (format != Format::gray8) {
    channels = for_both([](const Color& rgb) { return to_ycbcr(rgb); }, channels);
  }
  return channels;
}

/// Takes the pixels after the last whole step of a row.
template <Format format>
using Remainder = std::uint8_t[plane_count(format)][pixel_step * pixel_size(format)];

template <Format format>
FXDCT_INLINE void read_row(const ReadJob& job, std::size_t row, Remainder<format>& last) {
  constexpr int plane_total = plane_count(format);
  const std::uint8_t* planes[3] = {};
#pragma GCC unroll 3
  for (int i = 0; i < plane_total; ++i) {
    const auto y = static_cast<std::ptrdiff_t>((job.y + row) >> (i == 0 ? 0 : 1));
    planes[i] = job.pixels->data[i] + y * job.pixels->stride[i] + plane_row_size(format, i, job.x);
  }
  std::uint8_t* luma = job.luma + row * run_width;
  std::uint8_t* chroma = job.chroma != nullptr ? job.chroma + 2 * row * run_width : nullptr;
  const bool video_range = job.video_range;

  for (auto left = static_cast<std::ptrdiff_t>(job.width); left > 0;
       left -= std::ptrdiff_t{pixel_step}) {
    if (FXDCT_UNLIKELY(left < std::ptrdiff_t{pixel_step})) {
#pragma GCC unroll 3
      for (int i = 0; i < plane_total; ++i) {
        copy_bytes(last[i], planes[i], plane_row_size(format, i, static_cast<std::size_t>(left)));
        planes[i] = last[i];
      }
    }
    Channels ycbcr = load_ycbcr<format>(planes, video_range);
    store_split(luma, ycbcr.first);
    luma += pixel_step;
    if (format != Format::gray8 && chroma != nullptr) {
      store_split(chroma, ycbcr.second);
      store_split(chroma + run_width, ycbcr.third);
      chroma += pixel_step;
    }
#pragma GCC unroll 3
    for (int i = 0; i < plane_total; ++i) {
      planes[i] += plane_row_size(format, i, pixel_step);
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
