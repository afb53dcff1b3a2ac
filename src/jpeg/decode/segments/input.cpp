#include "jpeg/decode/segments/input.hpp"

#include "bits.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {
namespace {

/// The bytes before the first 0xFF.
FXDCT_INLINE size_t count_plain_bytes(const uint8_t* bytes, size_t most) {
  size_t count = 0;
  if constexpr (!optimize_for_size) {
    while (count + word_bytes <= most && !has_full_byte(load_big_endian(bytes + count))) {
      count += word_bytes;
    }
  }
  while (count < most && bytes[count] != 0xFF) {
    ++count;
  }
  return count;
}

}  // namespace

bool may_follow_scan(unsigned code) {
  using namespace marker;
  constexpr auto bit = [](unsigned of) { return uint32_t{1} << (of - baseline_frame); };
  return is_among(code, bit(huffman_tables) | bit(conditioning) |
                            (2 * bit(restart_interval) - bit(start_of_image))) ||
         is_application(code) || code >= comment;
}

bool Input::fill() {
  fxdct_source& source = *source_;
  if (source.size == 0 && !ended_) {
    const size_t size = read_source(source);
    used_ += chunk_size_;
    chunk_size_ = source.size;
    failed_ = size > source.capacity;
    if (failed_ || (size == 0 && !source.open_ended)) {
      end();
    }
  }
  return source.size > 0 && !ended_;
}

void Input::seek_marker(size_t most) {
  const uint8_t* const first = source_->data;
  if (!after_full_byte_) {
    const size_t plain = count_plain_bytes(first, most);
    after_full_byte_ = plain < most;
    advance(lesser(plain + 1, most));
    return;
  }
  advance(1);
  if (*first == 0xFF) {
    return;
  }
  after_full_byte_ = false;
  marker_ = *first;
  if (*first == marker::start_of_image) {  // a frame of a stream that lost its end
    used_ -= give_back(*source_, 2, chunk_size_ - source_->size) ? 0 : size_t{2};
    end();
  }
}

unsigned Input::find_marker() {
  while (marker_ == 0 && fill()) {
    seek_marker(source_->size);
  }
  return marker_;
}

}  // namespace fxdct
