#include "formats/sheet_errors.hpp"

#include <algorithm>

namespace fxdct::cli {
namespace {

/// The values that end in neither "!" nor "?" and have no slash.
constexpr std::string_view plain_values[] = {"#NV",      "#YOK",      "#SAKNAS",
                                             "#PUUTTUU", "#HIÁNYZIK", "#GETTING_DATA"};

/// Capitals, and any letter outside ASCII.
bool is_part_of_value(char c) {
  return (c >= 'A' && c <= 'Z') || (c & 0x80) != 0 || c == '0' || c == '/' || c == '_' || c == '.';
}

}  // namespace

std::size_t sheet_error_length(std::string_view text) {
  if (constexpr std::string_view prefix = "Err:"; text.substr(0, prefix.size()) == prefix) {
    const std::size_t end =
        std::min(text.size(), text.find_first_not_of("0123456789", prefix.size()));
    return end > prefix.size() ? end : 0;
  }
  if (text.empty() || text[0] != '#') {
    return 0;
  }
  const auto end = static_cast<std::size_t>(
      std::find_if_not(text.begin() + 1, text.end(), is_part_of_value) - text.begin());
  const std::string_view word = text.substr(0, end);
  if (word.size() >= 3 && end < text.size() && (text[end] == '!' || text[end] == '?')) {
    return end + 1;
  }
  // "Not available" is two letters round a slash in most languages.
  const std::size_t slash = word.find('/');
  const bool abbreviation = slash >= 2 && slash + 1 < word.size() && word.size() <= 6;
  const bool listed = std::count(std::begin(plain_values), std::end(plain_values), word) > 0;
  return (slash != std::string_view::npos && abbreviation) || listed ? end : 0;
}

}  // namespace fxdct::cli
