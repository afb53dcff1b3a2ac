#include "commands/workbench_arguments.hpp"
#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "workbench/cut.hpp"

namespace fxdct::cli {
namespace {

class CutCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_input(arguments, input_path_);
    declare_picture_output(arguments, output_path_);
    // The ranges depend on the picture, so these two stay text until it is read.
    arguments.add({"--block", "F", "The side of a block (1 to the picture's shorter side)",
                   [this](const std::string& text) { block_ = text; }, true});
    arguments.add({"--cutoff", "D", "Keep the coefficients with i + j <= D (0 to 2F - 2)",
                   [this](const std::string& text) { cutoff_ = text; }, true});
    arguments.choice("--edges", options_.edges,
                     {{"pad", workbench::Edges::pad},
                      {"fill", workbench::Edges::fill},
                      {"none", workbench::Edges::none}},
                     "Extend partial blocks, fill them from their neighbours, or leave them black");
    declare_side_by_side(arguments, side_by_side_path_);
    declare_limits(arguments, limits_);
    arguments.example("photo.png out.png --block 8 --cutoff 2",
                      "Keep the 6 slowest waves of each 8x8 block");
  }

  void run() override {
    const Picture picture = load_picture(input_path_, limits_, Keep::color);
    const Image& image = picture.image;
    const std::string name = input_name(input_path_);
    options_.block = parse_in_range("--block", block_, 1, std::min(image.width, image.height),
                                    name + " is " + size_text(image.width, image.height));
    options_.cutoff =
        parse_in_range("--cutoff", cutoff_, 0, workbench::largest_cutoff(options_.block),
                       "the block is " + size_text(options_.block, options_.block));
    ComparisonOutput output(output_path_, side_by_side_path_, input_path_);
    about_file(name, [&] {
      const Image result = cut(image);
      output.write(picture, result);
      output.commit(figure("PSNR", decibels(workbench::difference(image, result).psnr)) +
                    figure("Coefficients kept", percent(workbench::kept_share(options_))));
    });
  }

 private:
  [[nodiscard]] Image cut(const Image& image) const {
    ProgressLine progress("Cutting");
    workbench::Cutter cutter(image, options_);
    Image result = workbench::blank_image(image.width, image.height, image.channels);
    for (std::size_t band = 0; band < cutter.band_count(); ++band) {
      const auto show = [&](double share) {
        progress((static_cast<double>(band) + share) / static_cast<double>(cutter.band_count()));
      };
      cutter.cut_band(band, result, std::cref(show));
      show(1);
    }
    return result;
  }

  std::string input_path_;
  std::string output_path_;
  std::string side_by_side_path_;
  std::string block_;
  std::string cutoff_;
  workbench::CutOptions options_;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_cut_command() { return std::make_unique<CutCommand>(); }

}  // namespace fxdct::cli
