#include "formats/text_matrix_layout.hpp"

#include <algorithm>
#include <cctype>

#include "formats/sheet_errors.hpp"
#include "formats/text.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

using std::size_t;
using std::string_view;

bool contains(string_view text, char c) { return text.find(c) != string_view::npos; }

/// The length of a leading "A =" or "array" before the bracket of a program's literal.
size_t name_length(string_view line) {
  const size_t equals = line.find('=');
  const bool named = equals != string_view::npos;
  const size_t start = line.find_first_not_of(" \t", named ? equals + 1 : 0);
  if (start == string_view::npos) {
    return 0;
  }
  const size_t call = line.find("([", start);
  if (call != string_view::npos && line.find_first_of(" \t[", start) > call) {
    return call;
  }
  return named && contains("[{(", line[start]) ? start : 0;
}

/// Missing values are no title: they fail later as the words they are.
bool stands_for_number(string_view text) {
  std::string word;
  for (const char c : text.substr(0, 16)) {
    word += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  for (const char* missing : {"nan", "-nan", "inf", "-inf", "na", "n/a", "null"}) {
    if (word == missing) {
      return true;
    }
  }
  const bool only_marks = text.find_first_not_of("0123456789+-.,' \u202F") == string_view::npos;
  return sheet_error_length(text) > 0 || parse_number(text, '.') || parse_number(text, ',') ||
         (only_marks && text.find_first_of("0123456789") != string_view::npos);
}

struct LineCount {
  size_t numbers = 0;
  size_t words = 0;
  std::optional<Cell> word;  ///< the first
};

LineCount count_line(string_view line, size_t number) {
  LineCount count;
  for (CellReader reader(line, number, true); const auto cell = reader.next();) {
    if (stands_for_number(cell->text)) {
      ++count.numbers;
    } else if (count.words++ == 0) {
      count.word = cell;
    }
  }
  return count;
}

/// The commas outside quotation marks.
struct CommaSurvey {
  bool has_list = false;         ///< a comma that can be no part of a number
  bool has_fraction = false;     ///< a decimal comma that cannot stand between thousands
  bool has_semicolons = false;   ///< between cells, outside brackets
  bool has_tabs = false;         ///< between cells
  std::optional<Cell> first;     ///< a cell that may be one number with a comma
  std::optional<Cell> grouped;   ///< one that would have marks between its thousands
  std::optional<Cell> by_blank;  ///< one that only white space parts from its neighbour

  void add(const Cell& cell, const std::optional<Cell>& after) {
    const Gap gap = after && after->gap.within_row() ? after->gap : Gap{true};
    has_semicolons |= gap.semicolons > 0 && cell.depth == 0;
    has_tabs |= gap.tabs > 0;
    if (cell.quoted || !contains(cell.text, ',')) {
      return;
    }
    const bool alone = !cell.gap.within_row() && !gap.within_row();
    const bool decimal = cell.text.front() != ',' && cell.text.back() != ',' &&
                         parse_number(cell.text, ',').has_value();
    const bool thousands = has_thousands(cell.text, ',') || has_thousands(cell.text, '.');
    // A line such as 154,152,154 is a row.
    const bool row =
        (alone || cell.depth > 0) && std::count(cell.text.begin(), cell.text.end(), ',') > 1;
    if (row || (!decimal && !thousands)) {
      has_list = true;
      return;
    }
    has_fraction |= !thousands;
    const auto note = [&cell](std::optional<Cell>& earliest, bool applies) {
      if (applies && !earliest) {
        earliest = cell;
      }
    };
    note(first, true);
    note(grouped, !decimal);
    note(by_blank, gap.within_row() && gap.blank() && after->text.front() != ',');
  }
};

}  // namespace

void fail_at_line(size_t line, const std::string& cause) {
  throw ContentError("line " + std::to_string(line) + ": " + cause);
}

void fail_word(const Cell& cell) { fail_at_line(cell.line, quote(cell.text) + " is not a number"); }

void fail_comma(const Cell& cell) {
  fail_at_line(cell.line,
               "the comma in " + quote(cell.text) +
                   " is ambiguous; give --comma decimal or --comma separator, and write no marks "
                   "between thousands");
}

Body find_body(string_view text) {
  Body body;
  bool titled = false;
  for (size_t start = 0, number = 1; start < text.size(); ++number) {
    const size_t end = std::min(text.size(), text.find('\n', start));
    const string_view line = text.substr(start, end - start);
    const size_t name = CellReader(line, number, true).next() ? name_length(line) : 0;
    start += name;
    // Lines of brackets alone belong to the numbers that follow.
    if (body.text.empty() || name > 0) {
      body.text = text.substr(start);
      body.first_line = number;
    }
    const LineCount count = count_line(text.substr(start, end - start), number);
    if (count.numbers > count.words) {
      return body;
    }
    if (count.word) {
      const bool like_number = count.words == 1 && contains("0123456789+-.", count.word->text[0]);
      if (count.words == count.numbers || like_number) {
        body.doubtful = {*count.word, count.words + count.numbers, titled ? count.numbers : 0};
      }
      body.text = {};
      titled = true;
    }
    start = end + 1;
  }
  if (body.doubtful) {
    fail_word(body.doubtful->word);
  }
  throw ContentError("no row of numbers was found");
}

Comma detect_comma(const Body& body) {
  CommaSurvey survey;
  CellReader reader = body.cells(false);
  for (std::optional<Cell> cell = reader.next(); cell;) {
    const std::optional<Cell> after = reader.next();
    survey.add(*cell, after);
    cell = after;
  }
  if (survey.has_list && survey.by_blank) {
    fail_comma(*survey.by_blank);
  }
  if (survey.has_list || !survey.first) {
    return Comma::separator;
  }
  if (survey.grouped) {
    fail_comma(*survey.grouped);
  }
  if (!survey.has_semicolons && !(survey.has_tabs && survey.has_fraction)) {
    fail_comma(*survey.first);
  }
  return Comma::decimal;
}

bool semicolons_end_rows(const Body& body, bool split_at_commas) {
  bool semicolons = false;
  bool others = false;
  for (CellReader reader = body.cells(split_at_commas); const auto cell = reader.next();) {
    if (cell->gap.within_row()) {
      (cell->gap.semicolons > 0 ? semicolons : others) = true;
    }
  }
  return semicolons && others;
}

void check_spaces(const Body& body, bool split_at_commas) {
  struct Line {
    bool has_stronger = false;
    bool has_plain_space = false;
    string_view grouped;
  } line;
  Cell before;
  const auto end_line = [&] {
    if (line.has_stronger && !line.has_plain_space && !line.grouped.empty()) {
      fail_at_line(before.line, quote(line.grouped) +
                                    " may be one number or two; write no spaces between thousands, "
                                    "and use one separator");
    }
    line = {};
  };
  for (CellReader reader = body.cells(split_at_commas); const auto cell = reader.next();) {
    if (!cell->gap.within_row()) {
      end_line();
    } else if (!cell->gap.blank() || cell->gap.tabs > 0) {
      line.has_stronger |= cell->depth == 0;
    } else {
      const string_view both(before.text.data(),
                             static_cast<size_t>(cell->text.end() - before.text.begin()));
      if (has_thousands(both, ' ')) {
        line.grouped = both;
      } else if (line.grouped.empty() || line.grouped.end() != before.text.end()) {
        // A group may go on with zeros, as in 1 000 000.
        line.has_plain_space = true;
      }
    }
    before = *cell;
  }
  end_line();
}

}  // namespace fxdct::cli
