#include "base/memory.hpp"
#include "jpeg/decode/entropy/scan.hpp"

namespace fxdct {

size_t ScanBytes::refill(size_t at) {
  if (complete) {
    return lesser(at, limit);
  }
  uint8_t* const to = bytes();
  size_t kept = size - at / 8;
  if constexpr (small_memory) {
    copy_bytes(to, to + at / 8, kept);
  } else {
    __builtin_memmove(to, to + at / 8, kept);
  }
  // A callback may block, so it is asked only for what is needed at once.
  const fxdct_source& source = input->source();
  while (kept < room.capacity && input->marker() == 0 &&
         (source.size > 0 || (kept <= room.reserve && input->fill()))) {
    if (input->after_full_byte()) {
      input->seek_marker(1);
      to[kept] = 0xFF;
      kept += input->after_full_byte() || input->marker() != 0 ? 0U : 1U;
    } else {
      const size_t count = lesser(room.capacity - kept, source.size);
      const size_t plain = copy_plain(source.data, count, to + kept);
      input->set_after_full_byte(plain < count);
      input->advance(lesser(plain + 1, count));
      kept += plain;
    }
  }
  size = static_cast<uint16_t>(kept);
  complete = input->marker() != 0;
  if (complete) {
    __builtin_memset(to + kept, 0, room.reserve);
    kept += room.reserve;
  }
  limit = kept >= room.reserve ? 8 * (kept - room.reserve) + 1 : 0;
  return at % 8;
}

}  // namespace fxdct
