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

/// Adds what row `row` has of the sixteen zigzag positions from 16 `quarter` on.
template <int quarter, int row>
FXDCT_INLINE Words add_row(Words sorted, const Lines& rows) {
  constexpr int first_rows[] = {0, 0, 1, 3};
  constexpr int last_rows[] = {4, 6, 7, 7};
  if constexpr (row < first_rows[quarter] || row > last_rows[quarter]) {
    return sorted;
  } else {
    static constexpr auto order = make_byte_order<32>([](int at) {
      const int index = zigzag.natural[16 * quarter + at / 2];
      return index / 8 == row ? 2 * (index % 8) + at % 2 : -1;
    });
    return sorted | shuffle_bytes(rows[row], load_register(order.index));
  }
}

template <int quarter, int... all>
FXDCT_INLINE Words sort_quarter(const Lines& rows, Sequence<all...> /*all*/) {
  Words sorted = splat(0);
  ((sorted = add_row<quarter, all>(sorted, rows)), ...);
  return sorted;
}

template <int half>
FXDCT_INLINE size_t list_half(const Lines& rows, uint64_t tags, int16_t* values, uint8_t* keys,
                              size_t count) {
  const Words front = sort_quarter<2 * half>(rows, CountUp<8>{});
  const Words back = sort_quarter<2 * half + 1>(rows, CountUp<8>{});
  const Words zeros = _mm256_cmpeq_epi8(pack_signed_bytes(front, back), splat(0));
  // Packing has exchanged the second and third byte.
  const uint32_t listed = ~static_cast<uint32_t>(_mm256_movemask_epi8(zeros)) | 1U << 31 * half;
  const auto list_eight = [&](__m128i eight, int byte, uint64_t first) FXDCT_LAMBDA {
    const size_t pattern = listed >> 8 * byte & 255;
    store_lane(values + count,
               _mm_shuffle_epi8(eight, load_lane(compress_orders.index + 16 * pattern)));
    uint64_t places = 0;
    __builtin_memcpy(&places, set_bits.index + 8 * pattern, sizeof places);
    places += tags + (32 * half + first) * (UINT64_MAX / 255);
    __builtin_memcpy(keys + count, &places, sizeof places);
    count += static_cast<size_t>(__builtin_popcountll(pattern));
  };
  list_eight(_mm256_castsi256_si128(front), 0, 0);
  list_eight(_mm256_extracti128_si256(front, 1), 2, 8);
  list_eight(_mm256_castsi256_si128(back), 1, 16);
  list_eight(_mm256_extracti128_si256(back, 1), 3, 24);
  return count;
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
  const uint64_t tags = tag * (UINT64_MAX / 255);
  count = list_half<0>(rows, tags, values, keys, count);
  if (!ends_early) {
    return list_half<1>(rows, tags, values, keys, count);
  }
  values[count] = 0;
  keys[count] = static_cast<uint8_t>(tag + 63);
  return count + 1;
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
template <size_t capacity>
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
    Pairs wide = zip(bits, splat(0));
    return {{Longs(_mm256_srli_epi32(low, 5)) | Longs(wide.low.data),
             Longs(_mm256_srli_epi32(high, 5)) | Longs(wide.high.data)},
            {low & Longs(31), high & Longs(31)}};
  }

 private:
  const uint32_t* entries_;
  alignas(32) uint32_t found_[capacity];
};

}  // namespace fxdct::FXDCT_BACKEND
