#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"

namespace fxdct::cli {
namespace {

class CompareCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.path("A", first_path_, "A JPEG, PNG, BMP or PNM picture");
    arguments.path("B", second_path_, "Another of the same size");
    declare_limits(arguments, limits_);
    arguments.example("photo.png photo.jpg", "Measure what a JPEG file has lost");
  }

  void run() override {
    if (first_path_ == "-" && second_path_ == "-") {
      throw UsageError("only one picture can come from standard input");
    }
    Image first = load_image(first_path_, limits_);
    Image second = load_image(second_path_, limits_);
    if (first.width != second.width || first.height != second.height) {
      throw Error(input_name(second_path_) + ": its size of " +
                  size_text(second.width, second.height) + " differs from the " +
                  size_text(first.width, first.height) + " of " + input_name(first_path_));
    }
    const std::size_t channels = std::max(first.channels, second.channels);
    const workbench::Difference difference =
        workbench::difference(workbench::with_channels(std::move(first), channels),
                              workbench::with_channels(std::move(second), channels));
    print_figures(figure("PSNR", decibels(difference.psnr)) +
                  figure("Largest difference", std::to_string(difference.largest)));
  }

 private:
  std::string first_path_;
  std::string second_path_;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace fxdct::cli
