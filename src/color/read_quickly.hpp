// From RGB to the encoder's planes for `aan` and `compact`, which need not match libjpeg. All stays
// within 16 bits, and the pixels that share a chroma sample are averaged first and converted once.
#pragma once

#include "color/quick_weights.hpp"
#include "color/read.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A back end with a shorter way overloads this. With fewer than 8 lanes `x` is not negative, and the
/// last of a chain of these sums lies in 0..65535.
template <class AnyWords, int factor>
FXDCT_INLINE Words add_multiple(AnyWords start, Words x, Constant<factor> /*factor*/) {
  return start + mul_low(x, splat(factor));
}

/// Where products wrap at 16 bits, the fields of RGB565 need no masks. Each keeps the fields above
/// it, and the weights take those out again.
constexpr bool leaves_fields_unmasked = lane_count >= 8;

template <const QuickWeights& weights, bool unmasked = leaves_fields_unmasked>
FXDCT_INLINE Words weigh(const Color& rgb) {
  constexpr int red = unmasked ? static_cast<int16_t>(weights.red - 64 * weights.green) : weights.red;
  constexpr int green = unmasked ? weights.green - 32 * weights.blue : weights.green;
  Words sum = add_multiple(splat(weights.start), rgb.first, Constant<red>{});
  sum = add_multiple(sum, rgb.second, Constant<green>{});
  return high_bytes(add_multiple(sum, rgb.third, Constant<weights.blue>{}));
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
      const Words red = shift_right_unsigned<11>(word);
      const Words green = shift_right_unsigned<5>(word);
      return leaves_fields_unmasked ? Color{red, green, word} : Color{red, green & splat(63), word & splat(31)};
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
      return is_rgb565<format> ? weigh<quick_luma_of_565>(rgb) : weigh<quick_luma_of_bytes, false>(rgb);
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
  const uint8_t* const first = locate<format>(*job.pixels, 0, job.x, job.y);
  uint8_t* luma = job.luma;
  uint8_t* chroma = job.chroma;
  const auto read = [&](size_t rows, bool halves_rows, bool whole_pairs, bool halves_columns) FXDCT_LAMBDA {
    for (ptrdiff_t offset = 0; rows > 0; chroma += run_width) {
      const size_t count = halves_rows && (whole_pairs || rows > 1) ? 2 : 1;
      read_quick_rows<format>(first + offset, stride, small_memory ? run_width : width, count == 2, halves_columns, luma, chroma);
      offset += count == 2 ? 2 * stride : stride;
      luma += count * run_width;
      rows -= count;
    }
  };
  if (Tuning::specializes_readers && !optimize_for_size && job.halves_rows && job.halves_columns && job.rows % 2 == 0) {
    read(job.rows, true, true, true);
  } else {
    read(job.rows, job.halves_rows, false, job.halves_columns);
  }
}

}  // namespace fxdct::FXDCT_BACKEND
