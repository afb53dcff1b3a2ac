// From `pixel_step` pixels of each input format to Y, Cb and Cr, exactly as libjpeg gives them.
#pragma once

#include "bits.hpp"
#include "color/formats.hpp"
#include "color/kernels.hpp"
#include "color/prefetch.hpp"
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
constexpr bool has_chroma_for_each_pixel =
    !is_yuv(format) ? format != Format::gray8 : format == Format::i444;

template <Format format>
constexpr bool is_rgb565 = is_one_of<Format::rgb565_le, Format::rgb565_be>(format);

template <Format format>
constexpr bool converts_by_tables = is_rgb565<format>&& lane_count == 1 && !optimize_for_size;

/// The entry of a table for a byte of an RGB565 pixel.
template <Format format, bool high, class Entry>
FXDCT_INLINE const Entry& entry_for_byte(const Entry* table, const uint8_t* pixel) {
  const int offset =
      pixel[high == (format == Format::rgb565_le) ? 1 : 0] * as_multiplier(sizeof(Entry));
  return *opaque(reinterpret_cast<const Entry*>(reinterpret_cast<const char*>(table) + offset));
}

FXDCT_INLINE Color stretch_video(const Color& in) {
  return {stretch_luma(in.first), stretch_chroma(in.second), stretch_chroma(in.third)};
}

/// With one lane, two pixels at once would not fit the registers.
template <Format format>
FXDCT_INLINE Color convert_pixel(const uint8_t* const* from, size_t i) {
  if constexpr (converts_by_tables<format>) {
    const ColorSums& high =
        entry_for_byte<format, true>(rgb565_tables.of_byte, from[0] + 2 * i).high;
    const ColorSums& low =
        entry_for_byte<format, false>(rgb565_tables.of_byte, from[0] + 2 * i).low;
    return {splat((high.y + low.y) >> 16), splat((high.cb + low.cb) >> 16),
            splat((high.cr + low.cr) >> 16)};
  } else {
    Channels both = load_format<format>(from);
    return to_ycbcr(i == 0 ? Color{both.first.even, both.second.even, both.third.even}
                           : Color{both.first.odd, both.second.odd, both.third.odd});
  }
}

/// Stores the luma, and returns Cb and Cr for each pixel.
template <Format format>
FXDCT_INLINE Two<Split> read_step(const uint8_t* const* from, [[maybe_unused]] bool video_range,
                                  uint8_t* luma) {
  prefetch<pixel_step * pixel_size(format)>(from[0], run_width * pixel_size(format));
  if constexpr (format == Format::gray8) {
    Split gray = load_split(from[0]);
    store_split(luma, gray);
    return {gray, gray};
  } else if constexpr (lane_count == 1 && !is_yuv(format)) {
    Color even = convert_pixel<format>(from, 0);
    store_bytes(luma, even.first);
    Color odd = convert_pixel<format>(from, 1);
    store_bytes(luma + 1, odd.first);
    return {{even.second, odd.second}, {even.third, odd.third}};
  } else {
    Channels all = load_format<format>(from);
    if constexpr (!is_yuv(format)) {
      all = for_both([](const Color& rgb) { return to_ycbcr(rgb); }, all);
    } else if (video_range) {
      all = for_both([](const Color& yuv) { return stretch_video(yuv); }, all);
    }
    store_split(luma, all.first);
    return {all.second, all.third};
  }
}

}  // namespace fxdct::FXDCT_BACKEND
