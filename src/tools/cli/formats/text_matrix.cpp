#include "formats/text_matrix.hpp"

#include <algorithm>
#include <cmath>

#include "formats/text.hpp"
#include "formats/text_matrix_layout.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

using std::size_t;
using std::string_view;

/// `detected` tells that the user has not said what commas mean.
double number_in(const Cell& cell, bool decimal_commas, bool detected) {
  const bool has_comma = cell.text.find(',') != string_view::npos;
  if (has_comma && detected && !decimal_commas && has_thousands(cell.text, ',')) {
    fail_comma(cell);
  }
  const std::optional<double> number = parse_number(cell.text, has_comma ? ',' : '.');
  if (!number) {
    fail_word(cell);
  }
  if (decimal_commas && has_thousands(cell.text, '.')) {
    fail_at_line(cell.line,
                 "the point in " + quote(cell.text) + " is ambiguous among decimal commas");
  }
  if (cell.in_parentheses) {
    fail_at_line(cell.line,
                 "the parentheses around " + quote(cell.text) + " may mean a minus sign");
  }
  if (!std::isfinite(*number)) {
    fail_at_line(cell.line, quote(cell.text) + " is too large");
  }
  return *number;
}

/// Several tabs or bars in a row are either an empty cell or padding. Padding makes up for a short
/// number, so it does not follow one as long as a number that needs none.
class TabSurvey {
 public:
  void add(const Cell& cell) {
    if (cell.gap.within_row() && cell.gap.blank() && cell.gap.tabs == 1) {
      shortest_unpadded_ = std::min(shortest_unpadded_, previous_length_);
    } else if (cell.gap.within_row() && cell.gap.tabs > 1 && previous_length_ > longest_padded_) {
      longest_padded_ = previous_length_;
      after_padding_ = cell;
    }
    previous_length_ = cell.text.size();
  }

  /// The cell after a gap that can be no padding.
  [[nodiscard]] std::optional<Cell> after_empty_cell() const {
    return longest_padded_ >= shortest_unpadded_ ? after_padding_ : std::nullopt;
  }

 private:
  size_t previous_length_ = 0;
  size_t shortest_unpadded_ = SIZE_MAX;
  size_t longest_padded_ = 0;
  std::optional<Cell> after_padding_;
};

[[noreturn]] void fail_empty_before(const Cell& cell) {
  fail_at_line(cell.line, "a cell before " + quote(cell.text) + " is empty");
}

class MatrixBuilder {
 public:
  explicit MatrixBuilder(bool semicolons_end_rows) : semicolons_end_rows_(semicolons_end_rows) {}

  void add(const Cell& cell, double value) {
    const Gap& gap = cell.gap;
    // Inside nested brackets, a long row may go on in the next line.
    const bool new_row = gap.closes || (gap.new_line && (cell.depth < 2 || gap.opens)) ||
                         (semicolons_end_rows_ && gap.semicolons > 0);
    if (new_row || matrix_.values.empty()) {
      start_row(cell);
    } else if (gap.opens) {
      fail_at_line(cell.line, "a bracket opens in the middle of a row");
    } else if (gap.commas + gap.semicolons > 1 || gap.empty_quotes > 0) {
      fail_empty_before(cell);
    }
    if (gap.empty_row > 0 && !matrix_.values.empty() && !empty_row_) {
      empty_row_ = gap.empty_row;
    }
    tabs_.add(cell);
    matrix_.values.push_back(value);
    ++row_length_;
  }

  TextMatrix finish(std::optional<size_t> empty_quotes_line) {
    if (const std::optional<Cell> cell = tabs_.after_empty_cell()) {
      fail_empty_before(*cell);
    }
    end_row();
    // An empty row only spaces a matrix out, but in a single column it is a missing number.
    if (const auto line = empty_row_ ? empty_row_ : empty_quotes_line;
        line && matrix_.columns == 1) {
      fail_at_line(*line, "the cell is empty");
    }
    return std::move(matrix_);
  }

 private:
  void start_row(const Cell& cell) {
    end_row();
    row_line_ = cell.line;
    // A table may begin in any column of its sheet, but in the same one in every row.
    if (cell.gap.new_line && cell.depth == 0) {
      const size_t indent = cell.gap.commas + cell.gap.semicolons;
      if (indent_.value_or(indent) != indent) {
        fail_at_line(cell.line,
                     "this row starts in another column than those above, so a cell is empty");
      }
      indent_ = indent;
    }
  }

  void end_row() {
    if (matrix_.rows > 0 && row_length_ != matrix_.columns) {
      fail_at_line(row_line_, "this row has " + std::to_string(row_length_) +
                                  (row_length_ == 1 ? " number" : " numbers") +
                                  ", but the first row has " + std::to_string(matrix_.columns));
    }
    matrix_.rows += row_length_ > 0 ? 1 : 0;
    matrix_.columns = row_length_;
    row_length_ = 0;
  }

  bool semicolons_end_rows_;
  TextMatrix matrix_;
  size_t row_length_ = 0;
  size_t row_line_ = 0;
  std::optional<size_t> indent_;
  std::optional<size_t> empty_row_;  ///< the line of the first between two rows of numbers
  TabSurvey tabs_;
};

}  // namespace

TextMatrix parse_text_matrix(string_view text, Comma comma) {
  std::string plain;
  if (std::any_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; })) {
    plain = to_plain_characters(text);
    text = plain;
  }
  const Body body = find_body(text);
  const bool detected = comma == Comma::detect;
  const bool decimal_commas = (detected ? detect_comma(body) : comma) == Comma::decimal;

  check_spaces(body, !decimal_commas);
  MatrixBuilder builder(semicolons_end_rows(body, !decimal_commas));
  CellReader reader = body.cells(!decimal_commas);
  while (const std::optional<Cell> cell = reader.next()) {
    builder.add(*cell, number_in(*cell, decimal_commas, detected));
  }
  if (const std::optional<size_t> line = reader.unmatched_line()) {
    fail_at_line(*line, "a bracket has no partner");
  }
  TextMatrix matrix = builder.finish(reader.empty_quotes_line());
  if (const auto& title = body.doubtful;
      title && (title->cells == matrix.columns || title->numbers_below_title == matrix.columns)) {
    fail_word(title->word);
  }
  matrix.doubtful_title = body.doubtful && matrix.columns == 1 ? body.doubtful->word.line : 0;
  return matrix;
}

}  // namespace fxdct::cli
