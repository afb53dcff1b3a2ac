// From `pixel_step` pixels of each input format to Y, and to Cb and Cr at the file's resolution.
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

/// What a step does with its chroma. Where a member is a constant, the other ways fold away.
struct StepMode {
  bool video_range;
  bool halves_columns;
  bool averages_first;
  /// Of the rows that share their chroma. A row that is both counts twice.
  bool first_row;
  bool last_row;
};

template <Format format>
constexpr bool has_chroma_for_each_pixel =
    !is_yuv(format) ? format != Format::gray8 : format == Format::i444;

template <Format format>
constexpr bool converts_by_tables = lane_count == 1 && !optimize_for_size &&
                                    is_one_of<Format::rgb565_le, Format::rgb565_be>(format);

/// Luma, and either chroma or what `average_chroma` makes it from.
template <Format format>
FXDCT_INLINE Color convert_color(const Color& in, const StepMode& mode) {
  if constexpr (is_yuv(format)) {
    return mode.video_range
               ? Color{stretch_luma(in.first), stretch_chroma(in.second), stretch_chroma(in.third)}
               : in;
  } else {
    Color differences = luma_and_differences(in);
    return mode.averages_first ? differences : with_chroma(differences);
  }
}

/// With one lane, two pixels at once would not fit the registers.
template <Format format>
FXDCT_INLINE Color convert_pixel(const uint8_t* const* from, size_t i, const StepMode& mode) {
  if constexpr (converts_by_tables<format>) {
    constexpr size_t high_byte = format == Format::rgb565_le ? 1 : 0;
    const auto shares = [&](size_t at) {
      const auto* const table = reinterpret_cast<const char*>(rgb565_tables.of_byte);
      const int offset = from[0][2 * i + at] * as_multiplier(sizeof(Rgb565Tables::Shares));
      return opaque(reinterpret_cast<const Rgb565Tables::Shares*>(table + offset));
    };
    const ColorSums& high = shares(high_byte)->high;
    const ColorSums& low = shares(1 - high_byte)->low;
    const int shift = mode.averages_first ? 0 : 16;
    return {splat((high.y + low.y) >> 16), splat((high.cb + low.cb) >> shift),
            splat((high.cr + low.cr) >> shift)};
  } else {
    Channels both = load_format<format>(from);
    return convert_color<format>(i == 0 ? Color{both.first.even, both.second.even, both.third.even}
                                        : Color{both.first.odd, both.second.odd, both.third.odd},
                                 mode);
  }
}

/// Stores the luma, and returns the rest of what `convert_color` gives.
template <Format format>
FXDCT_INLINE Two<Split> read_luma(const uint8_t* const* from, const StepMode& mode, uint8_t* luma) {
  if constexpr (lane_count == 1 && !is_yuv(format)) {
    Color even = convert_pixel<format>(from, 0, mode);
    store_bytes(luma, even.first);
    Color odd = convert_pixel<format>(from, 1, mode);
    store_bytes(luma + 1, odd.first);
    return {{even.second, odd.second}, {even.third, odd.third}};
  } else if constexpr (is_yuv(format)) {
    Channels yuv = load_format<format>(from);
    if (mode.video_range) {
      yuv = for_both([&](const Color& in) { return convert_color<format>(in, mode); }, yuv);
    }
    store_split(luma, yuv.first);
    return {yuv.second, yuv.third};
  } else {
    Channels all = for_both(luma_and_differences, load_format<format>(from));
    store_split(luma, all.first);
    if (!mode.averages_first) {
      all = for_both(with_chroma, all);
    }
    return {all.second, all.third};
  }
}

/// From the sums of four pixels. libjpeg's biases alternate along a row, so that errors cancel.
template <Format format>
FXDCT_INLINE Two<Words> average_chroma(Two<Words> sums, const StepMode& mode, size_t index) {
  if (is_yuv(format) || !mode.averages_first) {
    const Words bias = alternate(1, 2, index);
    return {shift_right_unsigned<2>(sums.first + bias),
            shift_right_unsigned<2>(sums.second + bias)};
  }
  if constexpr (converts_by_tables<format>) {
    // The sum has `chroma_start` four times, which is 3 short of the start of `chroma_of`.
    return {shift_right<18>(sums.first + splat(3)), shift_right<18>(sums.second + splat(3))};
  } else {
    return chroma_of<2>(sums.first, sums.second);
  }
}

/// Reads the pixels from column `x` of a row. Where it halves the columns of chroma that each pixel
/// has, it also takes care of the rows, and `above` carries the first one's sums to the last.
template <Format format>
FXDCT_INLINE void read_step(const uint8_t* const* from, const StepMode& mode, size_t x,
                            uint8_t* luma, uint8_t* chroma, Two<Words>& above) {
  prefetch<pixel_step * pixel_size(format)>(from[0], run_width * pixel_size(format));
  if constexpr (format == Format::gray8) {
    store_split(luma + x, load_split(from[0]));
  } else {
    Two<Split> full = read_luma<format>(from, mode, luma + x);
    if (!mode.halves_columns) {
      store_split(chroma + x, full.first);
      store_split(chroma + chroma_plane_size + x, full.second);
      return;
    }
    Two<Words> half{full.first.even, full.second.even};
    if constexpr (has_chroma_for_each_pixel<format>) {
      half = {half.first + full.first.odd, half.second + full.second.odd};
      if (mode.first_row) {
        above = half;
      }
      if (!mode.last_row) {
        return;
      }
      half = average_chroma<format>({above.first + half.first, above.second + half.second}, mode,
                                    x / 2);
    }
    store_bytes(chroma + x / 2, half.first);
    store_bytes(chroma + chroma_plane_size + x / 2, half.second);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
