// What the codec's fuzzers share.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <string>

#include "support/files.hpp"

namespace fxdct::test {

/// Splits an input into a fixed number of leading bytes that make choices, and the data after them.
/// A mutation of the data then leaves the choices alone.
class Choices {
 public:
  static constexpr std::size_t size = 32;

  Choices(const std::uint8_t* input, std::size_t input_size) : bytes_(input, input + input_size) {
    bytes_.resize(input_size < size ? size : input_size);
  }

  /// 0 to `count` - 1, for a count up to 256.
  std::uint32_t below(std::size_t count) {
    if (next_ == size) {
      std::abort();
    }
    return bytes_[next_++] % static_cast<std::uint32_t>(count);
  }

  std::uint32_t word() {
    const std::uint32_t low = below(256);
    return low + 256 * below(256);
  }

  template <class Range>
  auto pick(const Range& choices) {
    return std::begin(choices)[below(std::size(choices))];
  }

  [[nodiscard]] Bytes data() const { return {bytes_.begin() + size, bytes_.end()}; }

 private:
  Bytes bytes_;
  std::size_t next_ = 0;
};

/// Ends the program with a finding unless `fault` is empty.
inline void report(const std::string& fault, const std::string& context) {
  if (!fault.empty()) {
    std::fprintf(stderr, "%s\nwith %s\n", fault.c_str(), context.c_str());
    std::abort();
  }
}

}  // namespace fxdct::test
