// From painted pixels to the few levels or colours of a display.
#pragma once

#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {

constexpr size_t most_palette_colors = 16;

/// For diffusion, the errors follow this in memory: one for each channel of each column of the
/// crop, and then of each row of a band.
struct Shading {
  uint8_t palette[most_palette_colors][3];
  uint16_t palette_size;
  uint16_t spread;  ///< how far a colour typically is from the next one, in its furthest channel

  int16_t* errors() { return reinterpret_cast<int16_t*>(this + 1); }
};

inline size_t shading_size(const Layout& layout, bool diffuses) {
  const size_t errors = (layout.x.size() + layout.mcu_height + 1) * layout.pixel_size;
  return sizeof(Shading) + (diffuses ? errors * sizeof(int16_t) : 0);
}

}  // namespace fxdct

struct fxdct_detail_shader {
  void (*begin)(fxdct::DecoderState& state, const fxdct_decoder_options& options);
  /// Replaces the start of a row of painted pixels by a byte for each, or two for RGB565. The rows
  /// above and the pixels to the left have been shaded.
  void (*shade_row)(fxdct::DecoderState& state, fxdct::Span x, size_t y, uint8_t* pixels);
};
