// The geometry of a frame, whether it comes as pixels or as blocks, and what it needs of the coder.
#pragma once

#include "jpeg/encode/setup.hpp"
#include "jpeg/encode/symbols.hpp"

namespace fxdct::encoding {

struct FrameShape {
  uint32_t width;
  uint32_t height;
  uint32_t precision;
  uint32_t component_count;
  uint8_t horizontal[4];
  uint8_t vertical[4];
  uint32_t mcu_width;
  uint32_t mcu_height;

  [[nodiscard]] uint32_t mcu_columns() const { return divide_up(width, mcu_width); }
  [[nodiscard]] uint32_t mcu_rows() const { return divide_up(height, mcu_height); }
  [[nodiscard]] uint32_t all_components() const { return (1U << component_count) - 1; }

  /// The blocks of a component that touch the picture, or its first `rows` rows.
  [[nodiscard]] uint32_t block_columns(size_t component) const {
    return divide_up(width * horizontal[component], mcu_width);
  }
  [[nodiscard]] uint32_t block_rows(size_t component, uint32_t rows) const {
    return divide_up(rows * vertical[component], mcu_height);
  }

  /// The blocks that the components in a mask have in an MCU of the frame.
  [[nodiscard]] uint32_t mcu_blocks(uint32_t components) const {
    uint32_t blocks = 0;
    for (size_t i = 0; i < component_count; ++i) {
      blocks += (components >> i & 1) * horizontal[i] * vertical[i];
    }
    return blocks;
  }

  [[nodiscard]] bool fit_one_scan(uint32_t components) const {
    return (components & (components - 1)) == 0 || mcu_blocks(components) <= most_mcu_blocks;
  }

  [[nodiscard]] uint64_t row_blocks() const {
    return uint64_t{mcu_columns()} * mcu_blocks(all_components());
  }
  [[nodiscard]] uint64_t blocks() const { return row_blocks() * mcu_rows(); }
};

/// The options, and the picture unless it is null, have been checked.
FrameShape shape_of(const fxdct_encoder_options& options, const fxdct_coefficients* picture);

/// How the scan coder does a frame, and the bytes of workspace that it takes.
struct ScanPlan {
  bool progressive;
  bool fits_tables;
  bool needs_whole_frame;
  uint64_t symbol_capacity;
  uint64_t store_blocks;  ///< none where the caller has them
  uint64_t size;
};

ScanPlan plan_scans(const fxdct_encoder_options& options, const FrameShape& shape,
                    bool from_pixels);

/// The longest script that the encoder makes: six scans for each of four components.
constexpr size_t most_own_scans = 24;

}  // namespace fxdct::encoding
