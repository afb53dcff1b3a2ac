// Moving 8x8 blocks in and out of two lanes, and quantising. Part of the DSP lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Lines load_rows(const int16_t* block) {
  return make_lines([&](int i) FXDCT_LAMBDA { return Words{dsp::load(block + 8 * i)}; });
}

FXDCT_INLINE void store_row(int16_t* to, Words row) { dsp::store(to, row.bits); }

FXDCT_INLINE void store_rows(int16_t* block, const Lines& rows) {
  for_each_line([&](int i) FXDCT_LAMBDA { dsp::store(block + 8 * i, rows[i].bits); });
}

FXDCT_INLINE Words load_table(const uint16_t* entries) { return {dsp::load(entries)}; }

FXDCT_INLINE Words transposed_line(const Words* first, int i) {
  Pairs both = zip(first[8 * (i / 2)], first[8 * (i / 2) + 1]);
  return i % 2 == 0 ? both.low : both.high;
}

/// A mask in a register lets one instruction both shift and mask, so the gain costs nothing.
template <int gain>
FXDCT_INLINE Lines load_folded(const uint8_t* pixels, ptrdiff_t stride, Constant<gain> /*gain*/) {
  const Register mask = gain == 1 ? 0x00FF00FF : opaque(Register{0x01FE01FE});
  const uint8_t* const below = opaque(pixels + stride);
  const auto column = [&](int i) FXDCT_LAMBDA {
    const int half = i / 4 * 4;
    Pairs both = zip({dsp::load(pixels + half)}, {dsp::load(below + half)});
    const Words two_columns = i % 4 < 2 ? both.low : both.high;
    if (gain == 1) {
      return i % 2 == 0 ? low_bytes(two_columns) : high_bytes(two_columns);
    }
    return Words{mask & (i % 2 == 0 ? two_columns.bits << 1 : two_columns.bits >> 7)};
  };
  Lines x;
  for_each_line([&](int i) FXDCT_LAMBDA {
    if (i < 4) {
      x[i] = column(i) + column(7 - i);
      x[i + 4] = column(i) - column(7 - i);
    }
  });
  return x;
}

template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t stride, const Lines& columns) {
  const Register mask = count == 0 ? 0x00FF00FF : opaque(Register{0x00FF00FF});
  const auto two_columns = [&](int i) FXDCT_LAMBDA {
    const Register low = dsp::saturate_signed<8 + count>(columns[i].bits) >> count & mask;
    const Register high = dsp::saturate_signed<8 + count>(columns[i + 1].bits) >> count & mask;
    return Words{(low | high << 8) ^ 0x80808080};
  };
  uint8_t* const below = opaque_for_speed(pixels + stride);
  const auto store = [&](int i) FXDCT_LAMBDA {
    Pairs rows = zip(two_columns(i), two_columns(i + 2));
    dsp::store(pixels + i, rows.low.bits);
    dsp::store(below + i, rows.high.bits);
  };
  store(0);
  store(4);
}

FXDCT_INLINE Words toward_zero(Words x, Words amount) {
  return {dsp::difference_or_sum(x.bits, amount.bits)};
}

class __attribute__((may_alias)) Reciprocals {
 public:
  FXDCT_INLINE void set(int index, int multiplier, int shift) {
    fractions_[index] = static_cast<Register>(multiplier) << (16 - shift);
  }

  FXDCT_INLINE void set_quiet_norm(int column, int norm) {
    fractions_[last_row + column] |= lesser(static_cast<Register>(norm) / 8, norm_mask);
  }

  [[nodiscard]] FXDCT_INLINE bool is_quiet(const Words* first, int column) const {
    TwoWords top = load_two_words(first);
    TwoWords squares{dsp::smuad(top.first, top.first), dsp::smuad(top.second, top.second)};
#pragma GCC unroll 3
    for (int i = 8; i < 32; i += 8) {
      TwoWords x = load_two_words(first + i);
      squares = {dsp::smlad(x.first, x.first, squares.first),
                 dsp::smlad(x.second, x.second, squares.second)};
    }
    const auto is_below = [](Register sum, Register fraction) {
      return sum / 64 < (fraction & norm_mask) * (fraction & norm_mask);
    };
    TwoWords norms = load_two_words(fractions_ + last_row + column);
    return is_below(squares.first, norms.first) && is_below(squares.second, norms.second);
  }

  [[nodiscard]] FXDCT_INLINE Words quantize(Words x, int row, int column) const {
    TwoWords both = load_two_words(opaque(fractions_ + column) + 8 * row);
    const Register mask = row == 7 && !optimize_for_size ? ~norm_mask : ~Register{0};
    return mul_round_q32(x, both.first & mask, both.second & mask);
  }

 private:
  /// The shifts of the last row are at most 11, which leaves five bits for an eighth of a norm.
  static constexpr int last_row = 56;
  static constexpr Register norm_mask = 31;

  Register fractions_[64];
};

}  // namespace fxdct::FXDCT_BACKEND
