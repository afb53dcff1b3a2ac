// The AVX2 instructions that xsimd lacks.
#pragma once

#include <immintrin.h>
#include <stdint.h>

#include <xsimd/xsimd.hpp>

#include "base/compiler.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 16;
using Words = xsimd::batch<int16_t, xsimd::avx2>;
using Longs = xsimd::batch<int32_t, xsimd::avx2>;

FXDCT_INLINE Words mul_low(Words a, Words b) { return _mm256_mullo_epi16(a, b); }
FXDCT_INLINE Words mul_high(Words a, Words b) { return _mm256_mulhi_epi16(a, b); }
FXDCT_INLINE Words mul_round_q15(Words a, Words b) { return _mm256_mulhrs_epi16(a, b); }
FXDCT_INLINE Longs mul_add(Words a, Words b) { return _mm256_madd_epi16(a, b); }
FXDCT_INLINE Longs mul_add(Words a, Words b, Longs start) { return start + mul_add(a, b); }

template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return _mm256_srli_epi16(a, count);
}

/// For lanes of 64 bits.
FXDCT_INLINE __m256i shift_each_left(__m256i a, __m256i counts) {
  return _mm256_sllv_epi64(a, counts);
}

FXDCT_INLINE Words toward_zero(Words x, Words amount) {
  return x - Words(_mm256_sign_epi16(amount, x));
}

FXDCT_INLINE Words mul_add_bytes(Words a, Words b) { return _mm256_maddubs_epi16(a, b); }

FXDCT_INLINE Words pack_words(Longs a, Longs b) { return _mm256_packs_epi32(a, b); }
FXDCT_INLINE Words pack_signed_bytes(Words a, Words b) { return _mm256_packs_epi16(a, b); }
FXDCT_INLINE Words pack_unsigned_bytes(Words a, Words b) { return _mm256_packus_epi16(a, b); }
FXDCT_INLINE Words shuffle_bytes(Words a, Words order) { return _mm256_shuffle_epi8(a, order); }

/// Alternates the elements of `bits` bits from the low or high halves of each 128 bits.
template <int bits, bool high>
FXDCT_INLINE Words unpack(Words a, Words b) {
  if constexpr (bits == 8) {
    return high ? _mm256_unpackhi_epi8(a, b) : _mm256_unpacklo_epi8(a, b);
  } else if constexpr (bits == 16) {
    return high ? _mm256_unpackhi_epi16(a, b) : _mm256_unpacklo_epi16(a, b);
  } else if constexpr (bits == 32) {
    return high ? _mm256_unpackhi_epi32(a, b) : _mm256_unpacklo_epi32(a, b);
  } else {
    return high ? _mm256_unpackhi_epi64(a, b) : _mm256_unpacklo_epi64(a, b);
  }
}

FXDCT_INLINE __m128i load_lane(const void* from) {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}
FXDCT_INLINE void store_lane(void* to, __m128i a) {
  _mm_storeu_si128(static_cast<__m128i*>(to), a);
}

FXDCT_INLINE Words load_register(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}
FXDCT_INLINE void store_register(void* to, Words a) {
  _mm256_storeu_si256(static_cast<__m256i*>(to), a);
}
FXDCT_INLINE Words load_table(const void* entries) {
  return _mm256_broadcastsi128_si256(load_lane(entries));
}

FXDCT_INLINE Words gather_lanes(const void* from, ptrdiff_t stride) {
  return _mm256_inserti128_si256(_mm256_castsi128_si256(load_lane(from)),
                                 load_lane(static_cast<const char*>(from) + stride), 1);
}

FXDCT_INLINE void scatter_lanes(void* to, ptrdiff_t stride, Words a) {
  store_lane(to, _mm256_castsi256_si128(a));
  store_lane(static_cast<char*>(to) + stride, _mm256_extracti128_si256(a, 1));
}

FXDCT_INLINE Words load_bytes(const uint8_t* from) { return _mm256_cvtepu8_epi16(load_lane(from)); }

FXDCT_INLINE void store_bytes(uint8_t* to, Words a) {
  store_lane(to, _mm_packus_epi16(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1)));
}

FXDCT_INLINE void store_halves(uint8_t* low, uint8_t* high, Words bytes) {
  const __m256i sorted = _mm256_permute4x64_epi64(bytes, 0xD8);
  store_lane(low, _mm256_castsi256_si128(sorted));
  store_lane(high, _mm256_extracti128_si256(sorted, 1));
}

}  // namespace fxdct::FXDCT_BACKEND
