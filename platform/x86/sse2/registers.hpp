// The SSE2 instructions that xsimd lacks.
#pragma once

#include <immintrin.h>
#include <stdint.h>

#include <xsimd/xsimd.hpp>

#include "base/compiler.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr int lane_count = 8;
using Words = xsimd::batch<int16_t, xsimd::sse2>;
using Longs = xsimd::batch<int32_t, xsimd::sse2>;

FXDCT_INLINE Words mul_low(Words a, Words b) { return _mm_mullo_epi16(a, b); }
FXDCT_INLINE Words mul_high(Words a, Words b) { return _mm_mulhi_epi16(a, b); }

/// SSSE3's pmulhrsw, for |b| <= 2^14 and |a| < 2^14: the top bit of the low half rounds the high
/// one.
FXDCT_INLINE Words mul_round_q15(Words a, Words b) {
  const Words twice = a + a;
  return mul_high(twice, b) + Words(_mm_srli_epi16(mul_low(twice, b), 15));
}

FXDCT_INLINE Longs mul_add(Words a, Words b) { return _mm_madd_epi16(a, b); }
FXDCT_INLINE Longs mul_add(Words a, Words b, Longs start) { return start + mul_add(a, b); }

template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return _mm_srli_epi16(a, count);
}

FXDCT_INLINE Words pack_words(Longs a, Longs b) { return _mm_packs_epi32(a, b); }
FXDCT_INLINE Words pack_signed_bytes(Words a, Words b) { return _mm_packs_epi16(a, b); }
FXDCT_INLINE Words pack_unsigned_bytes(Words a, Words b) { return _mm_packus_epi16(a, b); }

/// Alternates the elements of `bits` bits from the low or high halves of each 128 bits.
template <int bits, bool high>
FXDCT_INLINE Words unpack(Words a, Words b) {
  if constexpr (bits == 8) {
    return high ? _mm_unpackhi_epi8(a, b) : _mm_unpacklo_epi8(a, b);
  } else if constexpr (bits == 16) {
    return high ? _mm_unpackhi_epi16(a, b) : _mm_unpacklo_epi16(a, b);
  } else if constexpr (bits == 32) {
    return high ? _mm_unpackhi_epi32(a, b) : _mm_unpacklo_epi32(a, b);
  } else {
    return high ? _mm_unpackhi_epi64(a, b) : _mm_unpacklo_epi64(a, b);
  }
}

FXDCT_INLINE Words load_register(const void* from) {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}
FXDCT_INLINE void store_register(void* to, Words a) {
  _mm_storeu_si128(static_cast<__m128i*>(to), a);
}
FXDCT_INLINE Words load_table(const void* entries) { return load_register(entries); }

FXDCT_INLINE Words gather_lanes(const void* from, ptrdiff_t /*stride*/) {
  return load_register(from);
}
FXDCT_INLINE void scatter_lanes(void* to, ptrdiff_t /*stride*/, Words a) { store_register(to, a); }

FXDCT_INLINE Words load_bytes(const uint8_t* from) {
  return _mm_unpacklo_epi8(_mm_loadl_epi64(reinterpret_cast<const __m128i*>(from)),
                           _mm_setzero_si128());
}

FXDCT_INLINE void store_bytes(uint8_t* to, Words a) {
  _mm_storel_epi64(reinterpret_cast<__m128i*>(to), _mm_packus_epi16(a, a));
}

FXDCT_INLINE void store_halves(uint8_t* low, uint8_t* high, Words bytes) {
  _mm_storel_epi64(reinterpret_cast<__m128i*>(low), bytes);
  _mm_storeh_pi(reinterpret_cast<__m64*>(high), _mm_castsi128_ps(bytes));
}

}  // namespace fxdct::FXDCT_BACKEND
