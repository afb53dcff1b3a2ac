#include "commands/typed_numbers.hpp"
#include "commands/workbench_arguments.hpp"
#include "frame/command.hpp"
#include "frame/error.hpp"
#include "frame/input.hpp"
#include "frame/report.hpp"
#include "workbench/dct_1d.hpp"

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
  require(workbench::dct_1d(values, options));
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

void print(const TextMatrix& matrix, int digits) {
  const NumberWriter written(digits, matrix.values, 1e-15);
  std::string text;
  for (std::size_t i = 0; i < matrix.values.size(); ++i) {
    text += written(matrix.values[i]);
    text += (i + 1) % matrix.columns == 0 ? '\n' : ' ';
    print_when_long(text);
  }
  print_figures(text);
}

class DctCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    input_.declare_path(arguments, "A row, a column or a matrix");
    declare_dct_type(arguments, options_.type);
    arguments.flag("--inverse", options_.inverse, "Undo the transform of this type and norm");
    arguments.choice(
        "--norm", options_.norm, {{"ortho", Norm::ortho}, {"none", Norm::none}},
        "ortho keeps the energy; none is twice the plain sums on each axis, as in SciPy");
    arguments.integer("--level-shift", level_shift_, -max_shift, max_shift,
                      "Subtracted before the transform, or added after the inverse");
    declare_digits(arguments, digits_);
    input_.declare_options(arguments);
    arguments.example("block.txt --level-shift 128 --digits 4",
                      "Transform a block of pixels as JPEG does");
  }

  void run() override {
    print(about_file(input_name(input_.path()), [this] { return transformed(input_.read()); }),
          digits_);
  }

 private:
  static constexpr std::int64_t max_shift = std::int64_t{1} << 32;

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
    }
    require_finite(matrix.values);
    return matrix;
  }

  NumbersInput input_;
  DctOptions options_;
  std::int64_t level_shift_ = 0;
  int digits_ = 15;  ///< the most that hide rounding noise, and enough for the result to invert
};

}  // namespace

std::unique_ptr<Command> make_dct_command() { return std::make_unique<DctCommand>(); }

}  // namespace fxdct::cli
