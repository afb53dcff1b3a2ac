#include "formats/picture.hpp"

#include <cstddef>
#include <limits>

#include "frame/error.hpp"

namespace fxdct::cli {

std::string size_text(std::uint64_t width, std::uint64_t height) {
  return std::to_string(width) + "x" + std::to_string(height);
}

void check_size(std::uint64_t width, std::uint64_t height, const Limits& limits) {
  // The widest pixel of any format has 8 bytes.
  constexpr std::uint64_t addressable = std::numeric_limits<std::ptrdiff_t>::max() / 8;
  const std::string size = size_text(width, height);
  if (width == 0 || height == 0) {
    throw ContentError("a picture of " + size + " has no pixels");
  }
  if (width > limits.max_pixels / height) {
    throw ContentError(size + " is over the limit of " + std::to_string(limits.max_pixels) +
                       " pixels; raise it with --max-pixels");
  }
  if (width > addressable / height) {
    throw ContentError(size + " is too large for this machine");
  }
}

}  // namespace fxdct::cli
