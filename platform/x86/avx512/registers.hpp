// The AVX-512 instructions that xsimd lacks.
#pragma once

// GCC 12 takes the deliberately undefined operands inside its own intrinsics for mistakes.
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include <immintrin.h>
#include <stdint.h>

#include <xsimd/xsimd.hpp>

#include "base/compiler.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 32;
using Words = xsimd::batch<int16_t, xsimd::avx512bw>;
using Longs = xsimd::batch<int32_t, xsimd::avx512bw>;

FXDCT_INLINE Words mul_low(Words a, Words b) { return _mm512_mullo_epi16(a, b); }
FXDCT_INLINE Words mul_high(Words a, Words b) { return _mm512_mulhi_epi16(a, b); }
FXDCT_INLINE Words mul_round_q15(Words a, Words b) { return _mm512_mulhrs_epi16(a, b); }
FXDCT_INLINE Longs mul_add(Words a, Words b) { return _mm512_madd_epi16(a, b); }
FXDCT_INLINE Longs mul_add(Words a, Words b, Longs start) {
  return _mm512_dpwssd_epi32(start, a, b);
}

template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return _mm512_srli_epi16(a, count);
}

/// For lanes of 64 bits.
FXDCT_INLINE __m512i shift_each_left(__m512i a, __m512i counts) {
  return _mm512_sllv_epi64(a, counts);
}

FXDCT_INLINE Words toward_zero(Words x, Words amount) {
  return _mm512_mask_add_epi16(x - amount, _mm512_movepi16_mask(x), x, amount);
}

FXDCT_INLINE Words mul_add_bytes(Words a, Words b) { return _mm512_maddubs_epi16(a, b); }

FXDCT_INLINE Words pack_words(Longs a, Longs b) { return _mm512_packs_epi32(a, b); }
FXDCT_INLINE Words pack_signed_bytes(Words a, Words b) { return _mm512_packs_epi16(a, b); }
FXDCT_INLINE Words pack_unsigned_bytes(Words a, Words b) { return _mm512_packus_epi16(a, b); }
FXDCT_INLINE Words shuffle_bytes(Words a, Words order) { return _mm512_shuffle_epi8(a, order); }

/// Alternates the elements of `bits` bits from the low or high halves of each 128 bits.
template <int bits, bool high>
FXDCT_INLINE Words unpack(Words a, Words b) {
  if constexpr (bits == 8) {
    return high ? _mm512_unpackhi_epi8(a, b) : _mm512_unpacklo_epi8(a, b);
  } else if constexpr (bits == 16) {
    return high ? _mm512_unpackhi_epi16(a, b) : _mm512_unpacklo_epi16(a, b);
  } else if constexpr (bits == 32) {
    return high ? _mm512_unpackhi_epi32(a, b) : _mm512_unpacklo_epi32(a, b);
  } else {
    return high ? _mm512_unpackhi_epi64(a, b) : _mm512_unpacklo_epi64(a, b);
  }
}

FXDCT_INLINE __m128i load_lane(const void* from) {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}
FXDCT_INLINE __m256i load_half(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}
FXDCT_INLINE void store_half(void* to, __m256i a) {
  _mm256_storeu_si256(static_cast<__m256i*>(to), a);
}

FXDCT_INLINE Words load_register(const void* from) { return _mm512_loadu_si512(from); }
FXDCT_INLINE void store_register(void* to, Words a) { _mm512_storeu_si512(to, a); }
FXDCT_INLINE Words load_table(const void* entries) {
  return _mm512_broadcast_i32x4(load_lane(entries));
}

FXDCT_INLINE Words load_bytes(const uint8_t* from) { return _mm512_cvtepu8_epi16(load_half(from)); }
FXDCT_INLINE void store_bytes(uint8_t* to, Words a) { store_half(to, _mm512_cvtepi16_epi8(a)); }

}  // namespace fxdct::FXDCT_BACKEND
