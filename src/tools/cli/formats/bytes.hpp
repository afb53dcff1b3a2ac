// Binary fields in byte strings.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fxdct::cli {

enum class ByteOrder { little, big };

inline std::string_view view_of(const std::vector<std::uint8_t>& bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Whether `size` bytes at `offset` lie inside `bytes`.
inline bool holds(std::string_view bytes, std::uint64_t offset, std::uint64_t size) {
  return offset <= bytes.size() && size <= bytes.size() - offset;
}

inline bool has_at(std::string_view bytes, std::uint64_t offset, std::string_view expected) {
  return holds(bytes, offset, expected.size()) &&
         bytes.substr(static_cast<std::size_t>(offset), expected.size()) == expected;
}

/// The unsigned number of `size` bytes at `offset`, or 0 if it does not lie inside.
inline std::uint64_t number_at(std::string_view bytes, std::uint64_t offset, std::size_t size,
                               ByteOrder order) {
  if (!holds(bytes, offset, size)) {
    return 0;
  }
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t place = order == ByteOrder::big ? i : size - 1 - i;
    value = value << 8 | static_cast<std::uint8_t>(bytes[static_cast<std::size_t>(offset) + place]);
  }
  return value;
}

/// The reverse, in a string or a vector. It does nothing if the number does not lie inside.
template <class Bytes>
void set_number(Bytes& bytes, std::uint64_t offset, std::size_t size, ByteOrder order,
                std::uint64_t value) {
  if (offset > bytes.size() || size > bytes.size() - offset) {
    return;
  }
  for (std::size_t i = 0; i < size; ++i, value >>= 8) {
    const std::size_t place = order == ByteOrder::little ? i : size - 1 - i;
    bytes[static_cast<std::size_t>(offset) + place] =
        static_cast<typename Bytes::value_type>(value);
  }
}

}  // namespace fxdct::cli
