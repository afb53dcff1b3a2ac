// Moving 8x8 blocks in and out of two lanes, and quantising. Part of the DSP lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Lines load_rows(const int16_t* block) {
  return make_lines([&](int i) FXDCT_LAMBDA { return Words{dsp::load(block + 8 * i)}; });
}

FXDCT_INLINE void store_rows(int16_t* block, const Lines& rows) {
  for_each_line([&](int i) FXDCT_LAMBDA { dsp::store(block + 8 * i, rows[i].bits); });
}

FXDCT_INLINE Words load_table(const uint16_t* entries) { return {dsp::load(entries)}; }

FXDCT_INLINE Words transposed_line(const Lines (&block)[lines_per_block], int part, int i) {
  Pairs both = zip(block[i / 2][2 * part], block[i / 2][2 * part + 1]);
  return i % 2 == 0 ? both.low : both.high;
}

FXDCT_INLINE Lines transposed(const Lines (&block)[lines_per_block], int part) {
  return make_lines([&](int i) { return transposed_line(block, part, i); });
}

FXDCT_INLINE Lines load_columns(const uint8_t* pixels, ptrdiff_t stride) {
  return make_lines([&](int i) FXDCT_LAMBDA {
    const uint8_t* const at = pixels + i / 4 * 4;
    Pairs both = zip({dsp::load(at)}, {dsp::load(at + stride)});
    const Words two_columns = i % 4 < 2 ? both.low : both.high;
    return i % 2 == 0 ? low_bytes(two_columns) : high_bytes(two_columns);
  });
}

template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t stride, const Lines& columns) {
  const auto two_columns = [&](int i) FXDCT_LAMBDA {
    const Register low = dsp::saturate_signed<8 + count>(columns[i].bits) >> count;
    const Register high = dsp::saturate_signed<8 + count>(columns[i + 1].bits) << (8 - count);
    return Words{dsp::uxtab16(high & 0xFF00FF00, low) ^ 0x80808080};
  };
  const auto store = [&](int i) FXDCT_LAMBDA {
    Pairs rows = zip(two_columns(i), two_columns(i + 2));
    dsp::store(pixels + i, rows.low.bits);
    dsp::store(pixels + stride + i, rows.high.bits);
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

  [[nodiscard]] FXDCT_INLINE Words quantize(Words x, int index) const {
    using Both __attribute__((may_alias, aligned(4))) = uint64_t;
    const uint64_t both = *reinterpret_cast<const Both*>(fractions_ + index);
    return mul_round_q32(x, static_cast<Register>(both), static_cast<Register>(both >> 32));
  }

 private:
  Register fractions_[64];
};

}  // namespace fxdct::FXDCT_BACKEND
