// Memory that shows any access outside it, also on targets that have no AddressSanitizer.
#pragma once

#include <cstddef>
#include <cstdint>

#include "support/files.hpp"

namespace fxdct::test {

/// The end of a buffer that touches an inaccessible page. Guard bytes lie at the other end.
enum class Flush { end, start };

class GuardedBuffer {
 public:
  /// The value of the guard bytes, and of a new buffer.
  static constexpr std::uint8_t filler = 0xA5;

  /// `gap` guard bytes lie between the buffer and the page, which sets the alignment.
  explicit GuardedBuffer(std::size_t size, Flush flush = Flush::end, std::size_t gap = 0);
  explicit GuardedBuffer(const Bytes& content, Flush flush = Flush::end, std::size_t gap = 0);
  GuardedBuffer(GuardedBuffer&& other) noexcept;
  GuardedBuffer(const GuardedBuffer&) = delete;
  GuardedBuffer& operator=(const GuardedBuffer&) = delete;
  GuardedBuffer& operator=(GuardedBuffer&&) = delete;
  ~GuardedBuffer();

  [[nodiscard]] std::uint8_t* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Bytes bytes() const { return {data_, data_ + size_}; }

  template <class T>
  [[nodiscard]] T* as() const {
    return reinterpret_cast<T*>(data_);
  }

  /// Whether all guard bytes are unchanged.
  [[nodiscard]] bool intact() const;

 private:
  std::uint8_t* open_;  // the accessible pages
  std::size_t open_size_;
  std::uint8_t* data_;
  std::size_t size_;
};

/// Rows of pixels in a guarded buffer that ends with the last row's last byte.
class GuardedRows {
 public:
  struct Layout {
    std::size_t padding = 0;  ///< between rows
    bool bottom_up = false;
    Flush flush = Flush::end;
    std::size_t gap = 0;
  };

  GuardedRows(std::size_t row_size, std::size_t rows, const Layout& layout);
  /// `content` is whole rows without padding.
  GuardedRows(const Bytes& content, std::size_t row_size, const Layout& layout);

  [[nodiscard]] std::uint8_t* row(std::size_t y) const;
  [[nodiscard]] std::ptrdiff_t stride() const { return stride_; }

  /// The rows from the top, without padding.
  [[nodiscard]] Bytes bytes() const;

  /// Whether the guard bytes and the padding are unchanged.
  [[nodiscard]] bool intact() const;

 private:
  GuardedBuffer buffer_;
  std::size_t row_size_;
  std::size_t rows_;
  std::ptrdiff_t stride_;
};

class Random;

/// Any direction, padding and alignment, most often flush against a page.
GuardedRows::Layout random_layout(Random& random);

}  // namespace fxdct::test
