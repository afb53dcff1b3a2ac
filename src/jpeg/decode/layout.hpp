// The geometry of one decoding, and the place of everything in its workspace.
#pragma once

#include "jpeg/decode/header.hpp"

namespace fxdct {

/// One component between the entropy decoder and the output.
struct Plane {
  size_t blocks;        ///< the offset of its coefficients in the workspace
  size_t samples;       ///< the offset of the first sample of its window
  uint32_t stride;      ///< from one row of samples to the next
  uint16_t row_blocks;  ///< from one row of coefficient blocks to the next
  uint8_t block_size;   ///< the samples across a block after the inverse DCT
  uint8_t widening;     ///< the output pixels across and down one sample
  uint8_t heightening;
  bool smooth;
};

/// A range of MCUs, rows or columns.
struct Span {
  size_t begin;
  size_t end;
};

/// The samples of a window of MCUs are kept together: one run, or for smooth upsampling, which
/// needs neighbours, all of an MCU row that the crop needs. Output then lags by a row, and each
/// plane has the last row of the window before in front of it.
struct Layout {
  uint8_t run_mcus;
  uint8_t mcu_width;  ///< in pixels of the scaled picture
  uint8_t mcu_height;
  uint8_t plane_count;  ///< the components that the output needs
  uint8_t pixel_size;
  bool smooth;
  bool gray_output;
  bool direct;  ///< the writer takes the planes as they are
  ColorSpace color_space;
  Plane planes[max_components];

  Span x;  ///< the crop, in pixels of the scaled picture
  Span y;
  Span mcu_columns;  ///< the MCUs that the crop needs
  Span mcu_rows;
  size_t window_mcus;

  // Offsets in the workspace.
  size_t ac_lookups;  ///< the DC ones come first
  size_t rows;        ///< a row for each plane at the output's resolution
  size_t row_size;
  size_t tile;
  size_t size;  ///< SIZE_MAX if it does not fit

  /// Grey is RGB with three equal planes.
  [[nodiscard]] size_t plane_for(size_t channel) const { return plane_count == 1 ? 0 : channel; }

  /// Whether there are more planes than the writer takes.
  [[nodiscard]] bool has_rare_colors() const { return plane_count > (gray_output ? 1 : 3); }
};

/// Checks the options against the picture.
///
/// This and the stages after it come in a `lean` form too, for firmware. It is the same code with
/// what it then knows folded in: one scan, direct planes, nearest upsampling and no crop.
template <bool lean>
Status plan_layout(const Header& header, const fxdct_decoder_options& options, Layout& layout);

/// The samples across or down a component, without the padding of its last blocks.
inline size_t samples_of(size_t pixels, size_t factor, size_t max_factor, size_t block_size) {
  return divide_up(pixels * factor * block_size, 8 * max_factor);
}

}  // namespace fxdct
