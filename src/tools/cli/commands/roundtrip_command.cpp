#include "formats/pictures.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "workbench/roundtrip.hpp"

namespace fxdct::cli {
namespace {

class RoundtripCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_input(arguments, input_path_);
    declare_picture_output(arguments, output_path_);
    declare_quality(arguments, options_.quality);
    declare_method(arguments, options_.method);
    declare_isa(arguments, options_.isa);
    declare_side_by_side(arguments, side_by_side_path_);
    declare_limits(arguments, limits_);
    arguments.example("photo.png out.png --quality 20 --side-by-side both.png",
                      "See what quality 20 does");
  }

  void run() override {
    const Picture picture = load_picture(input_path_, limits_, Keep::color);
    const Image& image = picture.image;
    ComparisonOutput output(output_path_, side_by_side_path_, input_path_);
    about_file(input_name(input_path_), [&] {
      const workbench::Roundtrip result = transform(image);
      output.write(picture, result.image);
      output.commit(figures(image, result));
    });
  }

 private:
  [[nodiscard]] workbench::Roundtrip transform(const Image& image) const {
    ProgressLine progress("Transforming");
    workbench::Roundtrip result;
    check_status(workbench::roundtrip(image, options_, std::ref(progress), result));
    return result;
  }

  [[nodiscard]] std::string figures(const Image& image, const workbench::Roundtrip& result) const {
    const Isa isa = options_.isa == Isa::best ? *available_isas().begin() : options_.isa;
    const double megapixels = static_cast<double>(image.width * image.height) / 1e6;
    return figure("PSNR", decibels(workbench::difference(image, result.image).psnr)) +
           figure("Zero coefficients", percent(result.zero_share)) + figure("ISA", isa_name(isa)) +
           figure("Throughput",
                  fixed(megapixels / std::max(result.seconds, 1e-9), 1) + " Mpixel/s");
  }

  std::string input_path_;
  std::string output_path_;
  std::string side_by_side_path_;
  workbench::RoundtripOptions options_;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_roundtrip_command() { return std::make_unique<RoundtripCommand>(); }

}  // namespace fxdct::cli
