// Entropy-coded data with the stuffing taken out, so that reading it needs no test for each byte.
#pragma once

#include "base/profile.hpp"
#include "bits.hpp"
#include "jpeg/decode/segments/input.hpp"

namespace fxdct {

/// The size of the buffer for a scan's bytes, and how many of them must lie ahead before the
/// decoder takes a step that it cannot stop within.
struct ScanRoom {
  uint16_t capacity;
  uint16_t reserve;

  /// Zeros follow the last byte, as far as a step can reach.
  [[nodiscard]] constexpr size_t size() const { return size_t{capacity} + reserve; }
};

/// A block takes at most 64 codes of 17 bits with values of 15, and 94 bits more in a progressive
/// scan. A word may be loaded at its end.
constexpr ScanRoom room_for_blocks{small_memory ? 640 : 2304, 288};

/// In small memory the sequential decoder stops at any symbol, and the others ask for bytes as they
/// go, which does for a source that never runs dry.
constexpr ScanRoom room_for_symbols = small_memory ? ScanRoom{76, 12} : room_for_blocks;
constexpr ScanRoom room_for_cursors = small_memory ? ScanRoom{52, 12} : room_for_blocks;

/// Arithmetic coding sets no limit, but its estimates adapt too fast for a block to come near this.
constexpr ScanRoom room_for_arithmetic{small_memory ? 1280 : 3072, 1024};

/// Copies up to `count` bytes and stops before a 0xFF. Returns how many.
FXDCT_INLINE size_t copy_plain(const uint8_t* from, size_t count, uint8_t* to) {
  size_t done = 0;
  if constexpr (!optimize_for_size) {
    for (const size_t whole = count - count % word_bytes; done != whole; done += word_bytes) {
      const Word word = load_any_order(from + done);
      if (has_full_byte(word)) {
        break;
      }
      store_any_order(to + done, word);
    }
  }
  for (; done < count && from[done] != 0xFF; ++done) {
    to[done] = from[done];
  }
  return done;
}

/// The first member of a `ScanDecoder`, whose buffer it fills. Positions count bits from its start.
struct ScanBytes {
  Input* input;
  size_t position;
  size_t limit;  ///< a step may start before it; from here on, `refill` comes first
  ScanRoom room;
  uint16_t size;
  bool complete;  ///< the buffer reaches to the marker, past which there are only zeros

  [[nodiscard]] FXDCT_INLINE uint8_t* bytes();

  /// Starts on the data after a scan header or restart marker.
  void begin() {
    position = limit = size = 0;
    complete = false;
  }

  /// Drops the bytes before `at` and adds what the source has. Returns where `at` is now.
  size_t refill(size_t at);

  /// Whether, after a refill, a step at `at` must wait for input.
  [[nodiscard]] FXDCT_INLINE bool starved(size_t at) const { return at >= limit && !complete; }

  /// Whether a step can start at `position`, after a refill if that is due.
  bool prepare() {
    if (position >= limit) {
      position = refill(position);
    }
    return !starved(position);
  }

  /// Whether bits have been taken that the data does not have.
  [[nodiscard]] FXDCT_INLINE bool overrun(size_t at) const { return at >= limit && complete; }

  /// The bits from `at` on, at the top.
  [[nodiscard]] FXDCT_INLINE Word window_at(size_t at) {
    return load_big_endian(bytes() + at / 8) << at % 8;
  }
};

}  // namespace fxdct
