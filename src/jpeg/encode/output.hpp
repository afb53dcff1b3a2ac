// The encoder's way to its sink.
#pragma once

#include "bits.hpp"
#include "fxdct/c/encoder.h"
#include "fxdct/enums.hpp"

namespace fxdct {

/// After a failure it drops all bytes, so callers need to check `status` only now and then.
class Output {
 public:
  void open(const fxdct_sink& sink);

  void put_byte(unsigned byte);
  void put_16(size_t value);
  void put_bytes(const void* data, size_t size);
  void put_marker(unsigned code);

  /// Puts the top `count` bytes of entropy-coded data, each 0xFF followed by a zero.
  void put_stuffed(Word word, int count);

  FXDCT_INLINE void put_word(Word word) {
    if (FXDCT_LIKELY(!has_full_byte(word) && end_ - next_ >= word_bytes)) {
      uint8_t* const at = next_;
      next_ = at + word_bytes;
      store_big_endian(at, word);
    } else {
      put_stuffed(word, word_bytes);
    }
  }

  /// Hands what is buffered to the callback, if there is one.
  void flush();

  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] size_t size() const { return flushed_ + static_cast<size_t>(next_ - begin_); }

 private:
  uint8_t* next_;
  uint8_t* end_;
  uint8_t* begin_;
  bool (*write_)(void*, const uint8_t*, size_t);
  void* context_;
  size_t flushed_;
  Status status_;
};

}  // namespace fxdct
