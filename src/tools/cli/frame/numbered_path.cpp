#include "frame/numbered_path.hpp"

#include <algorithm>

namespace fxdct::cli {

std::optional<std::string> numbered_path(const std::string& pattern, std::uint64_t number) {
  std::string path;
  int places = 0;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] != '%' || pattern[++at] == '%') {
      path += pattern[at];
      continue;
    }
    const std::size_t end = pattern.find_first_not_of("0123456789", at);
    if (end == std::string::npos || pattern[end] != 'd' || end - at > 3) {
      return std::nullopt;
    }
    const std::size_t width = end > at ? std::stoul(pattern.substr(at, end - at)) : 0;
    const std::string digits = std::to_string(number);
    path += std::string(width - std::min(width, digits.size()), '0') + digits;
    ++places;
    at = end;
  }
  return places == 1 ? std::optional(path) : std::nullopt;
}

}  // namespace fxdct::cli
