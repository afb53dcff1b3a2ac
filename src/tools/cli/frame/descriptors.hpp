// Reading and writing descriptors in whatever state the caller has left them.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace fxdct::cli {

/// Occupies each closed standard descriptor, so that no file can take its number. Using it still
/// fails as it would have.
void reserve_standard_descriptors();

/// As `read`, but it waits where a non-blocking descriptor has nothing yet.
ssize_t read_some(int descriptor, void* to, std::size_t most);

/// Writes at `offset`, or else at the current position, and waits where a non-blocking descriptor
/// is full. False leaves the cause in errno.
bool write_all(int descriptor, const void* data, std::size_t size,
               std::optional<std::uint64_t> offset = std::nullopt);

}  // namespace fxdct::cli
