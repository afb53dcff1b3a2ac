#include "formats/text_matrix_cells.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "formats/sheet_errors.hpp"

namespace fxdct::cli {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Removes the first character if it is one of `choices`.
bool skip_one(std::string_view& text, std::string_view choices) {
  const bool found = !text.empty() && choices.find(text.front()) != std::string_view::npos;
  text.remove_prefix(found ? 1 : 0);
  return found;
}

std::size_t skip_digits(std::string_view& text) {
  const auto count =
      static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
  text.remove_prefix(count);
  return count;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// U+FF01 to U+FF3F are the ASCII characters from "!" on, as East Asian keyboards type them.
std::optional<char> from_full_width(std::string_view text) {
  if (text.size() < 3 || text.substr(0, 2) != "\xEF\xBC") {
    return std::nullopt;
  }
  return static_cast<char>(' ' + (text[2] & 0x3F));
}

}  // namespace

CellReader::CellReader(std::string_view text, std::size_t first_line, bool split_at_commas)
    : text_(text), line_(first_line), split_at_commas_(split_at_commas) {}

std::optional<Cell> CellReader::next() {
  Cell cell;
  cell.gap.new_line = at_ == 0;
  while (cell.text.empty() && at_ < text_.size()) {
    if (!take_separator(cell.gap)) {
      take_text(cell);
    }
  }
  if (cell.text.empty()) {
    end_line(cell.gap);
  }
  cell.line = line_;
  cell.depth = depth_;
  return cell.text.empty() ? std::nullopt : std::optional(cell);
}

std::optional<std::size_t> CellReader::unmatched_line() const {
  return !stray_line_ && depth_ > 0 ? opening_line_ : stray_line_;
}

void CellReader::end_line(Gap& gap) {
  const bool has_no_cell = gap.new_line && !gap.opens && !gap.closes && depth_ == 0;
  if (has_no_cell && gap.empty_quotes > 0 && gap.blank() && !empty_quotes_line_) {
    empty_quotes_line_ = line_;
  }
  const std::size_t empty_row = has_no_cell && !gap.blank() ? line_ : gap.empty_row;
  gap = {true, gap.opens, gap.closes};
  gap.empty_row = empty_row;
}

bool CellReader::take_separator(Gap& gap) {
  switch (text_[at_]) {
    case '\n':
      end_line(gap);
      line_is_empty_ = true;
      ++line_;
      break;
    case ' ':
    case '\f': ++gap.spaces; break;
    case '\t':
    case '|': ++gap.tabs; break;
    case ';': ++gap.semicolons; break;
    case ',':
      if (!split_at_commas_) {
        return false;
      }
      ++gap.commas;
      break;
    case '[':
    case '{':
    case '(':
      gap.opens = true;
      opening_line_ = depth_++ == 0 ? line_ : opening_line_;
      break;
    case ']':
    case '}':
    case ')':
      gap.closes = true;
      stray_line_ = --depth_ < 0 && !stray_line_ ? line_ : stray_line_;
      break;
    case '#':
    case '%':
    case '`':
      // A spreadsheet's #N/A or #DIV/0! is a cell, and no comment.
      if (!line_is_empty_ || sheet_error_length(text_.substr(at_)) > 0 ||
          (at_ + 1 < text_.size() && text_[at_ + 1] >= 'A' && text_[at_ + 1] <= 'Z')) {
        return false;
      }
      at_ = std::min(text_.size(), text_.find('\n', at_));
      return true;
    default: return false;
  }
  ++at_;
  return true;
}

void CellReader::take_text(Cell& cell) {
  line_is_empty_ = false;
  const std::size_t start = at_;
  if (text_[start] == '"') {
    const std::size_t end = text_.find_first_of("\"\n", start + 1);
    if (end != std::string_view::npos && text_[end] == '"') {
      cell.text = trimmed(text_.substr(start + 1, end - start - 1));
      cell.quoted = !cell.text.empty();
      cell.gap.empty_quotes += cell.quoted ? 0 : 1;
      at_ = end + 1;
      return;
    }
  }
  const auto ends_cell = [this](char c) {
    constexpr std::string_view separators = " \n\t;[]{}()|\"\f";
    return !is_digit(c) && (c == ',' ? split_at_commas_ : separators.find(c) != separators.npos);
  };
  do {
    ++at_;
  } while (at_ < text_.size() && !ends_cell(text_[at_]));
  cell.text = text_.substr(start, at_ - start);
  cell.in_parentheses =
      start > 0 && text_[start - 1] == '(' && at_ < text_.size() && text_[at_] == ')';
}

std::string to_plain_characters(std::string_view text) {
  // The narrow no-break space is left out, because it is only ever put between thousands.
  constexpr std::pair<std::string_view, std::string_view> replacements[] = {
      {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "}, {"\u3000", " "},
      {"\u2212", "-"}, {"\u2013", "-"}, {"\u200B", ""},  {"\uFEFF", ""}};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    if (const std::optional<char> narrow = from_full_width(text)) {
      plain += *narrow;
      text.remove_prefix(3);
      continue;
    }
    const auto* const found = std::find_if(
        std::begin(replacements), std::end(replacements),
        [text](const auto& entry) { return text.substr(0, entry.first.size()) == entry.first; });
    const bool replaced = found != std::end(replacements);
    plain += replaced ? found->second : text.substr(0, 1);
    text.remove_prefix(replaced ? found->first.size() : 1);
  }
  return plain;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  std::string_view rest = text;
  skip_one(rest, "+-");
  std::size_t digits = skip_digits(rest);
  if (skip_one(rest, {&decimal_mark, 1})) {
    digits += skip_digits(rest);
  }
  // Fortran writes its exponents with a D.
  if (skip_one(rest, "eEdD")) {
    skip_one(rest, "+-");
    digits = skip_digits(rest) == 0 ? 0 : digits;
  }
  if (digits == 0 || !rest.empty()) {
    return std::nullopt;
  }
  std::string spelling(text);
  for (char& c : spelling) {
    c = c == decimal_mark ? '.' : c == 'd' || c == 'D' ? 'e' : c;
  }
  return std::strtod(spelling.c_str(), nullptr);
}

bool has_thousands(std::string_view text, char mark) {
  skip_one(text, "+-");
  if (skip_one(text, "0")) {
    return false;
  }
  const std::size_t leading = skip_digits(text);
  std::size_t groups = 0;
  for (; skip_one(text, {&mark, 1}); ++groups) {
    if (skip_digits(text) != 3) {
      return false;
    }
  }
  if (skip_one(text, ".,") && skip_digits(text) == 0) {
    return false;
  }
  return leading >= 1 && leading <= 3 && groups > 0 && text.empty();
}

}  // namespace fxdct::cli
