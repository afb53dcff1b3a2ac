// From RGB to the encoder's planes for `aan` and `compact`, which need not match libjpeg. All stays
// within 16 bits, and the pixels that share a chroma sample are averaged first and converted once.
#pragma once

#include "color/quick_weights.hpp"
#include "color/read.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A back end with a shorter way overloads this. `x` is not negative, and the last of a chain of
/// these sums lies in 0..65535.
template <class AnyWords, int factor>
FXDCT_INLINE Words add_multiple(AnyWords start, Words x, Constant<factor> /*factor*/) {
  return start + mul_low(x, splat(factor));
}

template <const QuickWeights& weights>
FXDCT_INLINE Words weigh(const Color& rgb) {
  const Words red = add_multiple(splat(weights.start), rgb.first, Constant<weights.red>{});
  const Words green = add_multiple(red, rgb.second, Constant<weights.green>{});
  return high_bytes(add_multiple(green, rgb.third, Constant<weights.blue>{}));
}

FXDCT_INLINE Color operator+(const Color& a, const Color& b) {
  return {a.first + b.first, a.second + b.second, a.third + b.third};
}

/// The channels of the even and of the odd pixels. Those of RGB565 keep their 5 or 6 bits.
template <Format format>
FXDCT_INLINE Two<Color> load_fields(const uint8_t* from) {
  if constexpr (is_rgb565<format>) {
    const auto fields = [](Words stored) {
      const Words word = format == Format::rgb565_be ? swap_bytes(stored) : stored;
      return Color{shift_right_unsigned<11>(word), shift_right_unsigned<5>(word) & splat(63),
                   word & splat(31)};
    };
    Split words = load_split_words(from);
    return {fields(words.even), fields(words.odd)};
  } else {
    Channels rgb = load_format<format>(&from);
    return {{rgb.first.even, rgb.second.even, rgb.third.even},
            {rgb.first.odd, rgb.second.odd, rgb.third.odd}};
  }
}

/// Stores the luma of a step. Returns what is to be summed for chroma: the channels, or with tables
/// just the shares of Cb and Cr.
template <Format format>
FXDCT_INLINE Two<Color> read_quick_step(const uint8_t* from, uint8_t* luma) {
  prefetch<pixel_step * pixel_size(format)>(from, run_width * pixel_size(format));
  if constexpr (converts_by_tables<format>) {
    const auto pixel = [&](size_t i) FXDCT_LAMBDA {
      const auto& low = entry_for_byte<format, false>(quick_rgb565_tables.of_byte, from + 2 * i);
      const auto& high = entry_for_byte<format, true>(quick_rgb565_tables.of_byte, from + 2 * i);
      luma[i] = static_cast<uint8_t>((low.luma[0] + high.luma[1]) >> 8);
      return Color{splat(static_cast<int>(opaque(low.chroma[0] + high.chroma[1]))), splat(0), splat(0)};
    };
    return {pixel(0), pixel(1)};
  } else {
    Two<Color> both = load_fields<format>(from);
    const auto luma_of = [](const Color& rgb) {
      return is_rgb565<format> ? weigh<quick_luma_of_565>(rgb) : weigh<quick_luma_of_bytes>(rgb);
    };
    store_split(luma, {luma_of(both.first), luma_of(both.second)});
    return both;
  }
}

/// Cb and Cr from the sum of what four pixels gave.
template <Format format>
FXDCT_INLINE Two<Words> quick_chroma(const Color& sum) {
  if constexpr (converts_by_tables<format>) {
    const Words both = sum.first + splat(static_cast<int>(0x10001U * quick_cb_of_565.start));
    return {high_bytes(both), high_bytes(high_bytes(high_bytes(both)))};  // only a byte is stored
  } else if constexpr (is_rgb565<format>) {
    return {weigh<quick_cb_of_565>(sum), weigh<quick_cr_of_565>(sum)};
  } else {
    return chroma_of<2>(sum.second - sum.first, sum.second - sum.third);
  }
}

/// Reads one or two rows, which share a row of chroma.
template <Format format>
FXDCT_INLINE void read_quick_rows(const uint8_t* from, ptrdiff_t stride, size_t width,
                                  bool two_rows, bool halves_columns, uint8_t* luma,
                                  uint8_t* chroma) {
  const uint8_t* const end = luma + width;
  do {
    Two<Color> upper = read_quick_step<format>(from, luma);
    if (halves_columns) {
      Color sum = upper.first + upper.second;
      if (two_rows) {
        Two<Color> lower = read_quick_step<format>(from + stride, luma + run_width);
        sum = sum + lower.first + lower.second;
      } else {
        sum = sum + sum;
      }
      Two<Words> half = quick_chroma<format>(sum);
      store_chroma(chroma, half.first, half.second);
      chroma += lane_count;
    } else {
      Two<Color> lower = two_rows ? read_quick_step<format>(from + stride, luma + run_width) : upper;
      const auto twice = [](const Color& sum) { return quick_chroma<format>(sum + sum); };
      Two<Words> even = twice(upper.first + lower.first);
      Two<Words> odd = twice(upper.second + lower.second);
      store_split(chroma, {even.first, odd.first});
      store_split(chroma + chroma_plane_size, {even.second, odd.second});
      chroma += pixel_step;
    }
    from += pixel_step * pixel_size(format);
    luma += pixel_step;
  } while (luma != end);
}

/// A `StepReader`.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_quickly(const ReadJob& job, size_t width) {
  const ptrdiff_t stride = job.pixels->stride[0];
  uint8_t* chroma = job.chroma;
  for (size_t row = 0; row < job.rows; row += job.halves_rows ? 2 : 1, chroma += run_width) {
    const uint8_t* const from = locate<format>(*job.pixels, 0, job.x, job.y + row);
    uint8_t* const luma = job.luma + row * run_width;
    const bool two_rows = job.halves_rows && row + 1 < job.rows;
    if (Tuning::specializes_readers && !optimize_for_size && two_rows && job.halves_columns) {
      read_quick_rows<format>(from, stride, width, true, true, luma, chroma);
    } else {
      read_quick_rows<format>(from, stride, width, two_rows, job.halves_columns, luma, chroma);
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
