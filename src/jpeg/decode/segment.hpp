#pragma once

#include "jpeg/decode/header.hpp"

namespace fxdct {

/// The body of a marker segment. Past its end it gives zeros, and remembers that it was overrun.
class SegmentReader {
 public:
  explicit SegmentReader(Input& input);

  unsigned read_8();
  unsigned read_16();
  void skip(size_t count);

  /// Reads `size` bytes, and tells whether they are `text`.
  bool starts_with(const char* text, size_t size);

  [[nodiscard]] size_t left() const { return left_; }
  [[nodiscard]] bool overrun() const { return overrun_; }

 private:
  Input& input_;
  size_t left_ = 2;
  bool overrun_ = false;
};

/// Takes what the decoder needs from a JFIF, Exif or Adobe segment. Nonsense in one is ignored.
void read_hints(SegmentReader& segment, unsigned code, Hints& hints);

}  // namespace fxdct
