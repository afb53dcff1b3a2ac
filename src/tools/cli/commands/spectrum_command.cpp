#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "fxdct/dct.hpp"
#include "workbench/spectrum.hpp"

namespace fxdct::cli {
namespace {

workbench::Spectrum transform(const Image& image) {
  if (std::max(image.width, image.height) > max_dct_length) {
    throw ContentError("the sides must be 1 to " + std::to_string(max_dct_length) + " pixels");
  }
  ProgressLine progress("Transforming");
  return workbench::spectrum(image, std::ref(progress));
}

std::string compaction_table(const workbench::Spectrum& spectrum) {
  const auto row = [](const std::string& largest, const std::string& dct, const std::string& dft) {
    return right_aligned(largest, 7) + right_aligned(dct, 11) + right_aligned(dft, 11) + '\n';
  };
  std::string text = "Share of the energy in the largest coefficients, without the mean\n" +
                     row("Largest", "DCT", "DFT");
  for (std::size_t i = 0; i < workbench::compaction_percents.size(); ++i) {
    text += row(std::to_string(workbench::compaction_percents[i]) + '%',
                percent(spectrum.dct[i], 4), percent(spectrum.dft[i], 4));
  }
  return text;
}

class SpectrumCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_input(arguments, input_path_);
    declare_picture_output(arguments, output_path_);
    arguments.path("--side-by-side", side_by_side_path_,
                   "Also write the DFT's spectrum with the DCT's to its right");
    declare_limits(arguments, limits_);
    arguments.example("photo.png dct.png --side-by-side both.png",
                      "Draw the DCT's spectrum, and the DFT's beside it");
  }

  void run() override {
    const Image image = load_image(input_path_, limits_);
    ComparisonOutput output(output_path_, side_by_side_path_, input_path_);
    const auto spectrum = about_file(input_name(input_path_), [&] { return transform(image); });
    output.write({spectrum.dft_picture, {}}, spectrum.dct_picture);
    output.commit(compaction_table(spectrum));
  }

 private:
  std::string input_path_;
  std::string output_path_;
  std::string side_by_side_path_;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_spectrum_command() { return std::make_unique<SpectrumCommand>(); }

}  // namespace fxdct::cli
