#include "commands/typed_numbers.hpp"
#include "commands/workbench_arguments.hpp"
#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "workbench/signal.hpp"

namespace fxdct::cli {
namespace {

using workbench::Signal;
using workbench::signal_transforms;
using workbench::Signals;

/// A column for each transform. Lines that are no data start with #, so that plotters skip them.
class SignalTable {
 public:
  SignalTable(const Signal& signal, int digits, bool standard_output_taken)
      : written_(digits, signal, 1e-13),
        width_(static_cast<std::size_t>(std::max(digits, 2)) + 6),
        standard_output_taken_(standard_output_taken) {}

  void print_rebuilt(const Signal& signal, const Signals& rebuilt, std::size_t kept) {
    text_ = "# Rebuilt from the first " + std::to_string(kept) + " of " +
            std::to_string(signal.size()) + " coefficients\n";
    add_heading(cell("Signal"));
    for (std::size_t n = 0; n < signal.size(); ++n) {
      add_row(right_aligned(std::to_string(n), index_width) + cell(written_(signal[n])), rebuilt,
              n);
    }
    const std::string label = "# RMS error";
    text_ += label + std::string(index_width + 1 + width_ - label.size(), ' ');
    for (const Signal& column : rebuilt) {
      text_ += cell(written_(workbench::rms_error(signal, column)));
    }
    print_figures(text_ + '\n', standard_output_taken_);
  }

  void print_extensions(const Signal& signal) {
    Signals extensions;
    for (std::size_t i = 0; i < extensions.size(); ++i) {
      extensions[i] = workbench::extension(signal, signal_transforms[i]);
    }
    text_ = "# The signal as each transform continues it\n";
    add_heading("");
    for (std::size_t row = 0; row < extensions[0].size(); ++row) {
      const auto n = static_cast<std::int64_t>(row) - static_cast<std::int64_t>(signal.size());
      add_row(right_aligned(std::to_string(n), index_width), extensions, row);
    }
    print_figures(text_, standard_output_taken_);
  }

 private:
  static constexpr std::size_t index_width = 6;

  [[nodiscard]] std::string cell(const std::string& text) const {
    return ' ' + right_aligned(text, width_);
  }

  void add_heading(const std::string& first_cells) {
    text_ += '#' + right_aligned("n", index_width - 1) + first_cells;
    for (const workbench::SignalTransform& transform : signal_transforms) {
      text_ += cell(std::string(transform.name));
    }
    text_ += '\n';
  }

  void add_row(const std::string& first_cells, const Signals& columns, std::size_t row) {
    text_ += first_cells;
    for (const Signal& column : columns) {
      text_ += cell(written_(column[row]));
    }
    text_ += '\n';
    print_when_long(text_, standard_output_taken_);
  }

  NumberWriter written_;
  std::size_t width_;
  bool standard_output_taken_;
  std::string text_;
};

class SignalCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    input_.declare_path(arguments, "A row or a column");
    // The range depends on the signal, so this stays text until that is read.
    arguments.add({"--keep", "K", "Rebuild from this many coefficients (1 to the signal's length)",
                   [this](const std::string& text) { keep_ = text; }, true});
    arguments.path("--plot", plot_path_, "Also draw it all: .png, .bmp, .pgm, .ppm or .pnm");
    arguments.flag("--extension", extension_,
                   "Print how each transform continues the signal, in place of the rebuilt one");
    declare_digits(arguments, digits_);
    input_.declare_options(arguments);
    arguments.example("row.txt --keep 3 --plot row.png",
                      "Compare the four DCTs and the DFT with 3 coefficients each");
  }

  void run() override {
    if (!plot_path_.empty() && !is_stream(plot_path_) &&
        is_same_output(plot_path_, input_.path())) {
      throw UsageError(plot_path_ + ": --plot must name another file than the signal's");
    }
    about_file(input_name(input_.path()), [this] { show(read()); });
  }

 private:
  [[nodiscard]] Signal read() const {
    TextMatrix matrix = input_.read();
    if (matrix.rows > 1 && matrix.columns > 1) {
      throw ContentError("a signal is one row or one column, not " + std::to_string(matrix.rows) +
                         " rows of " + std::to_string(matrix.columns) + " numbers");
    }
    if (matrix.values.size() < 2 || matrix.values.size() > max_dct_length) {
      throw ContentError("a signal needs 2 to " + std::to_string(max_dct_length) + " numbers");
    }
    return std::move(matrix.values);
  }

  void show(const Signal& signal) const {
    const std::size_t kept = parse_in_range(
        "--keep", keep_, 1, signal.size(),
        input_name(input_.path()) + " has " + std::to_string(signal.size()) + " numbers");
    const Signals rebuilt = workbench::rebuilt_signals(signal, kept);
    std::for_each(rebuilt.begin(), rebuilt.end(), require_finite);
    std::optional<PictureOutput> plot;
    if (!plot_path_.empty()) {
      plot.emplace(plot_path_, "").write(workbench::signal_picture(signal, rebuilt));
    }
    SignalTable table(signal, digits_, is_standard_output(plot_path_));
    if (extension_) {
      table.print_extensions(signal);
    } else {
      table.print_rebuilt(signal, rebuilt, kept);
    }
    if (plot) {
      plot->commit();
    }
  }

  NumbersInput input_;
  std::string keep_;
  std::string plot_path_;
  bool extension_ = false;
  int digits_ = 5;
};

}  // namespace

std::unique_ptr<Command> make_signal_command() { return std::make_unique<SignalCommand>(); }

}  // namespace fxdct::cli
