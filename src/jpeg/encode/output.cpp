#include "jpeg/encode/output.hpp"

namespace fxdct {

void Output::open(const fxdct_sink& sink) {
  sink_ = sink;
  next_ = sink.buffer;
  end_ = sink.buffer + sink.capacity;
  make_room_ = write_chunk;
  flushed_ = 0;
  status_ = Status::ok;
}

bool Output::write_chunk(Output& output) {
  const fxdct_sink& sink = output.sink_;
  const auto size = static_cast<size_t>(output.next_ - sink.buffer);
  if (output.status_ != Status::ok) {
    return false;
  }
  if (sink.write == nullptr || !sink.write(sink.context, sink.buffer, size)) {
    output.status_ = sink.write == nullptr ? Status::error_output_full : Status::error_write;
    return false;
  }
  output.flushed_ += size;
  output.next_ = sink.buffer;
  return true;
}

void Output::put_byte(unsigned byte) {
  if (FXDCT_LIKELY(next_ != end_) || make_room_(*this)) {
    *next_++ = static_cast<uint8_t>(byte);
  }
}

FXDCT_NOINLINE void Output::put_16(size_t value) {
  put_byte(static_cast<unsigned>(value >> 8));
  put_byte(static_cast<unsigned>(value));
}

void Output::put_bytes(const void* data, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    put_byte(static_cast<const uint8_t*>(data)[i]);
  }
}

void Output::put_marker(unsigned code) { put_16(0xFF00 | code); }

void Output::put_stuffed(Word word, int count) {
  const auto next_byte = [&word] {
    const auto byte = static_cast<uint8_t>(word >> (word_bits - 8));
    word <<= 8;
    return byte;
  };
  if (!optimize_for_size && end_ - next_ >= 2 * count) {
    uint8_t* to = next_;
    for (int i = 0; i < count; ++i) {
      const uint8_t byte = next_byte();
      to[0] = byte;
      to[1] = 0;
      to += byte == 0xFF ? 2 : 1;
    }
    next_ = to;
    return;
  }
  for (int i = 0; i < count; ++i) {
    const uint8_t byte = next_byte();
    put_byte(byte);
    if (byte == 0xFF) {
      put_byte(0);
    }
  }
}

}  // namespace fxdct
