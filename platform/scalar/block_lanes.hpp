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

/// Only back ends that go by parts have this.
FXDCT_INLINE void store_row(int16_t* to, Words row) { *to = static_cast<int16_t>(row.value); }

FXDCT_INLINE void store_rows(int16_t* block, const Lines& rows) {
  for_each_line([&](int i) { block[8 * i] = static_cast<int16_t>(rows[i].value); });
}

/// Part of one row of a table, repeated for each block of the register.
FXDCT_INLINE Words load_table(const uint16_t* entries) { return {*entries}; }

/// With fewer than 8 lanes, a block between its passes is its `Lines` one after another. This is
/// line i of the part of its transpose that begins with the word `first`.
FXDCT_INLINE Words transposed_line(const Words* first, int i) { return first[8 * i]; }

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
    entries_[index % 8][index / 8] = {static_cast<uint16_t>(multiplier),
                                      static_cast<uint8_t>(15 + shift), 0};
  }

  /// Only back ends with fewer than 8 lanes have these two. A norm is set after the multipliers,
  /// and may be rounded down.
  FXDCT_INLINE void set_quiet_norm(int column, int norm) {
    entries_[column][0].quiet_norm = static_cast<uint8_t>(lesser(norm, 255));
  }

  /// Whether each of the `lane_count` columns from `column` on, at the word `first`, has less than
  /// its quiet norm.
  [[nodiscard]] FXDCT_INLINE bool is_quiet(const Words* first, int column) const {
    Words squares = splat(0);
    for_each_line([&](int row) { squares = squares + mul_low(first[8 * row], first[8 * row]); });
    return squares.value < entries_[column][0].quiet_norm * entries_[column][0].quiet_norm;
  }

  [[nodiscard]] FXDCT_INLINE Words quantize(Words x, int row, int column) const {
    const Entry& entry = entries_[column][row];
    return {((mul_low(x, splat(entry.multiplier)).value >> entry.shift) + 1) >> 1};
  }

 private:
  struct Entry {
    uint16_t multiplier;
    uint8_t shift;
    uint8_t quiet_norm;
  } entries_[8][8];  ///< by columns, which a Cortex-M0 reaches from one pointer
};

}  // namespace fxdct::FXDCT_BACKEND
