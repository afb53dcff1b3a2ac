// The geometry of one decoding, and the place of everything in its workspace.
//
// The planner and the stages after it come in a `lean` form too, for firmware. It is the same code
// with what it then knows folded in: one scan, the writer's own planes and formats, nearest
// upsampling, and no crop or turn. Only the general form has a `WideLayout`.
#pragma once

#include "jpeg/decode/entropy/scan.hpp"
#include "jpeg/decode/pipeline/turn.hpp"
#include "jpeg/decode/segments/header.hpp"

namespace fxdct {

constexpr size_t bytes_in_block = 64 * sizeof(int16_t);

/// One component between the entropy decoder and the output. Offsets count from the `DecoderState`.
struct Plane {
  uint32_t blocks;      ///< the offset of its coefficients in a run
  uint32_t samples;     ///< the offset of the first sample of its window
  uint32_t stride;      ///< in bytes, from one row of samples to the next
  uint16_t row_blocks;  ///< from one row of a run's blocks to the next
  uint8_t block_size;   ///< the samples across a block after the inverse DCT
  uint8_t widening;     ///< the output pixels across and down one sample
  uint8_t heightening;
  bool smooth;
};

/// A range of MCUs, blocks, rows or columns.
struct Span {
  size_t begin;
  size_t end;

  [[nodiscard]] size_t size() const { return end - begin; }
  [[nodiscard]] bool holds(size_t value) const { return value >= begin && value < end; }
};

/// MCUs are decoded in runs, and the samples of a window of them are kept together: one run, or all
/// of an MCU row that the crop needs. Smooth upsampling needs that for its neighbours. Its output
/// lags by a row, and each plane has the last row of the window before in front of it.
struct Layout {
  uint8_t run_mcus;
  uint8_t mcu_width;  ///< in pixels of the scaled picture
  uint8_t mcu_height;
  uint8_t plane_count;  ///< the components that the output needs
  uint8_t pixel_size;   ///< as painted
  uint8_t lag;
  uint8_t color_space;
  bool transposed;
  bool any_rows;
  uint16_t tile_width;
  uint16_t height;  ///< of the scaled picture
  Span x;           ///< the crop, in pixels of the scaled picture as it is stored
  Span y;

  uint32_t dc_lookups;
  uint32_t ac_lookups;
  uint32_t tile;
  size_t size;  ///< SIZE_MAX if it does not fit
  Plane planes[max_components];

  [[nodiscard]] bool is(ColorSpace space) const { return color_space == static_cast<int>(space); }

  /// Grey is RGB with three equal planes.
  [[nodiscard]] size_t plane_for(size_t channel) const { return plane_count == 1 ? 0 : channel; }

  /// The row after the band that row `row` is in.
  [[nodiscard]] size_t band_end(size_t row) const {
    const size_t end = ((row + lag) / mcu_height + 1) * mcu_height;
    return lesser(end >= height ? end : end - lag, y.end);
  }

  [[nodiscard]] size_t output_width() const { return (transposed ? y : x).size(); }
  [[nodiscard]] size_t output_height() const { return (transposed ? x : y).size(); }
};

/// How coefficients get from the file to the inverse DCT.
enum class Way : uint8_t {
  only_scan,
  store,          ///< all scans are gathered first
  cropped_store,  ///< the same, keeping only a mask of each block outside the crop
  cursor_rows,    ///< the scans are followed side by side, a row of MCUs at a time
  cursor_runs,    ///< the same, a run at a time
};

/// What a multi-scan decoder keeps of a component, as offsets. 0 stands for none.
struct KeptOffsets {
  size_t blocks;
  size_t masks;
  size_t dcs;
};

struct WideLayout {
  Format format;
  Format painted;  ///< what the format is made from
  Turn turn;
  Way way;
  uint8_t sample_size;
  bool direct;  ///< the writer takes the planes as they are
  bool reshaped;
  bool streamed;  ///< the only scan is decoded in several stretches at once
  ScanRoom room;
  Span mcu_columns;  ///< the MCUs that the crop needs
  Span mcu_rows;
  size_t window_mcus;

  // Offsets.
  size_t rows;  ///< a row for each plane at the output's resolution, and at least three
  size_t row_size;
  size_t scratch;  ///< a tile that waits to be reshaped
  size_t shading;
  size_t coder;
  size_t scans;
  size_t cursors;
  KeptOffsets kept[max_components];
};

/// Hands out the parts of a workspace. Only a multi-scan one can pass SIZE_MAX, and then stays
/// there.
class Arena {
 public:
  explicit Arena(size_t start) : size_(start) {}

  size_t take(size_t bytes);
  size_t take(size_t count, size_t bytes) { return take(lesser(count, SIZE_MAX / bytes) * bytes); }

  [[nodiscard]] size_t size() const { return size_; }

  /// Lets what comes next share the space from `offset` on.
  void rewind(size_t offset) {
    peak_ = peak();
    size_ = offset;
  }

  [[nodiscard]] size_t peak() const { return greater(peak_, size_); }

 private:
  size_t size_;
  size_t peak_ = 0;
};

/// As `lent`, SIZE_MAX asks for the usual workspace, and this one for the fastest.
constexpr size_t ample_workspace = SIZE_MAX - 1;

/// Checks the options against the picture, and plans the fastest way that fits `lent` bytes, or
/// else the smallest.
template <bool lean>
Status plan_layout(const Header& header, const fxdct_decoder_options& options, size_t lent,
                   Layout& layout, WideLayout* wide);

/// Sets the offsets and the size for `wide->way`.
template <bool lean>
void place_buffers(const Header& header, const fxdct_decoder_options& options, Layout& layout,
                   WideLayout* wide);

/// The samples across or down a component, without the padding of its last blocks.
inline size_t samples_of(size_t pixels, size_t factor, size_t max_factor, size_t block_size) {
  return divide_up(pixels * factor * block_size, 8 * max_factor);
}

}  // namespace fxdct
