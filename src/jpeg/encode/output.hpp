// The encoder's way to its sink.
#pragma once

#include "bits.hpp"
#include "fxdct/c/encoder.h"
#include "fxdct/common.hpp"

namespace fxdct {

/// After a failure it drops all bytes, so callers need to check `status` only now and then.
class Output {
 public:
  void open(const fxdct_sink& sink);

  void put_byte(unsigned byte);
  void put_16(std::size_t value);
  void put_bytes(const void* data, std::size_t size);
  void put_marker(unsigned code);

  /// Puts the top `count` bytes of entropy-coded data, each 0xFF followed by a zero.
  void put_stuffed(Word word, int count);

  FXDCT_INLINE void put_word(Word word) {
    if (FXDCT_LIKELY(!has_full_byte(word) && end_ - next_ >= word_bytes)) {
      std::uint8_t* const at = next_;
      next_ = at + word_bytes;
      store_big_endian(at, word);
    } else {
      put_stuffed(word, word_bytes);
    }
  }

  /// Hands what is buffered to the callback, if there is one.
  void flush();

  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] std::size_t size() const {
    return flushed_ + static_cast<std::size_t>(next_ - begin_);
  }

 private:
  std::uint8_t* next_;
  std::uint8_t* end_;
  std::uint8_t* begin_;
  bool (*write_)(void*, const std::uint8_t*, std::size_t);
  void* context_;
  std::size_t flushed_;
  Status status_;
};

}  // namespace fxdct
