// Entropy-coded data with the stuffing taken out, so that reading it needs no test for each byte.
#pragma once

#include "base/profile.hpp"
#include "bits.hpp"
#include "jpeg/decode/input.hpp"

namespace fxdct {

/// Positions count bits from the start of `bytes`. A word may be loaded at any position up to
/// `limit`; beyond it, `refill` comes first. Past the next marker there are only zeros.
struct ScanBytes {
  static constexpr size_t capacity = small_memory ? 56 : 2048;

  /// A refill leaves more bytes than this unless the data ends first.
  static constexpr size_t least = 10;

  Input* input;
  size_t position;
  size_t limit;
  size_t size;
  bool complete;  ///< `bytes` reaches to the marker
  uint8_t bytes[capacity + word_bytes];

  /// Starts on the data after a scan header or restart marker.
  void begin();

  /// Drops the bytes before `at` and adds more. Returns where `at` is now.
  size_t refill(size_t at);

  /// The bits from `at` on, at the top.
  [[nodiscard]] FXDCT_INLINE Word window_at(size_t at) const {
    return load_big_endian(bytes + at / 8) << at % 8;
  }

  /// Whether bits have been taken that the data does not have.
  [[nodiscard]] FXDCT_INLINE bool overrun(size_t at) const { return at > limit && complete; }
};

}  // namespace fxdct
