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

size_t read_source(fxdct_source& source) {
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

bool give_back(fxdct_source& source, size_t count, size_t taken) {
  source.detail_search.recent = 0;
  if (taken < count) {
    source.detail_started = static_cast<uint8_t>(count);
    return false;
  }
  source.data -= count;
  source.size += count;
  return true;
}

bool Input::open(fxdct_source& source) {
  // The bytes that are passed are FF D8, and then perhaps FF and a marker.
  const unsigned passed = source.detail_started;
  source.detail_started = 0;
  source_ = &source;
  used_ = passed;
  after_full_byte_ = passed == 3;
  marker_ = passed == 4 ? source.detail_search.marker : 0;
  ended_ = failed_ = false;
  return passed != 0;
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
