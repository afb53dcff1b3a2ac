#include "jpeg/decode/scan_bytes.hpp"

#include "base/memory.hpp"

namespace fxdct {
namespace {

/// Copies up to `count` bytes and stops before a 0xFF. Returns how many.
FXDCT_INLINE size_t copy_plain(const uint8_t* from, size_t count, uint8_t* to) {
  size_t done = 0;
  if constexpr (!optimize_for_size) {
    for (; done + word_bytes <= count; done += word_bytes) {
      const Word word = load_big_endian(from + done);
      if (has_full_byte(word)) {
        break;
      }
      store_big_endian(to + done, word);
    }
  }
  for (; done < count && from[done] != 0xFF; ++done) {
    to[done] = from[done];
  }
  return done;
}

}  // namespace

void ScanBytes::begin() {
  size = 0;
  complete = false;
  position = refill(0);
}

size_t ScanBytes::refill(size_t at) {
  if (complete) {
    return limit + 1;
  }
  size_t kept = 0;
  for (size_t i = at / 8; i < size; ++i) {
    bytes[kept++] = bytes[i];
  }
  // A callback may block, so it is asked only for what is needed at once.
  fxdct_source& source = input->source();
  while (kept < capacity && input->marker() == 0 && (source.size > 0 || kept <= least) &&
         input->fill()) {
    const size_t count = lesser(capacity - kept, source.size);
    const size_t plain = copy_plain(source.data, count, bytes + kept);
    const size_t used = plain < count ? plain + 1 : plain;
    source.data += used;
    source.size -= used;
    kept += plain;
    if (plain < count) {
      input->read_after_full_byte();
      if (input->marker() == 0) {
        bytes[kept++] = 0xFF;
      }
    }
  }
  size = kept;
  complete = input->marker() != 0;
  fill_bytes(bytes + kept, 0, word_bytes);
  limit = 8 * (complete ? kept : kept - word_bytes);
  return at % 8;
}

}  // namespace fxdct
