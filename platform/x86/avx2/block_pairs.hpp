// A pair of blocks in an AVX2 register. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <int gain>
FXDCT_INLINE Lines load_folded_pairs(const uint8_t* const* pairs, ptrdiff_t stride,
                                     Constant<gain> times) {
  return load_folded(pairs[0], stride, times);
}

FXDCT_INLINE Words quantize_pairs(Words x, int row, const Reciprocals& first,
                                  const Reciprocals& /*last*/) {
  return first.quantize(x, row, 0);
}

/// One shuffle serves both blocks. As in `list_values`, empty second halves are skipped.
template <class Vector>
class SortedBlocks {
 public:
  FXDCT_INLINE explicit SortedBlocks(const Lines& rows) : rows_(rows) {
    static constexpr auto masks = make_byte_order<8 * 32>(
        [](int at) { return zigzag.position[at / 32 * 8 + at / 2 % 8] >= 32 ? -1 : 0; });
    // The first row is all in the first half, and the last in the second.
    Words any = rows[7];
    for_each_line([&](ptrdiff_t i) FXDCT_LAMBDA {
      if (i % 7 != 0) {
        any = any | (rows.line[i] & load_register(masks.index + 32 * i));
      }
    });
    end_early_ = _mm256_testz_si256(any, any) != 0;
    sort_quarter<0>();
    sort_quarter<1>();
    listed_[0] |= 0x00010001;
  }

  template <class Visit>
  FXDCT_INLINE void list(Visit visit) {
    if (end_early_) {
      list_block<0, 4>(visit);
      list_block<1, 4>(visit);
    } else {
      sort_quarter<2>();
      sort_quarter<3>();
      listed_[3] |= 0x80008000;
      list_block<0, 8>(visit);
      list_block<1, 8>(visit);
    }
  }

 private:
  template <int quarter>
  FXDCT_INLINE void sort_quarter() {
    sorted_[2 * quarter] = sort_positions<16 * quarter, 8>(rows_, CountUp<8>{});
    sorted_[2 * quarter + 1] = sort_positions<16 * quarter + 8, 8>(rows_, CountUp<8>{});
    listed_[quarter] = nonzero_bits(sorted_[2 * quarter], sorted_[2 * quarter + 1]);
  }

  template <int block, int eighths, class Visit>
  FXDCT_INLINE void list_block(Visit visit) const {
    visit(block, static_cast<int16_t>(_mm_cvtsi128_si32(lane_of<block>(sorted_[0]))),
          [this](unsigned tag, int16_t* values, uint8_t* keys, size_t count) FXDCT_LAMBDA {
            for_each_line([&](int i) FXDCT_LAMBDA {
              if (i < eighths) {
                count = list_eight(lane_of<block>(sorted_[i]),
                                   listed_[i / 2] >> (16 * block + 8 * (i % 2)), 8 * i, tag, values,
                                   keys, count);
              }
            });
            return eighths == 8 ? count : list_end(tag, values, keys, count);
          });
  }

  Lines rows_;
  Lines sorted_;        ///< eight positions of both blocks in each line
  uint32_t listed_[4];  ///< sixteen positions of the first block, and then of the second
  bool end_early_;
};

}  // namespace fxdct::FXDCT_BACKEND
