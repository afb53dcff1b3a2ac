#include "jpeg/decode/segment.hpp"

namespace fxdct {

SegmentReader::SegmentReader(Input& input) : input_(input) { left_ = greater(read_16(), 2U) - 2; }

FXDCT_NOINLINE unsigned SegmentReader::read_8() {
  if (left_ == 0) {
    overrun_ = true;
    return 0;
  }
  --left_;
  return input_.read_byte();
}

FXDCT_NOINLINE unsigned SegmentReader::read_16() {
  const unsigned high = read_8();
  return high << 8 | read_8();
}

void SegmentReader::skip(size_t count) {
  count = lesser(count, left_);
  left_ -= count;
  while (count > 0 && input_.fill()) {
    fxdct_source& source = input_.source();
    const size_t size = lesser(count, source.size);
    source.data += size;
    source.size -= size;
    count -= size;
  }
}

bool SegmentReader::starts_with(const char* text, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    if (read_8() != static_cast<unsigned char>(text[i])) {
      return false;
    }
  }
  return !overrun_;
}

}  // namespace fxdct
