#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace fxdct::test {

/// A seeded generator whose sequence, unlike that of the standard distributions, is the same with
/// every compiler and on every target.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed * 0x9E3779B97F4A7C15U) { next(); }

  /// The upper half of Knuth's 64-bit linear congruential generator.
  std::uint32_t next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 32);
  }

  /// 0 to `count` - 1.
  std::uint32_t below(std::size_t count) {
    return static_cast<std::uint32_t>((std::uint64_t{next()} * count) >> 32);
  }

  /// `low` to `high`, both included.
  int between(int low, int high) {
    return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1));
  }

  bool one_in(std::size_t count) { return below(count) == 0; }

  std::uint8_t byte() { return static_cast<std::uint8_t>(next() >> 24); }

  template <class Range>
  auto pick(const Range& choices) {
    return std::begin(choices)[below(std::size(choices))];
  }

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::uint64_t state_;
};

}  // namespace fxdct::test
