// JPEG's stuffing bytes, for AVX2. Part of its lanes.hpp.
#pragma once

#include "bits.hpp"

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE uint8_t* stuff_bytes(const uint8_t* from, size_t size, Words /*back_end*/,
                                  uint8_t* to) {
  const uint8_t* const end = from + size;
  // After each 0xFF the next 32 bytes are copied again, one place further on.
  for (; end - from >= 64; from += 32, to += 32) {
    const Words bytes = load_register(from);
    store_register(to, bytes);
    auto full = static_cast<uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, splat(-1))));
    for (; full != 0; full &= full - 1) {
      const int after = __builtin_ctz(full) + 1;
      to[after] = 0;
      ++to;
      store_register(to + after, load_register(from + after));
    }
  }
  for (; from != end; from += word_bytes) {
    const Word word = load_any_order(from);
    if (FXDCT_LIKELY(!has_full_byte(word))) {
      store_any_order(to, word);
      to += word_bytes;
      continue;
    }
    for (int i = 0; i < word_bytes; ++i) {
      to[0] = from[i];
      to[1] = 0;
      to += from[i] == 0xFF ? 2 : 1;
    }
  }
  return to;
}

}  // namespace fxdct::FXDCT_BACKEND
