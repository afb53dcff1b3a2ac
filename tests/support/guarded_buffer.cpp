#include "support/guarded_buffer.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include "support/random.hpp"

namespace fxdct::test {
namespace {

constexpr std::size_t least_guard_bytes = 256;

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

std::size_t whole_pages(std::size_t size) {
  return (size + page_size() - 1) / page_size() * page_size();
}

/// Small mappings are kept for reuse, by size: mapping takes longer than most tests' own work.
constexpr std::size_t largest_spare = 256 << 10;

std::vector<std::uint8_t*>& spares(std::size_t size) {
  thread_local std::vector<std::vector<std::uint8_t*>> by_pages(largest_spare / page_size() + 1);
  return by_pages[size / page_size()];
}

/// Maps `size` bytes between two inaccessible pages.
std::uint8_t* map_fenced(std::size_t size) {
  if (size <= largest_spare && !spares(size).empty()) {
    std::uint8_t* open = spares(size).back();
    spares(size).pop_back();
    return open;
  }
  void* all = mmap(nullptr, size + 2 * page_size(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (all == MAP_FAILED) {
    throw std::bad_alloc();
  }
  std::uint8_t* open = static_cast<std::uint8_t*>(all) + page_size();
  if (mprotect(open, size, PROT_READ | PROT_WRITE) != 0) {
    throw std::bad_alloc();
  }
  return open;
}

void release_fenced(std::uint8_t* open, std::size_t size) {
  if (size <= largest_spare) {
    spares(size).push_back(open);
  } else {
    munmap(open - page_size(), size + 2 * page_size());
  }
}

bool all_filler(const std::uint8_t* begin, const std::uint8_t* end) {
  return begin == end || (*begin == GuardedBuffer::filler &&
                          std::memcmp(begin, begin + 1, std::size_t(end - begin) - 1) == 0);
}

}  // namespace

GuardedBuffer::GuardedBuffer(std::size_t size, Flush flush, std::size_t gap)
    : open_size_(whole_pages(size + gap + least_guard_bytes)), size_(size) {
  open_ = map_fenced(open_size_);
  data_ = flush == Flush::start ? open_ + gap : open_ + open_size_ - gap - size;
  std::memset(open_, filler, open_size_);
}

GuardedBuffer::GuardedBuffer(const Bytes& content, Flush flush, std::size_t gap)
    : GuardedBuffer(content.size(), flush, gap) {
  std::copy(content.begin(), content.end(), data_);
}

GuardedBuffer::GuardedBuffer(GuardedBuffer&& other) noexcept
    : open_(std::exchange(other.open_, nullptr)),
      open_size_(other.open_size_),
      data_(other.data_),
      size_(other.size_) {}

GuardedBuffer::~GuardedBuffer() {
  if (open_ != nullptr) {
    release_fenced(open_, open_size_);
  }
}

bool GuardedBuffer::intact() const {
  return all_filler(open_, data_) && all_filler(data_ + size_, open_ + open_size_);
}

GuardedRows::GuardedRows(std::size_t row_size, std::size_t rows, const Layout& layout)
    : buffer_(rows * row_size + (rows - 1) * layout.padding, layout.flush, layout.gap),
      row_size_(row_size),
      rows_(rows),
      stride_(static_cast<std::ptrdiff_t>(row_size + layout.padding) *
              (layout.bottom_up ? -1 : 1)) {}

GuardedRows::GuardedRows(const Bytes& content, std::size_t row_size, const Layout& layout)
    : GuardedRows(row_size, content.size() / row_size, layout) {
  for (std::size_t y = 0; y < rows_; ++y) {
    std::memcpy(row(y), &content[y * row_size], row_size);
  }
}

std::uint8_t* GuardedRows::row(std::size_t y) const {
  const std::size_t place = stride_ < 0 ? rows_ - 1 - y : y;
  return buffer_.data() + place * static_cast<std::size_t>(std::abs(stride_));
}

Bytes GuardedRows::bytes() const {
  Bytes content(rows_ * row_size_);
  for (std::size_t y = 0; y < rows_; ++y) {
    std::memcpy(&content[y * row_size_], row(y), row_size_);
  }
  return content;
}

bool GuardedRows::intact() const {
  const auto step = static_cast<std::size_t>(std::abs(stride_));
  for (std::size_t place = 0; place + 1 < rows_; ++place) {
    const std::uint8_t* start = buffer_.data() + place * step;
    if (!all_filler(start + row_size_, start + step)) {
      return false;
    }
  }
  return buffer_.intact();
}

GuardedRows::Layout random_layout(Random& random) {
  GuardedRows::Layout layout;
  layout.padding = random.one_in(2) ? 0 : random.below(70);
  layout.bottom_up = random.one_in(4);
  layout.flush = random.one_in(3) ? Flush::start : Flush::end;
  layout.gap = random.one_in(4) ? random.below(64) : 0;
  return layout;
}

}  // namespace fxdct::test
