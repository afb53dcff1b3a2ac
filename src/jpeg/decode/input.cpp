#include "jpeg/decode/input.hpp"

#include "jpeg/markers.hpp"

namespace fxdct {

void Input::open(fxdct_source& source) {
  source_ = &source;
  received_ = chunk_size_ = source.size;
  marker_ = 0;
  ended_ = failed_ = false;
}

bool Input::fill() {
  fxdct_source& source = *source_;
  if (source.size > 0) {
    return true;
  }
  if (source.read != nullptr && !ended_) {
    const auto size =
        static_cast<size_t>(source.read(source.context, source.buffer, source.capacity));
    failed_ = size > source.capacity;  // a negative result too
    if (size > 0 && !failed_) {
      source.data = source.buffer;
      source.size = chunk_size_ = size;
      received_ += size;
      return true;
    }
  }
  ended_ = true;
  marker_ = no_more;
  return false;
}

FXDCT_NOINLINE unsigned Input::read_byte() {
  if (!fill()) {
    return 0;
  }
  --source_->size;
  return *source_->data++;
}

void Input::read_after_full_byte() {
  unsigned code = 0xFF;
  while (code == 0xFF) {
    code = read_byte();
  }
  if (!ended_) {
    marker_ = static_cast<uint16_t>(code);
  }
}

unsigned Input::find_marker() {
  while (marker_ == 0 && fill()) {
    const uint8_t* at = source_->data;
    const uint8_t* const last = at + source_->size - 1;
    while (at != last && *at != 0xFF) {
      ++at;
    }
    source_->data = at + 1;
    source_->size = static_cast<size_t>(last - at);
    if (*at == 0xFF) {
      read_after_full_byte();
    }
  }
  return marker_;
}

bool Input::read_start_of_image() {
  if (source_->detail_started) {
    source_->detail_started = false;
    received_ += 2;
    return true;
  }
  return read_byte() == 0xFF && read_byte() == marker::start_of_image;
}

void Input::unread_start_of_image() {
  if (source_->size + 2 <= chunk_size_) {
    source_->data -= 2;
    source_->size += 2;
  } else {
    source_->detail_started = true;  // the marker began in a chunk that is gone
    received_ -= 2;
  }
}

}  // namespace fxdct
