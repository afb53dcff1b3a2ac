// Lists of values for AVX2. Part of its lanes.hpp.
#pragma once

#include "bits.hpp"

namespace fxdct::FXDCT_BACKEND {

/// For each pattern of eight bits, the shuffle that moves the words with a set bit to the front.
inline constexpr auto compress_orders = make_byte_order<256 * 16>([](int at) {
  int pattern = at / 16;
  for (int before = at % 16 / 2; before > 0; --before) {
    pattern &= pattern - 1;
  }
  return pattern == 0 ? -1 : 2 * __builtin_ctz(static_cast<unsigned>(pattern)) + at % 2;
});

/// The same as byte indices.
inline constexpr auto set_bits =
    make_byte_order<256 * 8>([](int at) { return compress_orders.index[2 * at] / 2 % 8; });

constexpr bool row_has_positions(int row, int first, int count) {
  bool has = false;
  for (int at = first; at < first + count; ++at) {
    has = has || zigzag.natural[at] / 8 == row;
  }
  return has;
}

/// Adds what row `row` has of `count` zigzag positions: 16 of one block, or 8 of each of two.
template <int first, int count, int row>
FXDCT_INLINE Words add_row(Words sorted, const Lines& rows) {
  if constexpr (row_has_positions(row, first, count)) {
    static constexpr auto order = make_byte_order<32>([](int at) {
      const int index = zigzag.natural[first + at / 2 % count];
      return index / 8 == row ? 2 * (index % 8) + at % 2 : -1;
    });
    return sorted | shuffle_bytes(rows[row], load_register(order.index));
  } else {
    return sorted;
  }
}

template <int first, int count, int... all>
FXDCT_INLINE Words sort_positions(const Lines& rows, Sequence<all...> /*all*/) {
  Words sorted = splat(0);
  ((sorted = add_row<first, count, all>(sorted, rows)), ...);
  return sorted;
}

/// A byte for each 128 bits: the low ones of `a` and `b`, and then the high ones.
FXDCT_INLINE uint32_t nonzero_bits(Words a, Words b) {
  const Words zeros = _mm256_cmpeq_epi8(pack_signed_bytes(a, b), splat(0));
  return ~static_cast<uint32_t>(_mm256_movemask_epi8(zeros));
}

template <int lane>
FXDCT_INLINE __m128i lane_of(Words a) {
  return lane == 0 ? _mm256_castsi256_si128(a) : _mm256_extracti128_si256(a, 1);
}

/// Of the eight positions from `first` on, appends those that the low byte of `listed` names.
FXDCT_INLINE size_t list_eight(__m128i eight, uint32_t listed, int first, unsigned tag,
                               int16_t* values, uint8_t* keys, size_t count) {
  constexpr uint64_t each_byte = UINT64_MAX / 255;
  const size_t pattern = listed & 255;
  store_lane(values + count,
             _mm_shuffle_epi8(eight, load_lane(compress_orders.index + 16 * pattern)));
  uint64_t places = 0;
  __builtin_memcpy(&places, set_bits.index + 8 * pattern, sizeof places);
  places += tag * each_byte + static_cast<uint64_t>(first) * each_byte;
  __builtin_memcpy(keys + count, &places, sizeof places);
  return count + static_cast<size_t>(__builtin_popcountll(pattern));
}

/// Stands for a second half that is all zeros.
FXDCT_INLINE size_t list_end(unsigned tag, int16_t* values, uint8_t* keys, size_t count) {
  values[count] = 0;
  keys[count] = static_cast<uint8_t>(tag + 63);
  return count + 1;
}

template <int half>
FXDCT_INLINE size_t list_half(const Lines& rows, unsigned tag, int16_t* values, uint8_t* keys,
                              size_t count) {
  constexpr int first = 32 * half;
  const Words front = sort_positions<first, 16>(rows, CountUp<8>{});
  const Words back = sort_positions<first + 16, 16>(rows, CountUp<8>{});
  const uint32_t listed = nonzero_bits(front, back) | 1U << 31 * half;
  count = list_eight(lane_of<0>(front), listed, first, tag, values, keys, count);
  count = list_eight(lane_of<1>(front), listed >> 16, first + 8, tag, values, keys, count);
  count = list_eight(lane_of<0>(back), listed >> 8, first + 16, tag, values, keys, count);
  return list_eight(lane_of<1>(back), listed >> 24, first + 24, tag, values, keys, count);
}

FXDCT_INLINE bool second_half_is_zero(const int16_t* block) {
  static constexpr auto masks =
      make_byte_order<128>([](int at) { return zigzag.position[at / 2] >= 32 ? -1 : 0; });
  const auto two_rows = [block](ptrdiff_t i) FXDCT_LAMBDA {
    return load_register(block + 16 * i) & load_register(masks.index + 32 * i);
  };
  const Words any = two_rows(0) | two_rows(1) | two_rows(2) | two_rows(3);
  return _mm256_testz_si256(any, any) != 0;
}

/// Most blocks of a photograph end in their first half. Skipping the second saves more than the
/// wrong predictions cost.
FXDCT_INLINE size_t list_values(const int16_t* block, Words /*back_end*/, unsigned tag,
                                int16_t* values, uint8_t* keys, size_t count) {
  const bool ends_early = second_half_is_zero(block);
  Lines rows = make_lines([&](ptrdiff_t i) { return load_table(block + 8 * i); });
  count = list_half<0>(rows, tag, values, keys, count);
  return ends_early ? list_end(tag, values, keys, count)
                    : list_half<1>(rows, tag, values, keys, count);
}

/// The size of each value of four bits, in a number that has `first` bits below them.
template <int first>
FXDCT_INLINE Words size_of_four_bits(Words magnitude) {
  static constexpr auto sizes = make_byte_order<16>(
      [](int x) { return x == 0 ? 0 : first + 32 - __builtin_clz(static_cast<unsigned>(x)); });
  const Words bits = shift_right_unsigned<first>(magnitude);
  return shuffle_bytes(load_table(sizes.index), first == 8 ? bits : bits & splat(15));
}

FXDCT_INLINE Two<Words> describe_value(Words value) {
  static constexpr auto masks = make_byte_order<16>([](int size) { return (1 << size) - 1; });
  const Words magnitude = _mm256_abs_epi16(value);
  const Words size =
      xsimd::max(xsimd::max(size_of_four_bits<0>(magnitude), size_of_four_bits<4>(magnitude)),
                 size_of_four_bits<8>(magnitude));
  // The high byte looks up the size less 8, and gets zero if that is negative.
  const Words both_sizes = size + shift_left<8>(size - splat(8));
  return {size,
          (value + shift_right<15>(value)) & shuffle_bytes(load_table(masks.index), both_sizes)};
}

/// Copies the entries one by one. Gathering them is slower on many CPUs, and quicker on few.
template <size_t capacity, int length_bits>
class CodeLookup {
 public:
  FXDCT_INLINE explicit CodeLookup(const uint32_t* entries) : entries_(entries) {}

  FXDCT_INLINE void prepare(const int16_t* indices, size_t count) {
    for (size_t i = 0; i < round_up<size_t>(count, lane_count); i += 8) {
      for_each_line([&](size_t k) FXDCT_LAMBDA {
        found_[i + k] = opaque(entries_[static_cast<uint16_t>(indices[i + k])]);
      });
    }
  }

  [[nodiscard]] FXDCT_INLINE Phrases phrases(const int16_t* /*indices*/, size_t first,
                                             Words /*sizes*/, Words bits) const {
    const Longs low = gather_lanes(found_ + first, 32).data;
    const Longs high = gather_lanes(found_ + first + 4, 32).data;
    const Longs length_mask((1 << length_bits) - 1);
    Pairs wide = zip(bits, splat(0));
    return {{Longs(_mm256_srli_epi32(low, length_bits)) | Longs(wide.low.data),
             Longs(_mm256_srli_epi32(high, length_bits)) | Longs(wide.high.data)},
            {low & length_mask, high & length_mask}};
  }

 private:
  const uint32_t* entries_;
  alignas(32) uint32_t found_[capacity];
};

}  // namespace fxdct::FXDCT_BACKEND
