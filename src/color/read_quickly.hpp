// From RGB to the encoder's planes for `aan` and `compact`, which need not match libjpeg. All stays
// within 16 bits, and the pixels that share a chroma sample are averaged first and converted once.
#pragma once

#include "color/quick_weights.hpp"
#include "color/read.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A back end with a shorter way overloads this. Lanes may carry into each other, as long as they
/// all end in 0..65535.
template <class AnyWords, int factor>
FXDCT_INLINE Words add_multiple(AnyWords start, Words x, Constant<factor> /*factor*/) {
  return start + (factor == 1 ? x : mul_low(x, splat(factor)));
}

/// A field of RGB565 can do without its mask. It then keeps the fields above it, and their weights
/// take those out again. Two lanes share one wrapping product, so green must stay in its lane.
constexpr bool leaves_green_unmasked = lane_count != 2;

template <const QuickWeights& weights, bool packed = true>
FXDCT_INLINE Words weigh(const Color& rgb) {
  constexpr int green = weights.green - (packed ? 32 * weights.blue : 0);
  constexpr int red = weights.red - (!packed                 ? 0
                                     : leaves_green_unmasked ? 64 * weights.green
                                                             : 2048 * weights.blue);
  Words sum = add_multiple(splat(weights.start), rgb.first,
                           Constant < lane_count >= 8 ? static_cast<int16_t>(red) : red > {});
  sum = add_multiple(sum, rgb.second, Constant<green>{});
  return high_bytes(add_multiple(sum, rgb.third, Constant<weights.blue>{}));
}

FXDCT_INLINE Color operator+(const Color& a, const Color& b) {
  const auto add = [](Words x, Words y) { return add_multiple(x, y, Constant<1>{}); };
  return {add(a.first, b.first), add(a.second, b.second), add(a.third, b.third)};
}

/// The channels of the even and of the odd pixels. Those of RGB565 keep their 5 or 6 bits.
template <Format format>
FXDCT_INLINE Two<Color> load_fields(const uint8_t* from) {
  if constexpr (is_rgb565<format>) {
    const auto fields = [](Words stored) {
      const Words word = format == Format::rgb565_be ? swap_bytes(stored) : stored;
      const Words red = shift_right_unsigned<11>(word);
      const Words green = shift_right_unsigned<5>(word);
      return Color{red, leaves_green_unmasked ? green : green & splat(63), word};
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
      return Color{splat(static_cast<int>(opaque(low.chroma[0] + high.chroma[1]))), splat(0),
                   splat(0)};
    };
    return {pixel(0), pixel(1)};
  } else {
    Two<Color> both = load_fields<format>(from);
    const auto luma_of = [](const Color& rgb) {
      return is_rgb565<format> ? weigh<quick_luma_of_565>(rgb)
                               : weigh<quick_luma_of_bytes, false>(rgb);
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

/// 4:2:0 with no test in the loop. The number of rows is even.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_quick_row_pairs(const ReadJob& job, size_t width) {
  for_each_step_of_pairs<format>(
      job, width,
      [](const uint8_t* from, ptrdiff_t stride, uint8_t* luma, uint8_t* chroma) FXDCT_LAMBDA {
        Two<Color> upper = read_quick_step<format>(from, luma);
        Color sum = upper.first + upper.second;
        Two<Color> lower = read_quick_step<format>(from + stride, luma + run_width);
        Two<Words> half = quick_chroma<format>(sum + lower.first + lower.second);
        store_chroma(chroma, half.first, half.second);
      });
}

/// One step of the one or two rows that share their chroma, for every sampling.
template <Format format>
FXDCT_INLINE void read_quick_column(const uint8_t* from, ptrdiff_t stride, size_t rows,
                                    bool halves_columns, uint8_t* luma, uint8_t* chroma) {
  Color even{splat(0), splat(0), splat(0)};
  Color odd = even;
  for (size_t left = rows; left > 0; --left, luma += run_width) {
    Two<Color> both = read_quick_step<format>(left == rows ? from : from + stride, luma);
    even = even + both.first;
    odd = odd + both.second;
  }
  // Each sum must stand for four pixels.
  const auto chroma_of_pair = [rows](const Color& a, const Color& b) FXDCT_LAMBDA {
    Color sum = a + b;
    return quick_chroma<format>(rows == 1 ? sum + sum : sum);
  };
  Two<Words> first = chroma_of_pair(even, halves_columns ? odd : even);
  if (halves_columns) {
    store_chroma(chroma, first.first, first.second);
  } else {
    Two<Words> second = chroma_of_pair(odd, odd);
    store_split(chroma, {first.first, second.first});
    store_split(chroma + chroma_plane_size, {first.second, second.second});
  }
}

/// A `StepReader`.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_quickly(const ReadJob& job, size_t width) {
  if constexpr (specializes_readers) {
    if (has_row_pairs(job)) {
      return read_quick_row_pairs<format>(job, width);
    }
  }
  const bool halves_columns = job.halves_columns;
  const ptrdiff_t stride = job.pixels->stride[0];
  uint8_t* chroma = job.chroma;
  for (size_t row = 0; row < job.rows; chroma += run_width) {
    const size_t rows = job.halves_rows && row + 1 < job.rows ? 2 : 1;
    const uint8_t* const from = locate<format>(*job.pixels, 0, job.x, job.y + row);
    uint8_t* const luma = job.luma + row * run_width;
    for (size_t x = 0; x < (small_memory ? run_width : width); x += pixel_step) {
      read_quick_column<format>(from + x * pixel_size(format), stride, rows, halves_columns,
                                luma + x, chroma + (halves_columns ? x / 2 : x));
    }
    row += rows;
  }
}

}  // namespace fxdct::FXDCT_BACKEND
