#include "formats/qtables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>

#include "formats/sheet_errors.hpp"
#include "formats/text.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

using Words = std::vector<std::string_view>;

constexpr std::size_t most_tables = 4;
constexpr int largest_step = 32767;
constexpr std::string_view separators = " \t\v\f;\"'|[]{}()";
constexpr std::array<std::string_view, 4> wide_spaces{"\u00A0", "\u2009", "\u202F", "\u3000"};

bool is_digit(char character) { return character >= '0' && character <= '9'; }

/// Whether the comma at `at` is a decimal one. A step is never written with a leading zero, so that
/// is so in "16,00"; and between semicolons or tabs it is so in "16,5" too.
bool is_decimal_comma(std::string_view line, std::size_t at) {
  if (at == 0 || at + 1 == line.size() || !is_digit(line[at - 1]) || !is_digit(line[at + 1])) {
    return false;
  }
  const std::size_t end = line.find_first_not_of("0123456789", at + 1);
  const std::size_t before = line.find_last_not_of("0123456789", at - 1);
  const auto is_comma = [line](std::size_t i) { return i < line.size() && line[i] == ','; };
  return !is_comma(end) && !is_comma(before) &&
         (line[at + 1] == '0' || line.find_first_of(";\t") != std::string_view::npos);
}

std::size_t separator_size(std::string_view line, std::size_t at) {
  for (const std::string_view space : wide_spaces) {
    if (line.substr(at, space.size()) == space) {
      return space.size();
    }
  }
  const bool separates = line[at] == ',' ? !is_decimal_comma(line, at)
                                         : separators.find(line[at]) != std::string_view::npos;
  return separates ? 1 : 0;
}

Words split(std::string_view line) {
  Words words;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size();) {
    const std::size_t size = at < line.size() ? separator_size(line, at) : 1;
    if (size > 0 && at > start) {
      words.push_back(line.substr(start, at - start));
    }
    at += std::max<std::size_t>(size, 1);
    start = size > 0 ? at : start;
  }
  return words;
}

/// A whole number in any decimal notation: "16", "+16", "16,00" or "1.6e1".
std::optional<int> whole_number(std::string_view word) {
  std::string text(word);
  std::replace(text.begin(), text.end(), ',', '.');
  char* stop = nullptr;
  const double value = std::strtod(text.c_str(), &stop);
  const bool valid = *stop == 0 && text.find_first_not_of("0123456789+-.eE") == std::string::npos &&
                     std::abs(value) < 1e9 && value == std::floor(value);
  return valid ? std::optional(static_cast<int>(value)) : std::nullopt;
}

/// A spreadsheet's error value is no comment, though it starts like one.
std::string_view without_comment(std::string_view line) {
  const std::size_t start = std::min({line.find('#'), line.find("//"), line.size()});
  return line.substr(0, start + sheet_error_length(line.substr(start)));
}

/// A row with one mistyped number has too many numbers to pass for a title.
bool is_title(const Words& words) {
  const auto numeric = [](std::string_view word) { return whole_number(word).has_value(); };
  const auto is_error = [](std::string_view word) { return sheet_error_length(word) > 0; };
  const char first = words.front().front();
  return std::none_of(words.begin(), words.end(), is_error) && !is_digit(first) &&
         !numeric(words.front()) && first != '.' &&
         std::count_if(words.begin(), words.end(), numeric) < 4;
}

std::uint16_t parse_step(std::string_view word, std::size_t line_number) {
  const std::string place = "line " + std::to_string(line_number) + ": ";
  if (sheet_error_length(word) > 0) {
    throw ContentError(place + quote(word) + " is a spreadsheet's error value, not a number");
  }
  const std::optional<int> step = whole_number(word);
  if (step == 0) {
    throw ContentError(place + "a table holds a zero, and nothing can be divided by it");
  }
  if (!step || *step < 1 || *step > largest_step) {
    throw ContentError(place + quote(word) + " is not a whole number from 1 to " +
                       std::to_string(largest_step));
  }
  return static_cast<std::uint16_t>(*step);
}

}  // namespace

std::vector<Table> parse_qtables(std::string_view text) {
  std::vector<Table> tables;
  std::size_t count = 0;
  for (std::size_t line_number = 1; !text.empty(); ++line_number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    const Words words = split(without_comment(line));
    if (words.empty() || (count % 64 == 0 && is_title(words))) {
      continue;
    }
    for (const std::string_view word : words) {
      const std::uint16_t step = parse_step(word, line_number);
      if (count == 64 * most_tables) {
        throw ContentError("line " + std::to_string(line_number) + ": more than four tables");
      }
      tables.resize(count / 64 + 1);
      tables.back()[count++ % 64] = step;
    }
  }
  if (count == 0 || count % 64 != 0) {
    throw ContentError("found " + std::to_string(count) + " numbers, but each table needs 64");
  }
  return tables;
}

}  // namespace fxdct::cli
