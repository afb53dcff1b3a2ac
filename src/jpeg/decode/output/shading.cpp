#include "jpeg/decode/output/shading.hpp"

#include "color/formats.hpp"

namespace fxdct {
namespace {

Shading& shading_of(DecoderState& state) { return *state.at<Shading>(state.wide().layout.shading); }

FXDCT_INLINE int magnitude(int value) { return value < 0 ? -value : value; }

/// A threshold is where between two levels the upper one begins, in 255ths. This one rounds.
constexpr int even_threshold = 127;

/// A channel of 1, 2, 4, 5 or 6 bits. Repeating its bits widens a level to a byte.
struct Channel {
  constexpr explicit Channel(int count)
      : bits(count),
        top((1 << count) - 1),
        widening(count < 5 ? 255 / top << 8 : (top + 2) << (16 - 2 * count)) {}

  int bits;
  int top;
  int widening;  ///< with 8 fraction bits
};

// A quantiser replaces each of a pixel's channels by what the display will show, and returns the
// pixel's code.

template <size_t count>
struct Levels {
  static constexpr size_t channels = count;
  Channel of[count];

  unsigned operator()(int* values, int threshold) const {
    unsigned code = 0;
    for (size_t i = 0; i < count; ++i) {
      const int scaled = lesser(greater(values[i], 0), 255) * of[i].top + threshold;
      const int level = scaled * 0x8081 >> 23;  // divided by 255
      values[i] = level * of[i].widening >> 8;
      code = code << of[i].bits | static_cast<unsigned>(level);
    }
    return code;
  }
};

struct PaletteSearch {
  static constexpr size_t channels = 3;
  const Shading& shading;

  unsigned operator()(int* values, int threshold) const {
    const int offset = (threshold - even_threshold) * shading.spread / 256;
    unsigned nearest = 0;
    int least = INT32_MAX;
    for (unsigned index = 0; index < shading.palette_size; ++index) {
      int distance = 0;
      for (size_t i = 0; i < channels; ++i) {
        const int difference = values[i] + offset - shading.palette[index][i];
        distance += difference * difference;
      }
      nearest = distance < least ? index : nearest;
      least = lesser(least, distance);
    }
    for (size_t i = 0; i < channels; ++i) {
      values[i] = shading.palette[nearest][i];
    }
    return nearest;
  }
};

/// Bayer's 8x8 matrix: the bits of x ^ y and y, interleaved and reversed.
int ordered_threshold(size_t x, size_t y) {
  size_t rank = 0;
  for (size_t bit = 0; bit < 3; ++bit) {
    rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
  }
  return static_cast<int>(4 * rank + 1);
}

/// Diffusion alone lines its dots up in worms. A threshold that wanders evenly, as the multiples of
/// the plastic number's powers do, breaks them apart.
int wandering_threshold(size_t x, size_t y) {
  return even_threshold / 2 + static_cast<int>((49471 * x + 37345 * y) >> 9 & 127);
}

FXDCT_INLINE int limited(int value, int most) { return lesser(greater(value, -most), most); }

/// A colour that the palette cannot mix would pile up its error without end. Only the error's hue
/// is cut short, so that the brightness stays right. Errors count eighths of a level.
template <size_t channels>
void limit_errors(int (&errors)[channels]) {
  int cut = 0;
  if constexpr (channels == 3) {
    constexpr int weights[] = {5, 9, 2};
    const int luma =
        (weights[0] * errors[0] + weights[1] * errors[1] + weights[2] * errors[2]) >> 4;
    for (size_t i = 0; i < channels; ++i) {
      const int kept = luma + limited(errors[i] - luma, 8 * 200);
      cut += weights[i] * (errors[i] - kept);
      errors[i] = kept;
    }
  }
  for (int& error : errors) {
    error = limited(error + cut / 16, 8 * 576);
  }
}

/// Carries errors from pixel to pixel along a row.
///
/// Floyd and Steinberg's weights reach down to the left, into the tile that has already gone out.
/// These take from the left, from above and from between the two, which any order of tiles allows.
/// The third weight is negative, which moves the noise to finer detail.
template <size_t channels>
class Diffusion {
 public:
  Diffusion(DecoderState& state, Span x, size_t y) : top_(y == state.layout.y.begin) {
    const Layout& layout = state.layout;
    int16_t* const errors = shading_of(state).errors();
    above_ = errors + channels * (x.begin - layout.x.begin);
    carried_ = errors + channels * (layout.x.size() + y % (layout.mcu_height + 1U));
    for (size_t i = 0; i < channels && x.begin == layout.x.begin; ++i) {
      carried_[i] = 0;
    }
  }

  template <class Quantizer>
  unsigned next(int* values, int threshold, const Quantizer& quantize) {
    int wanted[channels];
    for (size_t i = 0; i < channels; ++i) {
      above_[i] = top_ ? int16_t{0} : above_[i];
      wanted[i] = 8 * values[i] + ((carried_[i] + beside * above_[i] + 4) >> 3);
      values[i] = (wanted[i] + 4) >> 3;
    }
    const unsigned code = quantize(values, threshold);
    int errors[channels];
    for (size_t i = 0; i < channels; ++i) {
      errors[i] = wanted[i] - 8 * values[i];
    }
    limit_errors(errors);
    for (size_t i = 0; i < channels; ++i) {
      carried_[i] = static_cast<int16_t>(beside * errors[i] + between * above_[i]);
      above_[i] = static_cast<int16_t>(errors[i]);
    }
    above_ += channels;
    return code;
  }

 private:
  /// In eighths.
  static constexpr int beside = 5;
  static constexpr int between = 8 - 2 * beside;

  int16_t* above_;
  int16_t* carried_;
  bool top_;
};

template <fxdct_dither dither, class Quantizer>
void shade_with(const Quantizer& quantize, DecoderState& state, Span x, size_t y, uint8_t* pixels) {
  constexpr size_t channels = Quantizer::channels;
  const Format format = state.wide().layout.format;
  const auto shade = [&](auto next) {
    const uint8_t* from = pixels;
    uint8_t* to = pixels;
    for (size_t at = x.begin; at < x.end; ++at) {
      int values[channels];
      for (int& value : values) {
        value = *from++;
      }
      const unsigned code = next(at, values);
      if (format == Format::rgb565_be) {
        *to++ = static_cast<uint8_t>(code >> 8);
      }
      *to++ = static_cast<uint8_t>(code);
      if (format == Format::rgb565_le) {
        *to++ = static_cast<uint8_t>(code >> 8);
      }
    }
  };
  if constexpr (dither == FXDCT_DITHER_DIFFUSION) {
    Diffusion<channels> diffusion(state, x, y);
    shade([&](size_t at, int* values) {
      return diffusion.next(values, wandering_threshold(at, y), quantize);
    });
  } else {
    shade([&](size_t at, int* values) {
      return quantize(values,
                      dither == FXDCT_DITHER_ORDERED ? ordered_threshold(at, y) : even_threshold);
    });
  }
}

template <fxdct_dither dither>
void shade_row(DecoderState& state, Span x, size_t y, uint8_t* pixels) {
  const WideLayout& layout = state.wide().layout;
  if (layout.painted == Format::gray8) {
    shade_with<dither>(Levels<1>{{Channel(static_cast<int>(pixel_bits(layout.format)))}}, state, x,
                       y, pixels);
  } else if (layout.format >= Format::indexed8) {
    shade_with<dither>(PaletteSearch{shading_of(state)}, state, x, y, pixels);
  } else if constexpr (dither != FXDCT_DITHER_NONE) {
    shade_with<dither>(Levels<3>{{Channel(5), Channel(6), Channel(5)}}, state, x, y, pixels);
  }
}

void take_palette(DecoderState& state, const fxdct_decoder_options& options) {
  Shading& shading = shading_of(state);
  const size_t count = options.format >= FXDCT_FORMAT_INDEXED8 ? options.palette_size : 0;
  size_t sum = 0;
  for (size_t a = 0; a < count; ++a) {
    int least = 255;
    for (size_t b = 0; b < count; ++b) {
      int furthest = 0;
      for (size_t i = 0; i < 3; ++i) {
        shading.palette[a][i] = options.palette[3 * a + i];
        furthest =
            greater(furthest, magnitude(options.palette[3 * a + i] - options.palette[3 * b + i]));
      }
      least = furthest > 0 ? lesser(least, furthest) : least;
    }
    sum += static_cast<size_t>(least);
  }
  shading.palette_size = static_cast<uint16_t>(count);
  shading.spread = static_cast<uint16_t>(sum / greater<size_t>(count, 1));
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_shader fxdct_detail_shade_nearest{fxdct::take_palette,
                                                     fxdct::shade_row<FXDCT_DITHER_NONE>};
const fxdct_detail_shader fxdct_detail_shade_ordered{fxdct::take_palette,
                                                     fxdct::shade_row<FXDCT_DITHER_ORDERED>};
const fxdct_detail_shader fxdct_detail_shade_diffused{fxdct::take_palette,
                                                      fxdct::shade_row<FXDCT_DITHER_DIFFUSION>};
