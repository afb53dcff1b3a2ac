// Lists of values for AVX-512. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// A block in zigzag order, and a mask of the values to list.
struct SortedBlock {
  Words front;
  Words back;
  uint64_t listed;
};

/// From the first and the last four rows. A block that `waits` to be listed is best off with its
/// mask in a mask register, and one that does not with a general one.
template <bool waits>
FXDCT_INLINE SortedBlock sort_block(Words top, Words bottom) {
  static constexpr auto order =
      make_byte_order<128>([](int at) { return 2 * zigzag.natural[at / 2] + at % 2; });
  // Zeros, but at both ends -32768, which no coefficient is.
  static constexpr auto unlisted =
      make_byte_order<128>([](int at) { return at == 1 || at == 127 ? 128 : 0; });
  const Words front = _mm512_permutex2var_epi8(top, load_register(order.index), bottom);
  const Words back = _mm512_permutex2var_epi8(top, load_register(order.index + 64), bottom);
  const uint32_t in_front = _mm512_cmpneq_epi16_mask(front, load_register(unlisted.index));
  const uint32_t in_back = _mm512_cmpneq_epi16_mask(back, load_register(unlisted.index + 64));
  return {front, back,
          waits ? _mm512_kunpackd(in_back, in_front) : uint64_t{in_back} << 32 | in_front};
}

FXDCT_INLINE size_t list_sorted(const SortedBlock& block, unsigned tag, int16_t* values,
                                uint8_t* keys, size_t count) {
  static constexpr auto positions = make_byte_order<128>([](int at) { return at; });
  const auto in_front = static_cast<uint32_t>(block.listed);
  const auto in_back = static_cast<uint32_t>(block.listed >> 32);
  const Words all = load_register(positions.index + tag);
  // Compressing in place, since Zen 4 and 5 wait for the old result even where they zero it.
  store_register(values + count, _mm512_mask_compress_epi16(block.front, in_front, block.front));
  store_register(values + count + __builtin_popcount(in_front),
                 _mm512_mask_compress_epi16(block.back, in_back, block.back));
  store_register(keys + count, _mm512_mask_compress_epi8(all, block.listed, all));
  return count + static_cast<size_t>(__builtin_popcountll(block.listed));
}

FXDCT_INLINE size_t list_values(const int16_t* block, Words /*back_end*/, unsigned tag,
                                int16_t* values, uint8_t* keys, size_t count) {
  return list_sorted(sort_block<false>(load_register(block), load_register(block + 32)), tag,
                     values, keys, count);
}

/// The size of each value of six bits, in a number that has `first` bits below them.
template <int first>
FXDCT_INLINE Words size_of_six_bits(Words bits) {
  static constexpr auto sizes = make_byte_order<64>(
      [](int x) { return x == 0 ? 0 : first + 32 - __builtin_clz(static_cast<unsigned>(x)); });
  return _mm512_maskz_permutexvar_epi8(0x5555555555555555, bits, load_register(sizes.index));
}

FXDCT_INLINE Two<Words> describe_value(Words value) {
  const Words magnitude = _mm512_abs_epi16(value);
  const Words size = _mm512_max_epi16(size_of_six_bits<0>(magnitude),
                                      size_of_six_bits<6>(shift_right_unsigned<6>(magnitude)));
  return {size,
          _mm512_andnot_si512(_mm512_sllv_epi16(splat(-1), size), value + shift_right<15>(value))};
}

/// Holds all the codes in eleven registers, which is far quicker than gathering them. Above the
/// bits of its length, each is the code less 2^length, as in the small form of `CodeEntry`.
template <size_t capacity, int length_bits>
class CodeLookup {
 public:
  FXDCT_INLINE explicit CodeLookup(const uint32_t* entries) {
    const auto row = [entries](int i) FXDCT_LAMBDA {
      const __m512i sizes =
          i % 11 == 0 ? _mm512_setr_epi32(0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0, 0, 0)
                      : _mm512_set1_epi32(i % 11);
      const __m512i entry = load_register(entries + ptrdiff_t{16} * i);
      const __m512i length =
          _mm512_sub_epi32(_mm512_and_si512(entry, _mm512_set1_epi32(length_mask)), sizes);
      const __m512i code = _mm512_srlv_epi32(_mm512_srli_epi32(entry, length_bits), sizes);
      const __m512i less = _mm512_or_si512(code, _mm512_sllv_epi32(_mm512_set1_epi32(-1), length));
      return _mm512_or_si512(_mm512_slli_epi32(less, length_bits), length);
    };
    static constexpr auto low_words =
        make_byte_order<64>([](int at) { return at / 2 * 4 + at % 2; });
#pragma GCC unroll 11
    for (int i = 0; i < 11; ++i) {
      codes_[i] = permute(row(2 * i), row(2 * i + 1), low_words);
    }
  }

  static FXDCT_INLINE void prepare(const int16_t* /*indices*/, size_t /*count*/) {}

  [[nodiscard]] FXDCT_INLINE Phrases phrases(const int16_t* indices, size_t first, Words sizes,
                                             Words bits) const {
    const Words index = load_register(indices + first);
    const __mmask32 odd_part = _mm512_test_epi16_mask(index, splat(64));
    const auto two_parts = [&](int i) FXDCT_LAMBDA {
      return _mm512_mask_blend_epi16(
          odd_part, _mm512_permutex2var_epi16(codes_[i], index, codes_[i + 1]),
          _mm512_permutex2var_epi16(codes_[i + 2], index, codes_[lesser(i + 3, 10)]));
    };
    const Words entry =
        _mm512_mask_blend_epi16(_mm512_test_epi16_mask(index, splat(256)),
                                _mm512_mask_blend_epi16(_mm512_test_epi16_mask(index, splat(128)),
                                                        two_parts(0), two_parts(4)),
                                two_parts(8));
    const Words length = entry & splat(length_mask);
    const Words code = shift_right<length_bits>(entry) + Words(_mm512_sllv_epi16(splat(1), length));
    Pairs halves = zip(Words(_mm512_sllv_epi16(code, sizes)) | bits,
                       _mm512_shldv_epi16(splat(0), code, sizes));
    Pairs lengths = zip(length + sizes, splat(0));
    return {{halves.low.data, halves.high.data}, {lengths.low.data, lengths.high.data}};
  }

 private:
  static constexpr int length_mask = (1 << length_bits) - 1;

  Words codes_[11];
};

}  // namespace fxdct::FXDCT_BACKEND
