// The MDCT as rotations around the edges of its blocks and a DCT-IV of each block, in any number
// format.
//
// The edge between two long blocks is the middle of a frame. Windowing and aliasing there is a
// rotation of each sample with its mirror image, which the inverse turns back. The block is then
// the second half of one frame and the first half of the next, and its MDCT is the DCT-IV of its
// negated values in reverse. Short blocks cut it further, with shorter slopes at their edges.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "fxdct/enums.hpp"
#include "fxdct/mdct_options.hpp"

namespace fxdct::transform {

inline bool is_valid_window(const MdctOptions& options) {
  const auto in_range = [](int alpha) { return alpha >= 1 && alpha <= 8; };
  return (options.window == Window::sine || options.window == Window::kbd) &&
         in_range(options.alpha) && in_range(options.short_alpha);
}

/// `state` is null in a stream that has not started.
inline Status check_stream_call(const void* state, const void* input, const void* output) {
  if (input == nullptr || output == nullptr) {
    return Status::error_argument;
  }
  return state == nullptr ? Status::error_call_order : Status::ok;
}

/// What a stream remembers of its last call: the direction, and the kind of block that it promised
/// (forward) or took (inverse).
class History {
 public:
  explicit History(uint8_t& state) : state_(state) {}

  /// Checks a forward call and records it.
  Status forward(bool has_short, Blocks blocks, Blocks next) {
    if (!is_valid(has_short, blocks) || !is_valid(has_short, next)) {
      return Status::error_argument;
    }
    if (state_ != fresh && state_ != encode(forward_long, blocks)) {
      return Status::error_call_order;
    }
    state_ = encode(forward_long, next);
    return Status::ok;
  }

  /// Checks an inverse call, records it, and tells the kind of the block before.
  Status inverse(bool has_short, Blocks blocks, Blocks& previous) {
    if (!is_valid(has_short, blocks)) {
      return Status::error_argument;
    }
    if (state_ != fresh && state_ < inverse_long) {
      return Status::error_call_order;
    }
    previous = state_ == inverse_short ? Blocks::many_short : Blocks::one_long;
    state_ = encode(inverse_long, blocks);
    return Status::ok;
  }

 private:
  enum State : uint8_t { fresh, forward_long, forward_short, inverse_long, inverse_short };

  static bool is_valid(bool has_short, Blocks blocks) {
    return blocks == Blocks::one_long || (blocks == Blocks::many_short && has_short);
  }

  static uint8_t encode(State long_state, Blocks blocks) {
    return static_cast<uint8_t>(long_state + (blocks == Blocks::many_short ? 1 : 0));
  }

  uint8_t& state_;
};

/// The rising half of a window, which is as long as its block.
template <class Value>
struct Slope {
  const Value* weights;
  size_t length;
};

/// `Math` has the type `Value`, and `dot(a, x, b, y)`, which gives a x + b y for weights a and b.
/// The range of values is symmetric.
template <class Math>
class Lapping {
  using Value = typename Math::Value;

 public:
  /// `carried` is the half frame that goes from one call to the next.
  Lapping(Slope<Value> long_slope, Slope<Value> short_slope, Value* carried)
      : long_(long_slope), short_(short_slope), carried_(carried) {}

  [[nodiscard]] Slope<Value> slope_of(Blocks blocks) const {
    return blocks == Blocks::one_long ? long_ : short_;
  }

  /// Turns a frame, in place, into the inputs of its DCTs.
  void fold(Value* frame, Blocks blocks, Blocks next) const {
    rotate(frame + long_.length / 2, slope_between(blocks, next), 1);
    delay_by_half(frame);
    rotate_inner_edges(frame, blocks, 1);
    mirror(frame, blocks);
  }

  /// Turns the outputs of the inverse DCTs, in place, into a frame.
  void unfold(Value* frame, Blocks previous, Blocks blocks) const {
    mirror(frame, blocks);
    rotate_inner_edges(frame, blocks, -1);
    delay_by_half(frame);
    rotate(frame + long_.length / 2, slope_between(previous, blocks), -1);
  }

 private:
  [[nodiscard]] Slope<Value> slope_between(Blocks first, Blocks second) const {
    return first == Blocks::one_long && second == Blocks::one_long ? long_ : short_;
  }

  void delay_by_half(Value* frame) const {
    const size_t half = long_.length / 2;
    for (size_t i = 0; i < half; ++i) {
      const Value newest = frame[half + i];
      frame[half + i] = frame[i];
      frame[i] = carried_[i];
      carried_[i] = newest;
    }
  }

  /// `direction` is 1, or -1 to turn back.
  static void rotate(Value* edge, Slope<Value> slope, Value direction) {
    Value* const values = edge - slope.length / 2;
    for (size_t i = 0, j = slope.length - 1; i < j; ++i, --j) {
      const Value sine = direction * slope.weights[i];
      const Value cosine = slope.weights[j];
      const Value before = values[i];
      const Value after = values[j];
      values[i] = Math::dot(cosine, before, sine, after);
      values[j] = Math::dot(cosine, after, -sine, before);
    }
  }

  void rotate_inner_edges(Value* frame, Blocks blocks, Value direction) const {
    const size_t step = slope_of(blocks).length;
    for (size_t edge = step; edge < long_.length; edge += step) {
      rotate(frame + edge, short_, direction);
    }
  }

  /// Reverses and negates each block.
  void mirror(Value* frame, Blocks blocks) const {
    const size_t step = slope_of(blocks).length;
    for (size_t first = 0; first < long_.length; first += step) {
      for (size_t i = first, j = first + step - 1; i < j; ++i, --j) {
        const Value before = frame[i];
        frame[i] = -frame[j];
        frame[j] = -before;
      }
    }
  }

  Slope<Value> long_;
  Slope<Value> short_;
  Value* carried_;
};

}  // namespace fxdct::transform
