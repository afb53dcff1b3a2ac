// Painting from planes of 12-bit samples, a pixel at a time and with libjpeg's rounding.
#include "block/deep_kernels.hpp"
#include "jpeg/decode/output/rare_colors.hpp"

namespace fxdct {
namespace {

using DeepSample __attribute__((may_alias)) = uint16_t;

/// One row of a component at the output's resolution.
class DeepRow {
 public:
  DeepRow() = default;
  DeepRow(DecoderState& state, size_t index, size_t y) : plane_(&state.layout.planes[index]) {
    const Frame& frame = state.header().frame;
    const Component& component = frame.components[index];
    const size_t rows =
        samples_of(frame.height, component.vertical, frame.max_vertical, plane_->block_size);
    const auto row_at = [&](size_t row) {
      const auto top = static_cast<ptrdiff_t>(state.window.y / plane_->heightening);
      return reinterpret_cast<const DeepSample*>(
          state.plane_row(index, static_cast<ptrdiff_t>(row) - top));
    };
    const size_t row = y / plane_->heightening;
    lower_ = y % 2 != 0;
    near_ = row_at(row);
    far_ =
        plane_->smooth && plane_->heightening == 2 ? row_at(neighbour(row, lower_, rows)) : nullptr;
    first_ = state.window.x / plane_->widening;
    columns_ =
        samples_of(frame.width, component.horizontal, frame.max_horizontal, plane_->block_size);
  }

  /// Smooth upsampling weighs the nearest sample and the next 3:1, along each axis that doubles.
  int operator[](size_t x) const {
    const size_t column = x / plane_->widening;
    if (!plane_->smooth) {
      return near_[column - first_];
    }
    if (plane_->widening == 1) {
      return (weighed(column) + (lower_ ? 2 : 1)) >> 2;
    }
    const bool right = x % 2 != 0;
    const int sum = 3 * weighed(column) + weighed(neighbour(column, right, columns_));
    return far_ != nullptr ? (sum + (right ? 7 : 8)) >> 4 : (sum + (right ? 2 : 1)) >> 2;
  }

 private:
  static size_t neighbour(size_t at, bool after, size_t size) {
    return after ? lesser(at + 1, size - 1) : at - lesser<size_t>(at, 1);
  }

  [[nodiscard]] int weighed(size_t column) const {
    const int near = near_[column - first_];
    return far_ != nullptr ? 3 * near + far_[column - first_] : near;
  }

  const Plane* plane_ = nullptr;
  const DeepSample* near_ = nullptr;
  const DeepSample* far_ = nullptr;
  size_t first_ = 0;
  size_t columns_ = 0;
  bool lower_ = false;
};

/// The 8-bit formats get their samples rounded, after the colour conversion.
void paint_deep_row(DecoderState& state, Span x, size_t y, uint8_t* pixels) {
  const Layout& layout = state.layout;
  const Format format = state.wide().layout.painted;
  DeepRow rows[max_components];
  for (size_t i = 0; i < layout.plane_count; ++i) {
    rows[i] = DeepRow(state, i, y);
  }
  const bool written = format <= Format::gray8;
  const size_t channels = format == Format::cmyk8888 ? 4
                          : written                  ? lesser<size_t>(layout.plane_count, 3)
                                                     : layout.pixel_size / sizeof(uint16_t);
  for (size_t at = 0; at < x.size(); ++at) {
    int values[max_components] = {};
    for (size_t i = 0; i < layout.plane_count; ++i) {
      values[i] = rows[i][x.begin + at];
    }
    convert_pixel<largest_deep_sample>(layout, format, values);
    for (size_t i = 0; i < channels; ++i) {
      const auto value = static_cast<uint16_t>(values[layout.plane_for(i)]);
      if (format >= Format::gray16) {
        __builtin_memcpy(pixels + sizeof value * (channels * at + i), &value, sizeof value);
      } else {
        (written ? state.spare_row(i)[at] : pixels[channels * at + i]) =
            static_cast<uint8_t>((value * 255 + largest_deep_sample / 2) / largest_deep_sample);
      }
    }
  }
  if (written) {
    const uint8_t* const narrowed[] = {state.spare_row(0), state.spare_row(layout.plane_for(1)),
                                       state.spare_row(layout.plane_for(2))};
    write_row(state, PlaneLayout::rgb, narrowed, x.size(), pixels);
  }
}

void paint_deep(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
  for (size_t row = 0; row < y.size(); ++row) {
    paint_deep_row(state, x, y.begin + row, pixels + static_cast<ptrdiff_t>(row) * stride);
  }
}

InverseKernel* select_deep_inverse(size_t block_size) {
  return block_size == 8   ? deep_inverse
         : block_size == 4 ? deep_inverse_half
         : block_size == 2 ? deep_inverse_quarter
                           : deep_inverse_eighth;
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_deepener fxdct_detail_decode_deep{fxdct::select_deep_inverse, fxdct::paint_deep};
