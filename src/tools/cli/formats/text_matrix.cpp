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
    } else if (gap.commas + gap.semicolons > 1) {
      fail_at_line(cell.line, "a cell before " + quote(cell.text) + " is empty");
    }
    matrix_.values.push_back(value);
    ++row_length_;
  }

  TextMatrix finish() {
    end_row();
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
  TextMatrix matrix = builder.finish();
  if (const auto& title = body.doubtful;
      title && (title->cells == matrix.columns || title->numbers_below_title == matrix.columns)) {
    fail_word(title->word);
  }
  return matrix;
}

}  // namespace fxdct::cli
