// A sink that may be busy, for no memory at all. When the buffer is full and the sink refuses it,
// the rest of the step's bytes are dropped and the step is undone. Once the sink has taken the
// buffer the step runs again, and this time the bytes that the sink already has are dropped.
#include "jpeg/encode/setup.hpp"

namespace fxdct {

class BusyOutput {
 public:
  explicit BusyOutput(Output& output) : output_(output) {}

  /// Returns false if the sink is not fit for offers.
  bool open() {
    output_.make_room_ = make_room;
    output_.taken_ = output_.repeated_ = 0;
    return output_.sink_.write == nullptr && capacity() > 0;
  }

  [[nodiscard]] size_t capacity() const { return output_.sink_.capacity; }

  /// The place in the file of the next byte that a stage puts.
  [[nodiscard]] size_t position() const { return output_.size() - output_.repeated_; }

  void rewind(size_t position) { output_.repeated_ = output_.size() - position; }

  /// Offers again what was refused.
  void retry() {
    if (output_.status_ == Status::sink_busy) {
      output_.status_ = Status::ok;
      if (offer(output_) && output_.repeated_ > 0) {
        output_.end_ = output_.next_;  // sends each byte to `make_room`
      }
    }
  }

 private:
  static bool offer(Output& output) {
    const fxdct_sink& sink = output.sink_;
    const auto size = static_cast<size_t>(output.next_ - sink.buffer);
    while (output.taken_ < size) {
      const size_t left = size - output.taken_;
      const auto taken =
          static_cast<size_t>(sink.offer(sink.context, sink.buffer + output.taken_, left));
      if (taken == 0 || taken > left) {
        output.status_ = taken == 0 ? Status::sink_busy : Status::error_write;
        return false;
      }
      output.taken_ += taken;
    }
    output.taken_ = 0;
    output.flushed_ += size;
    output.next_ = sink.buffer;
    return true;
  }

  static bool make_room(Output& output) {
    if (output.repeated_ == 0) {
      return output.status_ == Status::ok && offer(output);
    }
    if (--output.repeated_ == 0) {
      output.end_ = output.sink_.buffer + output.sink_.capacity;
    }
    return false;
  }

  Output& output_;
};

namespace encoding {
namespace {

/// With a chunk of this size, repeating a whole run for each costs little.
constexpr size_t ample_chunk = 4096;

void run_stages_until_busy(EncoderState& state) {
  BusyOutput busy(state.scan.output);
  busy.retry();
  while (state.position.stage != nullptr && state.scan.output.status() == Status::ok) {
    const Position position = state.position;
    const ScanCarry carry = state.scan;
    const size_t written = busy.position();
    position.stage(state);
    if (state.scan.output.status() == Status::sink_busy) {
      state.position = position;
      static_cast<ScanCarry&>(state.scan) = carry;
      busy.rewind(written);
    }
  }
}

}  // namespace

extern "C" fxdct_status fxdct_detail_encode_to_busy_sink(Setup* setup) {
  EncoderState& state = *setup->state;
  BusyOutput busy(state.scan.output);
  state.drive = run_stages_until_busy;
  state.short_steps = busy.capacity() < ample_chunk;
  return busy.open() ? FXDCT_OK : FXDCT_ERROR_ARGUMENT;
}

}  // namespace encoding
}  // namespace fxdct
