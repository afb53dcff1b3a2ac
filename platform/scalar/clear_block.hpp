// For back ends with no vector store.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// For a block that is aligned to 4 bytes.
FXDCT_INLINE void clear_block(std::int16_t* block) {
  using Pair __attribute__((may_alias)) = std::uint32_t;
  for_each_line([&](std::ptrdiff_t i) {
    auto* const row = reinterpret_cast<Pair*>(block + 8 * i);
    row[0] = row[1] = row[2] = row[3] = 0;
  });
}

}  // namespace fxdct::FXDCT_BACKEND
