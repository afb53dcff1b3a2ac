// Where the numbers of a text matrix begin and what its separators mean. The whole text decides.
#pragma once

#include "formats/text_matrix.hpp"
#include "formats/text_matrix_cells.hpp"

namespace fxdct::cli {

/// A title that is half numbers, or a word that starts like one. It is a row with a mistake if it
/// has as many cells as the matrix has columns or, below another title, as many numbers.
struct DoubtfulTitle {
  Cell word;
  std::size_t cells;
  std::size_t numbers_below_title;
};

/// The text from the first row of numbers on.
struct Body {
  std::string_view text;
  std::size_t first_line = 1;
  std::optional<DoubtfulTitle> doubtful;

  [[nodiscard]] CellReader cells(bool split_at_commas) const {
    return {text, first_line, split_at_commas};
  }
};

/// Skips the title: the first lines that have at least as many words as numbers.
Body find_body(std::string_view text);

/// Gives `separator` or `decimal`, or fails where the text fits both.
Comma detect_comma(const Body& body);

/// Semicolons end rows, as in MATLAB, where something else parts the cells.
bool semicolons_end_rows(const Body& body, bool split_at_commas);

/// Refuses a line with stronger separators in which every space may stand between thousands.
void check_spaces(const Body& body, bool split_at_commas);

// These throw a `ContentError` that names the line.
[[noreturn]] void fail_at_line(std::size_t line, const std::string& cause);
[[noreturn]] void fail_word(const Cell& cell);
[[noreturn]] void fail_comma(const Cell& cell);

}  // namespace fxdct::cli
