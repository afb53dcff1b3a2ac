#include "case.hpp"

#include <cstring>

#include "board.h"

namespace results {
namespace {

constexpr std::size_t guard_size = 32;
constexpr std::uint8_t junk = 0xC7;

void print_number(std::uint32_t value) {
  char text[11] = {};
  char* digit = &text[10];
  do {
    *--digit = static_cast<char>('0' + value % 10);
    value /= 10;
  } while (value != 0);
  board_print(digit);
}

}  // namespace

Case::Case(const char* name) : free_(board_spare_memory()) {
  static std::uint32_t case_count = 0;
  state_ = ++case_count * 0x9E3779B9U;
  board_print(name);
}

Case::~Case() {
  for (std::size_t i = 0; i < guard_count_; ++i) {
    for (std::size_t j = 0; j < guard_size; ++j) {
      require(guards_[i][j] == junk, "a write outside a buffer");
    }
  }
  print("digest", digest_);
  board_print("\n");
}

void Case::print(const char* name, std::uint32_t value) {
  board_print(" ");
  board_print(name);
  board_print("=");
  print_number(value);
}

std::uint32_t Case::random(std::uint32_t low, std::uint32_t high) {
  state_ ^= state_ << 13;
  state_ ^= state_ >> 17;
  state_ ^= state_ << 5;
  return low + ((state_ >> 16) * (high - low + 1) >> 16);
}

std::uint8_t* Case::bytes(std::size_t size, std::size_t alignment) {
  const std::size_t offset = aligned ? 0 : random(0, 7) & ~(alignment - 1);
  const std::size_t total = (offset + size + 2 * guard_size + 7) & ~std::size_t{7};
  const auto room = static_cast<std::size_t>(board_spare_memory() + BOARD_SPARE_SIZE - free_);
  require(size < room && total <= room && guard_count_ < max_guards, "out of memory");
  std::memset(free_, junk, total);
  std::uint8_t* const start = free_ + offset + guard_size;
  guards_[guard_count_++] = start - guard_size;
  guards_[guard_count_++] = start + size;
  free_ += total;
  return start;
}

Plane Case::plane(std::size_t row_size, std::size_t height) {
  const std::size_t step = row_size + (aligned ? 0 : random(0, 5));
  std::uint8_t* const start = bytes(step * (height - 1) + row_size);
  const auto stride = static_cast<std::ptrdiff_t>(step);
  return one_in(4) ? Plane{start + step * (height - 1), -stride, row_size, height}
                   : Plane{start, stride, row_size, height};
}

void Case::fill(const Plane& plane, Content content) {
  const std::uint32_t level = random(0, 255);
  for (std::size_t y = 0; y < plane.height; ++y) {
    for (std::size_t x = 0; x < plane.row_size; ++x) {
      const std::size_t ramp = level + x / 2 + 2 * y;
      const std::size_t value = content == Content::flat     ? level
                                : content == Content::smooth ? ramp
                                : content == Content::grainy ? ramp + random(0, 15)
                                : content == Content::noise  ? random(0, 255)
                                                             : 255 * random(0, 1);
      plane.row(y)[x] = static_cast<std::uint8_t>(value);
    }
  }
}

void Case::record(const void* data, std::size_t size) {
  const auto* const values = static_cast<const std::uint8_t*>(data);
  for (std::size_t i = 0; i < size; ++i) {
    digest_ = (digest_ ^ digest_ >> 15 ^ values[i]) * 0x01000193U + 1;
  }
}

void Case::record(const Plane& plane) {
  const std::uint8_t* const first = plane.row(plane.stride < 0 ? plane.height - 1 : 0);
  const std::uint8_t* const last = plane.row(plane.stride < 0 ? 0 : plane.height - 1);
  record(first, static_cast<std::size_t>(last - first) + plane.row_size);
}

void Case::expect(fxdct_status status, fxdct_status expected) {
  if (status != expected) {
    board_fail(" FAILED: unexpected status: ", fxdct_status_text(status));
  }
}

void Case::require(bool condition, const char* what) {
  if (!condition) {
    board_fail(" FAILED: ", what);
  }
}

}  // namespace results
