// Lists of values for AVX-512. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Returns a mask of the values that it lists.
template <int half>
FXDCT_INLINE uint32_t list_half(Words top, Words bottom, int16_t* values) {
  static constexpr auto order =
      make_byte_order<64>([](int at) { return 2 * zigzag.natural[32 * half + at / 2] + at % 2; });
  const Words sorted = permute(top, bottom, order);
  const uint32_t listed = _mm512_test_epi16_mask(sorted, sorted) | 1U << 31 * half;
  store_register(values, _mm512_maskz_compress_epi16(listed, sorted));
  return listed;
}

FXDCT_INLINE size_t list_values(const int16_t* block, Words /*back_end*/, unsigned tag,
                                int16_t* values, uint8_t* keys, size_t count) {
  static constexpr auto positions = make_byte_order<128>([](int at) { return at; });
  const Words top = load_register(block);
  const Words bottom = load_register(block + 32);
  const uint32_t front = list_half<0>(top, bottom, values + count);
  const uint32_t back = list_half<1>(top, bottom, values + count + __builtin_popcount(front));
  const uint64_t listed = uint64_t{back} << 32 | front;
  store_register(keys + count,
                 _mm512_maskz_compress_epi8(listed, load_register(positions.index + tag)));
  return count + static_cast<size_t>(__builtin_popcountll(listed));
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
/// 5 bits of its length, each is the code less 2^length, as in the small form of `CodeEntry`.
template <size_t capacity>
class CodeLookup {
 public:
  FXDCT_INLINE explicit CodeLookup(const uint32_t* entries) {
    const auto row = [entries](int i) FXDCT_LAMBDA {
      const __m512i sizes =
          i % 11 == 0 ? _mm512_setr_epi32(0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0, 0, 0)
                      : _mm512_set1_epi32(i % 11);
      const __m512i entry = load_register(entries + ptrdiff_t{16} * i);
      const __m512i length =
          _mm512_sub_epi32(_mm512_and_si512(entry, _mm512_set1_epi32(31)), sizes);
      const __m512i code = _mm512_srlv_epi32(_mm512_srli_epi32(entry, 5), sizes);
      const __m512i less = _mm512_or_si512(code, _mm512_sllv_epi32(_mm512_set1_epi32(-1), length));
      return _mm512_or_si512(_mm512_slli_epi32(less, 5), length);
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
    const Words length = entry & splat(31);
    const Words code = shift_right<5>(entry) + Words(_mm512_sllv_epi16(splat(1), length));
    Pairs halves = zip(Words(_mm512_sllv_epi16(code, sizes)) | bits,
                       _mm512_shldv_epi16(splat(0), code, sizes));
    Pairs lengths = zip(length + sizes, splat(0));
    return {{halves.low.data, halves.high.data}, {lengths.low.data, lengths.high.data}};
  }

 private:
  Words codes_[11];
};

}  // namespace fxdct::FXDCT_BACKEND
