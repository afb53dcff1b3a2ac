// The same seeded cases run on the host and on each board. Each prints one line with its settings
// and a digest of its results, and the two listings must be equal.
#pragma once

#include <cstddef>
#include <cstdint>

#include "fxdct/fxdct.h"

namespace results {

/// Rows of bytes. The stride may be negative.
struct Plane {
  std::uint8_t* first_row;
  std::ptrdiff_t stride;
  std::size_t row_size;
  std::size_t height;

  [[nodiscard]] std::uint8_t* row(std::size_t y) const {
    return first_row + static_cast<std::ptrdiff_t>(y) * stride;
  }
};

enum class Content { flat, smooth, grainy, noise, black_and_white, count };

/// One line of the listing. It owns the board's spare memory while it lives.
class Case {
 public:
  explicit Case(const char* name);
  Case(const Case&) = delete;
  Case& operator=(const Case&) = delete;
  /// Checks every guard, and ends the line.
  ~Case();

  /// Prints a setting and returns it.
  template <class Value>
  Value note(const char* name, Value value) {
    print(name, static_cast<std::uint32_t>(value));
    return value;
  }

  /// A number from `low` to `high`. Call it once in an expression: compilers order operands freely.
  std::uint32_t random(std::uint32_t low, std::uint32_t high);
  bool one_in(std::uint32_t chances) { return random(1, chances) == 1; }

  /// Unless this is set, memory starts at any address and planes have any stride.
  bool aligned = false;

  /// Memory full of junk, between guard bytes.
  std::uint8_t* bytes(std::size_t size, std::size_t alignment = 1);
  template <class Value>
  Value* array(std::size_t count) {
    return reinterpret_cast<Value*>(bytes(count * sizeof(Value), alignof(Value)));
  }
  Plane plane(std::size_t row_size, std::size_t height);
  void fill(const Plane& plane, Content content);

  void record(const void* data, std::size_t size);
  /// Includes the gaps between rows, which must keep their junk.
  void record(const Plane& plane);

  void expect(fxdct_status status, fxdct_status expected = FXDCT_OK);
  void require(bool condition, const char* what);

 private:
  static void print(const char* name, std::uint32_t value);

  static constexpr std::size_t max_guards = 32;
  const std::uint8_t* guards_[max_guards]{};
  std::size_t guard_count_ = 0;
  std::uint8_t* free_;
  std::uint32_t state_;
  std::uint32_t digest_ = 0;
};

void run_block_cases();
void run_encoder_cases();
void run_transform_cases();
void run_decoder_cases(const char* file, unsigned rounds);
void run_decoder_step_cases(const char* file, unsigned rounds);

}  // namespace results
