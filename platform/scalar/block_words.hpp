// Whole blocks for back ends with no vectors, several coefficients at a time.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// For a block that is aligned to 4 bytes.
FXDCT_INLINE void clear_block(int16_t* block) {
  using Four __attribute__((may_alias, aligned(4))) = uint64_t;
  auto* const fours = reinterpret_cast<Four*>(block);
  if constexpr (optimize_for_size) {
    for (int i = 0; i < 16; i += 4) {
      fours[i] = fours[i + 1] = fours[i + 2] = fours[i + 3] = 0;
    }
  } else {
    for_each_line([&](ptrdiff_t i) { fours[2 * i] = fours[2 * i + 1] = 0; });
  }
}

/// 1, 2, 4 or 8, such that no later column has a coefficient.
FXDCT_INLINE int used_columns(const int16_t* block) {
  using Two __attribute__((may_alias)) = uint32_t;
  if (reinterpret_cast<uintptr_t>(block) % alignof(Two) != 0) {
    return 8;
  }
  uint32_t right = 0;
  for_each_line([&](ptrdiff_t row) {
    TwoWords both = load_two_words(block + 8 * row + 4);
    right = opaque(right | both.first | both.second);
  });
  if (right != 0) {
    return 8;
  }
  uint32_t second = 0;
  for_each_line([&](ptrdiff_t row) { second |= reinterpret_cast<const Two*>(block)[4 * row + 1]; });
  if (second != 0) {
    return 4;
  }
  for_each_line([&](ptrdiff_t row) { second |= static_cast<uint16_t>(block[8 * row + 1]); });
  return second != 0 ? 2 : 1;
}

}  // namespace fxdct::FXDCT_BACKEND
