#pragma once

#include <array>
#include <memory>

#include "formats/orientation.hpp"
#include "fxdct/decoder.hpp"

namespace fxdct::cli {

/// The quantised blocks of a JPEG file, which can be turned and cropped without loss.
class JpegBlocks {
 public:
  /// Makes room for the `rows` and `columns` of each component.
  explicit JpegBlocks(const fxdct_coefficients& description);

  fxdct_coefficients& picture() { return picture_; }

  /// The pixels across and down an MCU: the smallest cell that has whole blocks of each component.
  [[nodiscard]] std::uint32_t mcu_width() const;
  [[nodiscard]] std::uint32_t mcu_height() const;

  /// `area` starts at a corner of an MCU.
  void crop(const Rectangle& area);

  /// An axis that is mirrored must have whole MCUs.
  void turn(const Orientation& orientation);

  /// Gives the components tables that one header can hold. A file may have changed a table between
  /// two scans, or have ended before it gave one. Call it before a crop.
  void settle_tables();

 private:
  fxdct_coefficients picture_;
  std::array<std::unique_ptr<std::int16_t[]>, 4> memory_;
};

}  // namespace fxdct::cli
