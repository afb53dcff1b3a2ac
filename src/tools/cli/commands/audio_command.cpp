#include "formats/sound.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"
#include "frame/report.hpp"
#include "frame/shared_arguments.hpp"
#include "workbench/audio.hpp"

namespace fxdct::cli {
namespace {

std::string describe(const workbench::AudioFigures& figures, int rate) {
  const double seconds = static_cast<double>(figures.length) / rate;
  const double kilobits = figures.length > 0 ? figures.entropy_bits / seconds / 1000 : 0;
  return figure("SNR", decibels(figures.snr)) +
         figure("Entropy (estimate)", fixed(kilobits, 1) + " kbit/s") +
         figure("Frames with short blocks",
                std::to_string(figures.short_frames) + " of " + std::to_string(figures.frames));
}

class AudioCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.path("IN", input_path_, "A WAV file, or another that libsndfile reads");
    arguments.path("OUT", output_path_, "The reconstruction, as WAV");
    arguments.integer("--block", options_.block, least_block, most_block,
                      "Coefficients in a long block, an even number");
    declare_quality(arguments, options_.quality);
    arguments.example("in.wav out.wav --quality 30", "Hear what coarse quantisation does");
  }

  void run() override {
    if (options_.block % 2 != 0) {
      throw UsageError("--block must be an even number from " + std::to_string(least_block) +
                       " to " + std::to_string(most_block) + ", not " +
                       std::to_string(options_.block));
    }
    Input input(input_path_);
    about_file(input_name(input_path_), [&] { code(input); });
  }

 private:
  static constexpr int least_block = 4;
  static constexpr int most_block = 32768;

  void code(Input& input) {
    SoundReader reader(input);
    OutputFile output(output_path_, FileFormat::wav, input_path_);
    SoundWriter writer(reader);
    const workbench::AudioFigures figures = transform(reader, writer);
    writer.finish(output);
    print_figures(describe(figures, reader.info().samplerate), is_standard_output(output_path_));
    output.commit();
    if (!reader.damage().empty()) {
      warn_damaged(input_name(input_path_) + ": " + reader.damage());
    }
  }

  workbench::AudioFigures transform(SoundReader& reader, SoundWriter& writer) {
    options_.channels = static_cast<std::size_t>(reader.info().channels);
    options_.bits = writer.bits();
    ProgressLine progress("Transforming");
    const auto read = [&](double* samples, std::size_t count) {
      progress(reader.share_read());
      return reader.read(samples, count);
    };
    const auto write = [&](const double* samples, std::size_t count) {
      writer.write(samples, count);
    };
    return workbench::code_audio(options_, read, write);
  }

  std::string input_path_;
  std::string output_path_;
  workbench::AudioOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_audio_command() { return std::make_unique<AudioCommand>(); }

}  // namespace fxdct::cli
