#include "formats/pictures.hpp"
#include "formats/text.hpp"
#include "frame/command.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "workbench/block_stages.hpp"

namespace fxdct::cli {
namespace {

std::string table(const std::string& title, const workbench::BlockStages::Values& values,
                  int decimals = 0) {
  std::string text = '\n' + title + '\n';
  for (std::size_t i = 0; i < values.size(); ++i) {
    text += right_aligned(fixed(values[i], decimals), 8) + (i % 8 == 7 ? "\n" : "");
  }
  return text;
}

class InspectCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_input(arguments, input_path_);
    arguments.add({"--at", "X,Y", "Any pixel of the block, counted from 0,0 at the top left",
                   [this](const std::string& text) { position_ = text; }, true});
    declare_quality(arguments, quality_);
    declare_limits(arguments, limits_);
    arguments.example("photo.png --at 272,56 --quality 50",
                      "Follow the block that holds this pixel");
  }

  void run() override {
    const Image image = load_image(input_path_, limits_);
    const auto at = parse_numbers(position_, ",");
    if (!at || (*at)[0] >= image.width || (*at)[1] >= image.height) {
      throw UsageError("--at must be X,Y with X from 0 to " + std::to_string(image.width - 1) +
                       " and Y from 0 to " + std::to_string(image.height - 1) + " for " +
                       input_name(input_path_) + ", not " + quote(position_));
    }
    const std::uint32_t left = (*at)[0] / 8 * 8;
    const std::uint32_t top = (*at)[1] / 8 * 8;
    const auto stages = workbench::block_stages(image, left, top, quality_, Method::loeffler);
    print_figures(
        "The 8x8 block at " + std::to_string(left) + "," + std::to_string(top) + '\n' +
        table(image.channels == 1 ? "Pixels" : "Pixels (luminance)", stages.pixels) +
        table("Level shift (pixels - 128)", stages.shifted) +
        table("DCT coefficients", stages.coefficients, 1) +
        table("Quantisation table (quality " + std::to_string(quality_) + ")", stages.table) +
        table("Quantised values (coefficients / table, rounded)", stages.quantised) +
        table("Zigzag order", stages.zigzag) + table("Reconstruction", stages.reconstruction) +
        table("Difference (reconstruction - pixels)", stages.difference));
  }

 private:
  std::string input_path_;
  std::string position_;
  int quality_ = 75;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_inspect_command() { return std::make_unique<InspectCommand>(); }

}  // namespace fxdct::cli
