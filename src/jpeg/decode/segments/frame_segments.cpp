// The headers of a frame and of a scan (ITU-T T.81, B.2.2 and B.2.3).
#include "jpeg/decode/segments/steps.hpp"

namespace fxdct {
namespace {

constexpr Status damaged_header = Status::error_header_damaged;

/// Names the coding process of a frame that this program has no code for.
Status refusal_of(const Header& header, unsigned code) {
  return code == marker::jpeg_ls_frame                      ? Status::error_unsupported_jpeg_ls
         : code % 4 == 3                                    ? Status::error_unsupported_lossless
         : (code & 4) != 0                                  ? Status::error_unsupported_hierarchical
         : (code & 8) != 0 && !header.can(takes_arithmetic) ? Status::error_unsupported_arithmetic
                                                            : Status::ok;
}

Status read_components(const uint8_t* field, Frame& frame) {
  // A bit for each factor that occurs: the horizontal ones, and 8 places up the vertical ones.
  unsigned factors = 0;
  for (size_t i = 0; i < frame.component_count; ++i, field += 3) {
    unsigned sampling = field[1];
    if (((sampling - 0x11) & ~0x33U) != 0 || field[2] >= max_tables) {
      return damaged_header;
    }
    // A lone component is not interleaved, so its factors mean nothing.
    sampling = frame.component_count == 1 ? 0x11 : sampling;
    Component& component = frame.components[i];
    component = {field[0], static_cast<uint8_t>(sampling / 16), static_cast<uint8_t>(sampling % 16),
                 field[2]};
    factors |= 1U << component.horizontal | 0x100U << component.vertical;
    frame.max_horizontal = greater(frame.max_horizontal, component.horizontal);
    frame.max_vertical = greater(frame.max_vertical, component.vertical);
  }
  // Only a 3 beside a 2 or a 4 makes a fraction.
  frame.whole_ratios = (factors & (factors << 1 | factors >> 1) & 0x0808) == 0;
  frame.mcu_columns =
      static_cast<uint16_t>(divide_up<unsigned>(frame.width, 8U * frame.max_horizontal));
  frame.set_height(frame.height);
  return Status::ok;
}

bool band_is_valid(const ScanHeader& scan) {
  const bool band = scan.first == 0
                        ? scan.last == 0
                        : scan.first <= scan.last && scan.last < 64 && scan.member_count == 1;
  return band && scan.low_bit <= 13 && (scan.high_bit == 0 || scan.high_bit == scan.low_bit + 1U);
}

}  // namespace

FXDCT_SET_UP Status read_frame(Header& header) {
  const SegmentState& segment = header.segment;
  Frame& frame = frame_of(header);
  if (const Status status = refusal_of(header, segment.code); status != Status::ok) {
    return status;
  }
  if (frame.component_count != 0) {
    return damaged_header;
  }
  frame.code = segment.code;
  frame.deep = segment.field[0] == 12;
  frame.height = static_cast<uint16_t>(segment.word(1));
  frame.width = static_cast<uint16_t>(segment.word(3));
  const unsigned count = segment.field[5];
  if (frame.deep && !header.can(takes_12_bits)) {
    return Status::error_unsupported_12_bit;
  }
  if ((segment.field[0] != 8 && !frame.deep) || frame.width == 0 || count == 0 ||
      segment.length != 6 + 3 * count) {
    return damaged_header;
  }
  if (frame.height == 0 && !header.can(finds_height)) {
    return Status::error_unsupported_dnl;
  }
  if (count > max_components) {
    return Status::error_unsupported_components;
  }
  frame.component_count = static_cast<uint8_t>(count);
  const Status status = read_components(segment.field + 6, frame);
  return status != Status::ok || header.can(takes_any_components) ||
                 (count != 2 && frame.whole_ratios)
             ? status
             : Status::error_unsupported_components;
}

FXDCT_SET_UP Status read_scan(Header& header) {
  const Frame& frame = frame_of(header);
  ScanHeader& scan = *opaque(&header.scan);
  const uint8_t* field = header.segment.field;
  const size_t count = *field++;
  if (count == 0 || count > frame.component_count || header.segment.length != 2 * count + 4) {
    return damaged_header;
  }
  scan.member_count = static_cast<uint8_t>(count);
  unsigned taken = 0;
  unsigned needed = 0;
  unsigned dc_tables = 0;
  unsigned ac_tables = 0;
  size_t blocks = 0;
  for (size_t i = 0; i < count; ++i, field += 2) {
    // Some writers give every component the same id, so one that is taken does not match again.
    uint8_t index = 0;
    while (frame.components[index].id != field[0] || (taken >> index & 1) != 0) {
      if (++index == frame.component_count) {
        return damaged_header;
      }
    }
    taken |= 1U << index;
    blocks += size_t{frame.components[index].horizontal} * frame.components[index].vertical;
    scan.members[i] = {index, static_cast<uint8_t>(field[1] / 16),
                       static_cast<uint8_t>(field[1] % 16)};
    needed |= steps_bit(frame.components[index].table);
    dc_tables |= 1U << field[1] / 16;
    ac_tables |= 1U << field[1] % 16;
  }
  scan.first = scan.low_bit = scan.high_bit = 0;
  scan.last = 63;
  if (header.progressive()) {
    scan.first = field[0];
    scan.last = field[1];
    scan.high_bit = field[2] / 16;
    scan.low_bit = field[2] % 16;
    if (!band_is_valid(scan)) {
      return damaged_header;
    }
  }
  dc_tables = scan.first == 0 && scan.high_bit == 0 ? dc_tables : 0;
  ac_tables = scan.last > 0 ? ac_tables : 0;
  if ((count > 1 && blocks > max_mcu_blocks) || (dc_tables | ac_tables) >> max_tables != 0) {
    return damaged_header;
  }
  if (header.arithmetic()) {
    dc_tables = ac_tables = 0;
  }
  scan.dc_tables = static_cast<uint8_t>(dc_tables);
  scan.ac_tables = static_cast<uint8_t>(ac_tables);
  needed |= dc_tables * dc_bit(0) | ac_tables * ac_bit(0);
  assume_standard_tables(header, needed & ~unsigned{header.defined});
  if ((needed & header.spoiled) != 0) {
    return damaged_header;
  }
  if ((needed & ~unsigned{header.defined}) != 0) {
    return Status::error_missing_table;
  }
  header.phase = Phase::at_scan;
  return Status::ok;
}

}  // namespace fxdct
