// The steps that read each kind of segment.
#pragma once

#include "jpeg/decode/segments/header.hpp"

namespace fxdct {

constexpr unsigned steps_bit(unsigned index) { return 1U << index; }
constexpr unsigned dc_bit(unsigned index) { return 1U << (4 + index); }
constexpr unsigned ac_bit(unsigned index) { return 1U << (8 + index); }

/// `step` is to get the `count` bytes that follow `skipped` others. An error if the segment ends
/// before them.
Status expect(Header& header, SegmentStep* step, size_t count, size_t skipped = 0);

// These start with an empty field, at the beginning of a segment or of its next table.
SegmentStep read_quantization_table;
SegmentStep read_huffman_table;

// These start with as much of the segment as a field holds.
SegmentStep read_frame;
SegmentStep read_scan;

/// For any other segment. It starts with up to `hint_size` bytes: the JFIF segment, or Exif up to
/// its directory.
constexpr size_t hint_size = 14;
SegmentStep read_hints;

/// Whether the field starts with these five bytes.
bool starts_with(const SegmentState& segment, const char* name);

/// Motion JPEG leaves out the Huffman tables and means the typical ones. Defines those that are
/// among the bits of `missing`.
void assume_standard_tables(Header& header, unsigned missing);

}  // namespace fxdct
