// JPEG's stuffing bytes, for AVX-512. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE uint8_t* stuff_bytes(const uint8_t* from, size_t size, Words /*back_end*/,
                                  uint8_t* to) {
  constexpr uint64_t even_bytes = 0x5555555555555555;
  for (size_t i = 0; i < size; i += 32) {
    // Each byte gets a zero after it, which stays only after 0xFF.
    const Words wide = load_bytes(from + i);
    const uint64_t full = _mm512_cmpeq_epi8_mask(wide, splat(-1));
    const auto used = static_cast<unsigned>(2 * lesser<size_t>(size - i, 32));
    const uint64_t kept = (full << 1 | even_bytes) & UINT64_MAX >> (64 - used);
    const int count = __builtin_popcountll(kept);
    _mm512_mask_storeu_epi8(to, UINT64_MAX >> (64 - count),
                            _mm512_mask_compress_epi8(wide, kept, wide));
    to += count;
  }
  return to;
}

}  // namespace fxdct::FXDCT_BACKEND
