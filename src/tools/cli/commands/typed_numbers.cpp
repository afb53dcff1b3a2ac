#include "commands/typed_numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/text.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/input.hpp"
#include "frame/report.hpp"

namespace fxdct::cli {

void NumbersInput::declare_path(Arguments& arguments, const std::string& help) {
  arguments.path("FILE", path_, help + " of numbers as text, or - for standard input");
}

void NumbersInput::declare_options(Arguments& arguments) {
  arguments.choice(
      "--comma", comma_,
      {{"auto", Comma::detect}, {"separator", Comma::separator}, {"decimal", Comma::decimal}},
      "What a comma between digits means");
  arguments.integer("--max-megabytes", max_megabytes_, 1, 1000000, "The largest file to read");
}

TextMatrix NumbersInput::read() const {
  TextMatrix matrix = parse_text_matrix(
      read_text(path_, max_megabytes_ * 1000000, "raise the limit with --max-megabytes"), comma_);
  if (matrix.doubtful_title > 0) {
    note(input_name(path_) + ": line " + std::to_string(matrix.doubtful_title) +
         " is taken for a title, though it has a number in it");
  }
  return matrix;
}

void declare_digits(Arguments& arguments, int& digits) {
  arguments.integer("--digits", digits, 1, 17, "The significant digits of each number printed");
}

void require_finite(const std::vector<double>& values) {
  if (!std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); })) {
    throw ContentError("the numbers are so large that their transform overflows");
  }
}

NumberWriter::NumberWriter(int digits, const std::vector<double>& values, double noise_share)
    : digits_(digits) {
  for (const double value : values) {
    noise_ = std::max(noise_, noise_share * std::abs(value));
  }
}

std::string NumberWriter::operator()(double value) const {
  char text[32];
  const double shown = std::abs(value) <= noise_ ? 0 : value;
  return {text,
          std::to_chars(text, std::end(text), shown, std::chars_format::general, digits_).ptr};
}

void print_when_long(std::string& text, bool standard_output_taken) {
  constexpr std::size_t chunk_size = 65536;
  if (text.size() >= chunk_size) {
    print_figures(text, standard_output_taken);
    text.clear();
  }
}

}  // namespace fxdct::cli
