// Two pairs of blocks in an AVX-512 register. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <int gain>
FXDCT_INLINE Lines load_folded_pairs(const uint8_t* const* pairs, ptrdiff_t stride,
                                     Constant<gain> /*gain*/) {
  return fold_rows<gain>([first = pairs[0], last = pairs[1], stride](int i) FXDCT_LAMBDA -> Words {
    Words rows = _mm512_castsi128_si512(load_lane(first + i * stride));
    rows = _mm512_inserti32x4(rows, load_lane(last + i * stride), 1);
    rows = _mm512_inserti32x4(rows, load_lane(first + (i + 1) * stride), 2);
    return _mm512_inserti32x4(rows, load_lane(last + (i + 1) * stride), 3);
  });
}

FXDCT_INLINE Words quantize_pairs(Words x, int row, const Reciprocals& first,
                                  const Reciprocals& last) {
  return first.quantize_with(
      last, x, 8 * row, [](const void* low, const void* high) FXDCT_LAMBDA -> Words {
        return _mm512_mask_broadcast_i32x4(load_table(low), 0xFF00, load_lane(high));
      });
}

template <class Vector>
class SortedBlocks {
 public:
  FXDCT_INLINE explicit SortedBlocks(const Lines& rows) {
    Lines halves;
    transpose_lanes(rows.line, halves.line);
    transpose_lanes(rows.line + 4, halves.line + 4);
    for_each_block([&](int i)
                       FXDCT_LAMBDA { blocks_[i] = sort_block<true>(halves[i], halves[i + 4]); });
  }

  template <class Visit>
  FXDCT_INLINE void list(Visit visit) const {
    for_each_block([&](int i) FXDCT_LAMBDA {
      visit(static_cast<size_t>(i),
            static_cast<int16_t>(_mm_cvtsi128_si32(_mm512_castsi512_si128(blocks_[i].front))),
            [&](unsigned tag, int16_t* values, uint8_t* keys, size_t count)
                FXDCT_LAMBDA { return list_sorted(blocks_[i], tag, values, keys, count); });
    });
  }

 private:
  template <class Visit>
  static FXDCT_INLINE void for_each_block(Visit visit) {
    visit(0), visit(1), visit(2), visit(3);
  }

  SortedBlock blocks_[4];
};

}  // namespace fxdct::FXDCT_BACKEND
