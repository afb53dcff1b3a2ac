#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fxdct::cli {

/// "standard input" for "-", and otherwise the path.
std::string input_name(const std::string& path);

/// Bytes from a file, a pipe or memory, read once from start to end. A failed read throws `Error`.
class Input {
 public:
  static constexpr int end = -1;

  /// "-" is standard input.
  explicit Input(const std::string& path);
  Input(const std::uint8_t* data, std::size_t size);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  /// The next `count` bytes, or all that are left, without consuming them.
  std::string_view peek(std::size_t count);

  /// The next byte, or `end`.
  int get() { return next_ < buffer_.size() || !peek(1).empty() ? buffer_[next_++] : end; }

  /// Returns the bytes stored, which are fewer than `count` only at the end.
  std::size_t read(std::uint8_t* to, std::size_t count);

  /// The same, but it waits only until there is at least one byte.
  std::size_t read_available(std::uint8_t* to, std::size_t most);

  /// Up to `most` bytes. Memory grows with what arrives, so `most` may be an untrusted claim.
  std::vector<std::uint8_t> read_up_to(std::uint64_t most);

  /// Returns the bytes skipped.
  std::uint64_t skip(std::uint64_t count);

  /// The bytes left, unless this is a pipe or a device.
  [[nodiscard]] std::optional<std::uint64_t> remaining() const;

  /// The bytes left, or `enough` if there are more. From a pipe they are read ahead and held.
  std::uint64_t count_up_to(std::uint64_t enough);

  /// Consumes all that is left of a regular file, as memory that lasts as long as this object.
  /// Empty, with nothing consumed, for a pipe or a file that cannot be mapped.
  std::string_view map_rest();

  /// Lets the system take back the mapped pages before `position`. They can still be read.
  void release_before(const std::uint8_t* position);

 private:
  std::size_t fetch(std::uint8_t* to, std::size_t most);

  std::string name_;
  int descriptor_ = -1;
  std::vector<std::uint8_t> buffer_;
  std::size_t next_ = 0;
  std::uint8_t* mapping_ = nullptr;
  std::size_t mapping_size_ = 0;
  std::size_t released_ = 0;
};

}  // namespace fxdct::cli
