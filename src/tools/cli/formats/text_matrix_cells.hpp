// Cuts a text matrix into cells, and tells the spellings of numbers apart.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace fxdct::cli {

/// What lies between a cell and the one before. Separators count from the last line end.
struct Gap {
  bool new_line = false;
  bool opens = false;
  bool closes = false;
  std::size_t spaces = 0;
  std::size_t tabs = 0;
  std::size_t commas = 0;
  std::size_t semicolons = 0;
  std::size_t empty_quotes = 0;
  std::size_t empty_row = 0;  ///< the line of a row that has only empty cells, or 0

  [[nodiscard]] bool within_row() const { return !new_line && !closes; }
  [[nodiscard]] bool blank() const { return commas == 0 && semicolons == 0; }
};

struct Cell {
  std::string_view text;
  Gap gap;
  bool quoted = false;
  bool in_parentheses = false;  ///< alone in them, as accountants write negative numbers
  std::size_t line = 0;
  std::ptrdiff_t depth = 0;  ///< the brackets that are open
};

/// Lines that begin with #, % or a backtick are comments.
class CellReader {
 public:
  /// Unless `split_at_commas`, a comma is part of its cell.
  CellReader(std::string_view text, std::size_t first_line, bool split_at_commas);

  std::optional<Cell> next();

  /// After the last cell: the line of a bracket that has no partner.
  [[nodiscard]] std::optional<std::size_t> unmatched_line() const;

  /// After the last cell: the first line that holds nothing but "".
  [[nodiscard]] std::optional<std::size_t> empty_quotes_line() const { return empty_quotes_line_; }

 private:
  void end_line(Gap& gap);
  bool take_separator(Gap& gap);
  void take_text(Cell& cell);

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t line_;
  bool split_at_commas_;
  bool line_is_empty_ = true;
  std::ptrdiff_t depth_ = 0;
  std::size_t opening_line_ = 0;
  std::optional<std::size_t> stray_line_;
  std::optional<std::size_t> empty_quotes_line_;
};

/// Turns typographic spaces, minus signs and full-width digits into plain ones.
std::string to_plain_characters(std::string_view text);

/// A decimal number with an optional sign and exponent. It is infinite if it is too large.
std::optional<double> parse_number(std::string_view text, char decimal_mark);

/// Whether `text` reads as a number with `mark` between its thousands.
bool has_thousands(std::string_view text, char mark);

}  // namespace fxdct::cli
