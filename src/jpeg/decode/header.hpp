// What the segments of a file say, as the decoder object keeps it.
#pragma once

#include "base/profile.hpp"
#include "fxdct/enums.hpp"
#include "jpeg/decode/input.hpp"
#include "jpeg/huffman_spec.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {

constexpr size_t max_components = 4;
constexpr size_t max_tables = 4;
constexpr size_t max_mcu_blocks = 10;

/// The symbols kept of a table. An 8-bit file has a use for 176 AC symbols; should a table have
/// more than are kept, its longest codes count as damage.
constexpr size_t kept_dc_symbols = 16;
constexpr size_t kept_ac_symbols = small_memory ? 176 : 256;

struct Component {
  uint8_t id;
  uint8_t horizontal;
  uint8_t vertical;
  uint8_t table;
};

struct Frame {
  uint16_t width;
  uint16_t height;
  uint16_t mcu_columns;
  uint16_t mcu_rows;
  uint8_t component_count;  ///< 0 until the frame header is read
  uint8_t max_horizontal;
  uint8_t max_vertical;
  uint8_t code;  ///< its marker
  Component components[max_components];
};

struct ScanHeader {
  struct Member {
    uint8_t component;
    uint8_t dc_table;
    uint8_t ac_table;
  } members[max_components];
  uint8_t member_count;
  uint8_t dc_tables;  ///< a bit for each table that the scan uses
  uint8_t ac_tables;
  uint8_t first;  ///< the band of a progressive scan, in zigzag order
  uint8_t last;
  uint8_t low_bit;
  bool refines;
};

/// What the application segments say.
struct Hints {
  static constexpr uint8_t no_adobe = 0xFF;

  bool jfif;
  uint8_t adobe_transform;
  uint8_t orientation;  ///< 0 until an Exif segment gives one
};

enum class Phase : uint8_t { unused, in_header, at_scan, in_scan, past_end };

struct __attribute__((may_alias)) Header {
  Input input;
  size_t final_size;  ///< the bytes used, as of the last call
  Status status;
  Phase phase;
  Hints hints;
  Frame frame;
  ScanHeader scan;
  uint16_t restart_interval;
  /// Bit i stands for quantisation table i, and bits 4 + i and 8 + i for the DC and AC tables.
  uint16_t defined;
  uint16_t steps[max_tables][64];
  HuffmanSpec<kept_dc_symbols> dc_specs[max_tables];
  HuffmanSpec<kept_ac_symbols> ac_specs[max_tables];

  [[nodiscard]] bool progressive() const { return frame.code == marker::progressive_frame; }
  [[nodiscard]] bool multi_scan() const {
    return progressive() || scan.member_count < frame.component_count;
  }
  [[nodiscard]] ColorSpace color_space() const;

  /// Notes a warning. A truncation explains damage, and so replaces it.
  void warn(Status warning) {
    if (status != Status::warning_truncated) {
      status = warning;
    }
  }
};

/// Reads from the start of a picture to its first scan.
Status read_first_segments(Header& header, fxdct_source& source);

/// Reads on to the next scan, or to the end of the picture, which sets `Phase::past_end`.
Status read_segments(Header& header);

/// Reads on to the end of the picture without looking into segments.
void skip_to_end(Header& header);

}  // namespace fxdct
