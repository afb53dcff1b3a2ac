// What AVX2 and AVX-512 share for listing values straight from the quantiser. A register there
// holds one or two pairs of blocks, and each pair has its own place and its own table.
//
// `load_folded_pairs(pairs, stride, gain)` is `load_folded` for the 16 columns at each pointer.
//
// `quantize_pairs(x, row, first, last)` takes the tables of the first pair and of the last.
//
// `SortedBlocks` puts quantised rows in zigzag order. Its `list` calls `visit(i, dc, append)` for
// each block in turn, and `append(tag, values, keys, count)` then does what `list_values` does.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Puts a row of each block of `second` beside that of `first`, for a register of both. The pairs
/// go to `even` and `odd` by turns.
FXDCT_INLINE void pair_blocks(Words /*back_end*/, const uint8_t* first, const uint8_t* second,
                              uint8_t* even, uint8_t* odd) {
  Pairs both = interleave<64>(load_register(first), load_register(second));
  store_register(even, both.low);
  store_register(odd, both.high);
}

}  // namespace fxdct::FXDCT_BACKEND
