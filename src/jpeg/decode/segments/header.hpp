// What the segments of a file say, as the decoder object keeps it.
#pragma once

#include "base/profile.hpp"
#include "bits.hpp"
#include "fxdct/enums.hpp"
#include "jpeg/decode/segments/input.hpp"
#include "jpeg/huffman_spec.hpp"
#include "jpeg/markers.hpp"

// Code that runs once for a picture is built for size in firmware, whatever the optimisation level.
#if FXDCT_SMALL_MEMORY
#define FXDCT_SET_UP __attribute__((cold))
#else
#define FXDCT_SET_UP
#endif

namespace fxdct {

constexpr size_t max_components = 4;
constexpr size_t max_tables = 4;
constexpr size_t max_mcu_blocks = 10;

/// For DC and AC tables of arithmetic coding (ITU-T T.81, F.1.4.4).
constexpr uint8_t default_conditioning[2] = {0x10, 5};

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
  uint8_t code;       ///< its marker
  bool deep;          ///< has 12-bit samples
  bool whole_ratios;  ///< each sampling factor divides the largest
  Component components[max_components];

  void set_height(unsigned rows) {
    height = static_cast<uint16_t>(rows);
    mcu_rows = static_cast<uint16_t>(divide_up(rows, 8U * max_vertical));
  }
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
  uint8_t high_bit;  ///< the low bit of the scan that this one refines, or 0
};

/// What the application segments say.
struct Hints {
  enum Adobe : uint8_t { no_adobe, untransformed, transformed };

  bool jfif;
  Adobe adobe;
  uint8_t orientation;  ///< 0 until an Exif segment gives one
  uint8_t density[5];   ///< as in the JFIF segment
};

/// The sizes of the rest of a multi-scan file, where it can be looked through ahead.
struct Survey {
  uint16_t scans;  ///< 0 if it has not been
  uint16_t dc_tables;
  uint16_t ac_tables;
  uint16_t cursors;  ///< one for each row of blocks that a scan has in a row of MCUs
  bool complete;     ///< the scans give every bit of the coefficients that smoothing would guess
};

/// What the program and the source are able to do: the flags of `open`, and the listed parts.
enum Ability : uint8_t {
  keeps_tables = FXDCT_OPEN_KEEP_TABLES,
  takes_any_components = FXDCT_OPEN_ANY_COMPONENTS,
  follows_scans = FXDCT_PART_SEEKING_MULTI_SCAN >> 41,
  smooths_blocks = FXDCT_PART_BLOCK_SMOOTHING >> 41,
  takes_arithmetic = FXDCT_PART_ARITHMETIC >> 41,
  takes_12_bits = FXDCT_PART_12_BIT_FILES >> 41,
  finds_height = FXDCT_PART_DNL >> 41,
  lacks_store = 128,
};

/// Where the input is.
enum class Phase : uint8_t { at_start, in_header, at_scan, in_scan, skipping, past_end };

/// How far the caller has come, which decides the calls that are in order.
enum class Stage : uint8_t { unused, opened, described, started, reading_blocks, dropped };

using Header = fxdct_detail_header;
struct DecoderState;

/// Makes sense of the field that has just arrived, and says with `expect` what comes next. If it
/// does not, the rest of the segment is passed over.
using SegmentStep = Status(Header& header);

/// The segment being read. Its bytes arrive in any pieces, so it is taken one short field at a
/// time.
struct SegmentState {
  SegmentStep* step;  ///< null while the rest is passed over, and between segments
  uint16_t length;    ///< of its content
  uint16_t left;
  uint16_t skipped;  ///< the bytes to pass before the field
  uint16_t count;    ///< for the steps' own use
  uint8_t kind;      ///< likewise
  uint8_t code;
  uint8_t wanted;
  uint8_t filled;
  uint8_t field[18];
  uint16_t symbols;  ///< of the Huffman table being read

  [[nodiscard]] unsigned word(size_t at) const { return unsigned{field[at]} << 8 | field[at + 1]; }
};

}  // namespace fxdct

/// What the parser touches most comes first, where small cores reach it with short instructions.
struct __attribute__((may_alias)) fxdct_detail_header {
  fxdct::Phase phase;
  fxdct::Stage stage;
  uint8_t abilities;
  uint8_t color_space;
  fxdct::SegmentState segment;
  fxdct::Input input;
  fxdct::Status status;
  fxdct::DecoderState* state;        ///< in the workspace, once that is lent
  fxdct::SegmentStep* read_details;  ///< null in a program that has no use for them
  fxdct::Frame frame;
  fxdct::ScanHeader scan;
  fxdct::Hints hints;
  fxdct::Survey survey;
  uint16_t restart_interval;
  bool handed_over;  ///< the source was open-ended, so the bytes that it has given may be gone
  /// Of arithmetic coding, for DC and AC: the bits in which each differs from its default.
  uint8_t conditioning[2][fxdct::max_tables];
  /// Bit i stands for quantisation table i, and bits 4 + i and 8 + i for the DC and AC tables.
  uint16_t defined;
  uint16_t spoiled;  ///< the Huffman tables that have more codes than there are
  uint16_t steps[fxdct::max_tables][64];
  fxdct::HuffmanSpec<fxdct::kept_dc_symbols> dc_specs[fxdct::max_tables];
  fxdct::HuffmanSpec<fxdct::kept_ac_symbols> ac_specs[fxdct::max_tables];

  [[nodiscard]] bool can(fxdct::Ability ability) const { return (abilities & ability) != 0; }
  [[nodiscard]] bool progressive() const { return frame.code % 4 == 2; }
  [[nodiscard]] bool arithmetic() const { return (frame.code & 8) != 0; }
  [[nodiscard]] bool multi_scan() const {
    return progressive() || scan.member_count < frame.component_count;
  }

  /// Notes a warning. A more specific one explains damage, and a truncation any other.
  void warn(fxdct::Status warning) {
    if (status == fxdct::Status::ok || status == fxdct::Status::warning_damaged ||
        warning == fxdct::Status::warning_truncated) {
      status = warning;
    }
  }
};

namespace fxdct {

/// The frame as an object of its own, whose fields small cores then reach with short instructions.
template <class AnyHeader>
FXDCT_INLINE auto& frame_of(AnyHeader& header) {
  return *opaque(&header.frame);
}

/// Reads on to the next scan (`Phase::at_scan`), or to the end of the picture (`Phase::past_end`).
/// In `Phase::skipping` it looks into no segment, and so stops only at the end.
Status read_segments(Header& header);

/// The same after a scan. What has been read makes a picture, so a fault is only a warning, and
/// ends the picture. Gives `ok` or `need_input`.
Status read_later_segments(Header& header);

/// Leaves the segment being read, if any, for `Phase::skipping`.
void abandon_segment(Header& header);

ColorSpace guess_color_space(const Header& header);

/// Looks through the rest of a source that can seek, for the scans and a late height.
Status survey_scans(Header& header);

}  // namespace fxdct

/// Exif, and the conditioning of arithmetic coding.
struct fxdct_detail_segment_reader {
  fxdct::SegmentStep* read;
};
