// The decoder's way to its source.
#pragma once

#include "base/compiler.hpp"
#include "fxdct/c/decoder.h"

namespace fxdct {

/// Past the end of the source, or after its callback fails, it gives zeros.
class Input {
 public:
  /// What `marker` gives once the source has no more.
  static constexpr unsigned no_more = 0x100;

  void open(fxdct_source& source);

  unsigned read_byte();

  /// Makes sure that the source holds a byte, if there is one left.
  bool fill();

  /// The marker that has been read and not yet dealt with, or 0.
  [[nodiscard]] unsigned marker() const { return marker_; }
  void drop_marker() { marker_ = 0; }

  /// Reads what follows a 0xFF. Unless that is a stuffed zero, it becomes the marker.
  void read_after_full_byte();

  /// Skips whatever lies before the next marker, and returns that.
  unsigned find_marker();

  /// Whether a picture starts here.
  bool read_start_of_image();

  /// Gives the marker that was just read back to the source, for the next picture.
  void unread_start_of_image();

  [[nodiscard]] fxdct_source& source() const { return *source_; }
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] size_t bytes_used() const { return received_ - source_->size; }

 private:
  fxdct_source* source_;
  size_t received_;
  size_t chunk_size_;
  uint16_t marker_;
  bool ended_;
  bool failed_;
};

}  // namespace fxdct
