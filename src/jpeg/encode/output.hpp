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

  /// The same for `count` words that are big-endian in memory. Those that are sure to fit go to
  /// `stuff(from, bytes, to)`, which returns where they end.
  template <class Stuff>
  FXDCT_INLINE void put_words(const uint8_t* from, size_t count, Stuff stuff) {
    for (const uint8_t* const end = from + count * word_bytes; from != end;) {
      const size_t half_room = static_cast<size_t>(end_ - next_) / 2 / word_bytes * word_bytes;
      const size_t size = lesser(half_room, static_cast<size_t>(end - from));
      if (size != 0) {
        next_ = stuff(from, size, next_);
        from += size;
      } else {
        put_word(load_big_endian(from));
        from += word_bytes;
      }
    }
  }

  /// Hands what is buffered to the callback, if there is one.
  void flush() {
    if (next_ != sink_.buffer && (sink_.write != nullptr || sink_.offer != nullptr)) {
      make_room_(*this);
    }
  }

  /// Keeps the first error.
  void fail(Status status) {
    if (!is_error(status_)) {
      status_ = status;
    }
    end_ = next_;
  }

  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] size_t size() const { return flushed_ + static_cast<size_t>(next_ - sink_.buffer); }

 private:
  friend class BusyOutput;
  friend class Rehearsal;

  static bool write_chunk(Output& output);

  uint8_t* next_;
  uint8_t* end_;
  Status status_;
  /// Empties the buffer, or returns false if the next byte is to be dropped.
  bool (*make_room_)(Output& output);
  size_t flushed_;
  fxdct_sink sink_;
  size_t taken_;     ///< by `offer`, of the buffer
  size_t repeated_;  ///< how many of the next bytes the sink already has
};

}  // namespace fxdct
