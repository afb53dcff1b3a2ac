// The MDCT by its definition, and whole signals through a stream.
#pragma once

#include "transform/signals.hpp"

namespace fxdct::test {

using BlockSequence = std::vector<Blocks>;

/// Holds every three kinds in a row, so every window shape occurs.
inline BlockSequence every_transition() {
  BlockSequence sequence;
  for (const char kind : std::string("lllslsssll")) {
    sequence.push_back(kind == 'l' ? Blocks::one_long : Blocks::many_short);
  }
  return sequence;
}

inline Blocks kind_after(const BlockSequence& sequence, std::size_t frame) {
  return frame + 1 < sequence.size() ? sequence[frame + 1] : Blocks::one_long;
}

inline Signal rising_window(std::size_t length, Window window, int alpha) {
  Signal weights;
  double sum = 0;
  for (std::size_t n = 0; n <= length; ++n) {
    const double offset = 2.0 * n / length - 1;
    sum += std::cyl_bessel_i(0.0, pi * alpha * std::sqrt(1 - offset * offset));
    weights.push_back(sum);
  }
  weights.pop_back();
  for (std::size_t n = 0; n < length; ++n) {
    weights[n] = window == Window::kbd ? std::sqrt(weights[n] / sum)
                                       : std::sin(pi * (n + 0.5) / (2 * length));
  }
  return weights;
}

/// Appends the plain sums of one block, whose 2 `length` samples begin at `x`. Slopes shorter than
/// that lie in the middle of their half, between zeros and ones.
inline void append_block(const double* x, std::size_t length, const Signal& left,
                         const Signal& right, double scale, Signal& output) {
  const auto weight = [length](const Signal& slope, std::size_t n) {
    const std::size_t flat = (length - slope.size()) / 2;
    return n < flat ? 0 : n - flat < slope.size() ? slope[n - flat] : 1;
  };
  Signal cosines(8 * length);
  for (std::size_t i = 0; i < cosines.size(); ++i) {
    cosines[i] = std::cos(pi * i / (4 * length));
  }
  for (std::size_t k = 0; k < length; ++k) {
    double sum = 0;
    for (std::size_t n = 0; n < 2 * length; ++n) {
      const double w = n < length ? weight(left, n) : weight(right, 2 * length - 1 - n);
      sum += w * x[n] * cosines[(2 * n + 1 + length) * (2 * k + 1) % (8 * length)];
    }
    output.push_back(scale * sum);
  }
}

/// `scale(length)` gives the factor of a block.
inline Signal mdct_by_definition(Signal signal, const MdctOptions& options,
                                 const BlockSequence& sequence, double (*scale)(double)) {
  const std::size_t n = options.length;
  const std::size_t s = options.short_length;
  const Signal long_slope = rising_window(n, options.window, options.alpha);
  const Signal short_slope =
      s == 0 ? Signal{} : rising_window(s, options.window, options.short_alpha);
  const auto slope = [&](Blocks neighbour) {
    return neighbour == Blocks::one_long ? long_slope : short_slope;
  };
  signal.insert(signal.begin(), n, 0.0);
  Signal output;
  for (std::size_t frame = 0; frame < sequence.size(); ++frame) {
    const double* x = &signal[frame * n];
    if (sequence[frame] == Blocks::one_long) {
      append_block(x, n, slope(sequence[frame == 0 ? 0 : frame - 1]),
                   slope(kind_after(sequence, frame)), scale(n), output);
      continue;
    }
    for (std::size_t first = (n - s) / 2; first < (3 * n - s) / 2; first += s) {
      append_block(x + first, s, short_slope, short_slope, scale(s), output);
    }
  }
  return output;
}

/// Runs a signal through a started stream frame by frame, every other one in place.
template <class Value, class Stream>
Signal streamed(Stream& stream, const Signal& input, const BlockSequence& sequence, bool inverse) {
  const std::size_t length = input.size() / sequence.size();
  Signal output;
  for (std::size_t frame = 0; frame < sequence.size(); ++frame) {
    const Values<Value> from(Signal(&input[frame * length], &input[frame * length] + length));
    const Values<Value> other{Signal(length)};
    const Values<Value>& to = frame % 2 == 0 ? from : other;
    REQUIRE((inverse ? stream.inverse(from.data(), sequence[frame], to.data())
                     : stream.forward(from.data(), sequence[frame], kind_after(sequence, frame),
                                      to.data())) == Status::ok);
    const Signal result = to.signal();
    output.insert(output.end(), result.begin(), result.end());
  }
  return output;
}

/// What comes back from the inverse.
inline Signal delayed(Signal signal, std::size_t length) {
  signal.insert(signal.begin(), length, 0.0);
  signal.resize(signal.size() - length);
  return signal;
}

}  // namespace fxdct::test
