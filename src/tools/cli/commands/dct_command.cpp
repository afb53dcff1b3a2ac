#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/text.hpp"
#include "formats/text_matrix.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/input.hpp"
#include "frame/report.hpp"
#include "fxdct/dct.hpp"

namespace fxdct::cli {
namespace {

void require(Status status) {
  if (status != Status::ok) {
    throw ContentError(status_text(status));
  }
}

void transform_vector(std::vector<double>& values, const DctOptions& options) {
  if (values.size() == 1 && options.type == DctType::i) {
    throw ContentError("type 1 needs at least 2 numbers");
  }
  std::vector<char> workspace(DctPlan<double>::workspace_size(values.size(), options));
  DctPlan<double> plan;
  require(plan.init(values.size(), options, workspace.data(), workspace.size()));
  std::vector<char> scratch(plan.scratch_size());
  require(plan.transform(values.data(), values.data(), scratch.data(), scratch.size()));
}

void transform_matrix(TextMatrix& matrix, const DctOptions& options) {
  std::vector<char> workspace(
      Dct2dPlan<double>::workspace_size(matrix.columns, matrix.rows, options));
  Dct2dPlan<double> plan;
  require(plan.init(matrix.columns, matrix.rows, options, workspace.data(), workspace.size()));
  std::vector<char> scratch(plan.scratch_size());
  const auto stride = static_cast<std::ptrdiff_t>(matrix.columns);
  require(plan.transform(matrix.values.data(), stride, matrix.values.data(), stride, scratch.data(),
                         scratch.size()));
}

/// With 15 digits, and 0 for anything below the largest value's last digit, rounding noise does not
/// show and the result still inverts.
void print(const TextMatrix& matrix) {
  const auto [least, most] = std::minmax_element(matrix.values.begin(), matrix.values.end());
  const double noise = 1e-15 * std::max(-*least, *most);
  constexpr std::size_t chunk_size = 65536;
  std::string text;
  for (std::size_t i = 0; i < matrix.values.size(); ++i) {
    char digits[32];
    const double value = std::abs(matrix.values[i]) <= noise ? 0 : matrix.values[i];
    text.append(digits,
                std::to_chars(digits, std::end(digits), value, std::chars_format::general, 15).ptr);
    text += (i + 1) % matrix.columns == 0 ? '\n' : ' ';
    if (text.size() >= chunk_size || i + 1 == matrix.values.size()) {
      print_figures(text);
      text.clear();
    }
  }
}

class DctCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.path("FILE", path_,
                   "A row, a column or a matrix of numbers as text, or - for standard input");
    arguments.choice(
        "--type", options_.type,
        {{"1", DctType::i}, {"2", DctType::ii}, {"3", DctType::iii}, {"4", DctType::iv}},
        "The type of DCT");
    arguments.flag("--inverse", options_.inverse, "Undo the transform of this type and norm");
    arguments.choice("--norm", options_.norm, {{"ortho", Norm::ortho}, {"none", Norm::none}},
                     "Orthonormal, or the plain sums of SciPy and FFTW");
    arguments.integer("--level-shift", level_shift_, -max_shift, max_shift,
                      "Subtracted before the transform, or added after the inverse");
    arguments.choice(
        "--comma", comma_,
        {{"auto", Comma::detect}, {"separator", Comma::separator}, {"decimal", Comma::decimal}},
        "What a comma between digits means");
    arguments.integer("--max-megabytes", max_megabytes_, 1, 1000000, "The largest file to read");
  }

  void run() override {
    print(about_file(input_name(path_), [this] { return transformed(read()); }));
  }

 private:
  static constexpr std::int64_t max_shift = std::int64_t{1} << 32;

  [[nodiscard]] TextMatrix read() const {
    TextMatrix matrix = parse_text_matrix(
        read_text(path_, max_megabytes_ * 1000000, "raise the limit with --max-megabytes"), comma_);
    if (matrix.doubtful_title > 0) {
      note(input_name(path_) + ": line " + std::to_string(matrix.doubtful_title) +
           " is taken for a title, though it has a number in it");
    }
    return matrix;
  }

  [[nodiscard]] TextMatrix transformed(TextMatrix matrix) const {
    const auto shift = static_cast<double>(level_shift_);
    for (double& value : matrix.values) {
      value -= options_.inverse ? 0 : shift;
    }
    if (matrix.rows == 1 || matrix.columns == 1) {
      transform_vector(matrix.values, options_);
    } else {
      transform_matrix(matrix, options_);
    }
    for (double& value : matrix.values) {
      value += options_.inverse ? shift : 0;
      if (!std::isfinite(value)) {
        throw ContentError("the numbers are so large that their transform overflows");
      }
    }
    return matrix;
  }

  std::string path_;
  DctOptions options_;
  std::int64_t level_shift_ = 0;
  Comma comma_ = Comma::detect;
  std::uint64_t max_megabytes_ = 500;
};

}  // namespace

std::unique_ptr<Command> make_dct_command() { return std::make_unique<DctCommand>(); }

}  // namespace fxdct::cli
