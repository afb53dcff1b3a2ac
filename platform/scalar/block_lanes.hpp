// Moving 8x8 blocks in and out of lanes, and quantising. Part of scalar/lanes.hpp.
//
// With fewer than 8 lanes, `Lines` covers `lane_count` rows or columns of a block. With 8 or more,
// it covers whole blocks that are neighbours in the picture, one in each 128 bits.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Line i is row i of the values, starting at the column that `block` points to.
FXDCT_INLINE Lines load_rows(const int16_t* block) {
  return make_lines([&](int i) { return Words{block[8 * i]}; });
}

FXDCT_INLINE void store_rows(int16_t* block, const Lines& rows) {
  for_each_line([&](int i) { block[8 * i] = static_cast<int16_t>(rows[i].value); });
}

/// Part of one row of a table, repeated for each block of the register.
FXDCT_INLINE Words load_table(const uint16_t* entries) { return {*entries}; }

/// Part `part` of the transposed block. With fewer than 8 lanes, a single line can be had too.
FXDCT_INLINE Words transposed_line(const Lines (&block)[lines_per_block], int part, int i) {
  return block[i][part];
}

FXDCT_INLINE Lines transposed(const Lines (&block)[lines_per_block], int part) {
  return make_lines([&](int i) { return transposed_line(block, part, i); });
}

/// Line i is column i of the pixels, starting at the row that `pixels` points to.
FXDCT_INLINE Lines load_columns(const uint8_t* pixels, ptrdiff_t /*stride*/) {
  return make_lines([&](int i) { return Words{pixels[i]}; });
}

/// Stores each lane shifted right by `count`, level-shifted and clamped to a byte.
template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t /*stride*/, const Lines& columns) {
  for_each_line([&](int i) {
    pixels[i] = static_cast<uint8_t>(clamp_byte(shift_right<count>(columns[i])).value);
  });
}

/// x + `amount` where x is negative, and else x - `amount`. For x from 0 to `amount`, a back end
/// may give another value within twice `amount` of zero.
FXDCT_INLINE Words toward_zero(Words x, Words amount) {
  const int sign = x.value >> 31;
  return {x.value - ((amount.value ^ sign) - sign)};
}

/// For each of 64 coefficients, floor(x multiplier / 2^(16 + shift) + 1/2), with a multiplier in
/// 2^14..2^15 - 1 and a shift in 1..12. A back end lays them out as it likes, in 256 bytes.
class __attribute__((may_alias)) Reciprocals {
 public:
  FXDCT_INLINE void set(int index, int multiplier, int shift) {
    entries_[index] = {static_cast<uint16_t>(multiplier), static_cast<uint16_t>(15 + shift)};
  }

  [[nodiscard]] FXDCT_INLINE Words quantize(Words x, int index) const {
    const Entry& entry = entries_[index];
    return {((mul_low(x, splat(entry.multiplier)).value >> entry.shift) + 1) >> 1};
  }

 private:
  struct Entry {
    uint16_t multiplier;
    uint16_t shift;
  } entries_[64];
};

}  // namespace fxdct::FXDCT_BACKEND
