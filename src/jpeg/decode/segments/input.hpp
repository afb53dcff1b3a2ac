// The decoder's way to its source.
#pragma once

#include "base/compiler.hpp"
#include "fxdct/enums.hpp"

namespace fxdct {

/// Asks the callback of an empty source for more. Returns the bytes stored, or more than the
/// capacity if it failed.
FXDCT_INLINE size_t read_source(fxdct_source& source) {
  const auto size = static_cast<size_t>(
      source.read != nullptr ? source.read(source.context, source.buffer, source.capacity)
      : source.read_at != nullptr
          ? source.read_at(source.context, source.offset, source.buffer, source.capacity)
          : 0);
  if (size - 1 < source.capacity) {
    source.data = source.buffer;
    source.size = size;
    source.offset += size;
  }
  return size;
}

/// Gives the first `count` bytes of a picture back to its source, which has taken `taken` bytes of
/// its present chunk. Returns false if they began in a chunk that is gone, and so are only noted.
FXDCT_INLINE bool give_back(fxdct_source& source, size_t count, size_t taken) {
  source.detail_search.recent = 0;
  if (taken < count) {
    source.detail_started = static_cast<uint8_t>(count);
    return false;
  }
  source.data -= count;
  source.size += count;
  return true;
}

/// Whether a sound file can have this marker, or its end, right after a scan. Damage inside one
/// makes all kinds.
bool may_follow_scan(unsigned code);

/// The bytes of one picture. It finds markers, and can stop after any byte.
class Input {
 public:
  /// What `marker` gives once the source has no more, has failed, or has come to another picture.
  static constexpr unsigned no_more = 0x100;

  /// For an `Input` of zeros. Returns whether the source has passed the picture's first marker
  /// already.
  bool open(fxdct_source& source) {
    // The bytes that are passed are FF D8, and then perhaps FF and a marker.
    const unsigned passed = source.detail_started;
    source.detail_started = 0;
    source_ = &source;
    used_ = passed;
    after_full_byte_ = passed == 3;
    marker_ = passed == 4 ? source.detail_search.marker : 0;
    return passed != 0;
  }

  /// These bracket each call, since between calls the source may get other bytes.
  void enter() { chunk_size_ = source_->size; }
  void leave() {
    used_ += chunk_size_ - source_->size;
    chunk_size_ = source_->size;
  }

  /// Makes sure that the source holds a byte. If it cannot, either the input has `ended`, or more
  /// will come later.
  bool fill();

  void advance(size_t count) {
    source_->data += count;
    source_->size -= count;
  }

  /// The marker that has been read and not yet dealt with, or 0.
  [[nodiscard]] unsigned marker() const { return marker_; }
  void drop_marker() { marker_ = 0; }

  /// Whether the last byte was a 0xFF, whose meaning the next one gives.
  [[nodiscard]] bool after_full_byte() const { return after_full_byte_; }
  void set_after_full_byte(bool after) { after_full_byte_ = after; }

  /// Takes 1 to `most` bytes that the source holds, and no more than up to the end of a marker.
  void seek_marker(size_t most);

  /// Skips whatever lies before the next marker, and returns that, or 0 if it is yet to come.
  unsigned find_marker();

  void end() {
    ended_ = true;
    marker_ = no_more;
  }

  [[nodiscard]] fxdct_source& source() const { return *source_; }
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] bool failed() const { return failed_; }
  void fail() { failed_ = true; }

  /// As of the last `leave`.
  [[nodiscard]] size_t bytes_used() const { return used_; }

 private:
  fxdct_source* source_;
  size_t used_;
  size_t chunk_size_;
  uint16_t marker_;
  bool after_full_byte_;
  bool ended_;
  bool failed_;
};

/// Where the next byte of a source that can seek is: an offset in the file, or an address.
inline uintptr_t place_of(const fxdct_source& source) {
  return source.read_at != nullptr ? source.offset - source.size
                                   : reinterpret_cast<uintptr_t>(source.data);
}

/// A source with `read_at` also lets go of its buffer, which another may then use.
inline void seek(fxdct_source& source, uintptr_t place) {
  if (source.read_at != nullptr) {
    source.offset = place;
    source.size = 0;
  } else {
    const uintptr_t distance = place - place_of(source);
    source.data += static_cast<ptrdiff_t>(distance);
    source.size -= distance;
  }
}

inline bool is_usable(const fxdct_source* source) {
  return source != nullptr && (source->data != nullptr || source->size == 0) &&
         ((source->read == nullptr && source->read_at == nullptr) ||
          (source->buffer != nullptr && source->capacity > 0));
}

}  // namespace fxdct
