// Block smoothing: while a progressive file is incomplete, the lowest frequencies that are missing
// are estimated from the DC values of neighbouring blocks. T.81 annex K.8 has the idea. These calls
// give exactly the blocks of libjpeg-turbo 2.1.5's `djpeg`, if the caller keeps these rules.
//
// When. Smoothing is on for a progressive frame if every component `allows_smoothing` and any
// `wants_smoothing`, also one that the output leaves out. It then applies to all components, just
// before the inverse DCT, at every scale. Ask with the bits as of the last scan header that was
// read, however little of that scan's data followed.
//
// Neighbours. They are the values as decoded, never smoothed ones, from the places that
// `smoothing_column` and `smoothing_row` give. Blocks that only pad an MCU are never among them.
// libjpeg-turbo 3.2 differs only in those places. A crop moves no edge here, so
// that it is a part of the whole picture; `djpeg -crop` differs from that near its sides.
//
// A last scan that is cut. Rows of the frame's MCUs, up to and including the one in which the data
// ran out, use the bits above; that is row 0 for a scan with no data. Rows below it use, for each
// component, positions 1 to 9 as they stood before the last scan that held that component, even if
// that scan was whole or held only DC. Position 0 stays as it is. A component whose only scan is
// the file's first is not smoothed in those rows, unless that is the scan that was cut.
#pragma once

#include <stdint.h>

namespace fxdct {

/// Smoothing concerns zigzag positions 0 to 9.
constexpr int smoothed_count = 10;

/// For each of those positions, the lowest bit received so far: the Al of the last scan that held
/// it, or -1 before any.
using LowestBits = int8_t[smoothed_count];

/// The quantised DC values around a block, by row and then column. Its own is in the middle.
using DcNeighbours = int16_t[5][5];

/// Whether a component allows smoothing: some of its DC has come, and none of the ten steps is 0.
bool allows_smoothing(const uint16_t* steps, const LowestBits& lowest_bits);

/// Whether a component lacks any bit of positions 1 to 9.
bool wants_smoothing(const LowestBits& lowest_bits);

/// The block column that stands `offset` columns from `column`, for an offset of -2..2, where
/// `columns` of them touch the component's samples. It clamps, except that a component two blocks
/// wide repeats its first column on the right.
int smoothing_column(int column, int offset, int columns);

/// The same for rows, `factor` of which make an MCU. It clamps, and in the first two and the last
/// two rows of MCUs it also takes a nearer row for some that lie in another MCU.
int smoothing_row(int row, int offset, int rows, int factor);

/// Copies `block` to `smoothed`, which may be the same, with estimates for what is missing. Blocks
/// and steps are in natural order. Any values are safe; where a step is 0, nothing is estimated.
void smooth_block(const DcNeighbours& dc, const uint16_t* steps, const LowestBits& lowest_bits,
                  const int16_t* block, int16_t* smoothed);

}  // namespace fxdct
