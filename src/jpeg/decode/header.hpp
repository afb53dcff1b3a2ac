// What the segments of a file say, as the decoder object keeps it.
#pragma once

#include "base/profile.hpp"
#include "fxdct/decoder.hpp"
#include "jpeg/decode/input.hpp"
#include "jpeg/huffman_spec.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {

constexpr std::size_t max_components = 4;
constexpr std::size_t max_tables = 4;
constexpr std::size_t max_mcu_blocks = 10;

/// The symbols kept of a table. An 8-bit file has a use for 176 AC symbols; should a table have
/// more than are kept, its longest codes count as damage.
constexpr std::size_t kept_dc_symbols = 16;
constexpr std::size_t kept_ac_symbols = small_memory ? 176 : 256;

struct Component {
  std::uint8_t id;
  std::uint8_t horizontal;
  std::uint8_t vertical;
  std::uint8_t table;
};

struct Frame {
  std::uint16_t width;
  std::uint16_t height;
  std::uint16_t mcu_columns;
  std::uint16_t mcu_rows;
  std::uint8_t component_count;  ///< 0 until the frame header is read
  std::uint8_t max_horizontal;
  std::uint8_t max_vertical;
  std::uint8_t code;  ///< its marker
  Component components[max_components];
};

struct ScanHeader {
  struct Member {
    std::uint8_t component;
    std::uint8_t dc_table;
    std::uint8_t ac_table;
  } members[max_components];
  std::uint8_t member_count;
  std::uint8_t dc_tables;  ///< a bit for each table that the scan uses
  std::uint8_t ac_tables;
  std::uint8_t first;  ///< the band of a progressive scan, in zigzag order
  std::uint8_t last;
  std::uint8_t low_bit;
  bool refines;
};

/// What the application segments say.
struct Hints {
  static constexpr std::uint8_t no_adobe = 0xFF;

  bool jfif;
  std::uint8_t adobe_transform;
  std::uint8_t orientation;  ///< 0 until an Exif segment gives one
};

enum class Phase : std::uint8_t { unused, in_header, at_scan, in_scan, past_end };

struct __attribute__((may_alias)) Header {
  Input input;
  std::size_t final_size;  ///< the bytes used, as of the last call
  Status status;
  Phase phase;
  Hints hints;
  Frame frame;
  ScanHeader scan;
  std::uint16_t restart_interval;
  /// Bit i stands for quantisation table i, and bits 4 + i and 8 + i for the DC and AC tables.
  std::uint16_t defined;
  std::uint16_t steps[max_tables][64];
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
