#include "formats/jpeg_reader.hpp"
#include "formats/jpeg_writer.hpp"
#include "formats/pictures.hpp"
#include "frame/coding_arguments.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/file_jobs.hpp"
#include "frame/shared_arguments.hpp"

namespace fxdct::cli {
namespace {

class TransformCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    jobs_.declare(arguments, "IN and OUT, both JPEG");
    arguments.flag("--upright", upright_, "First turn the picture as its Exif orientation says");
    declare_turn(arguments, rotation_, mirror_);
    arguments.flag("--trim", trim_,
                   "Drop the few pixels at an edge that cannot be turned without loss");
    declare_crop(arguments, crop_,
                 "Keep this part of the turned picture; it grows left and up to whole blocks");
    coding_.declare(arguments, options_);
    declare_metadata(arguments, keep_);
    declare_isa(arguments, options_.isa);
    declare_limits(arguments, limits_);
    arguments.example("photo.jpg turned.jpg --rotate 90 --trim", "Turn a photograph clockwise");
    arguments.example("*.jpg --output-dir web --upright --progressive --metadata color",
                      "Prepare photographs for the web, with no Exif and no loss of quality");
  }

  void run() override {
    jobs_.check({coding_.script_path()});
    coding_.load_script(options_);
    jobs_.run(".jpg", [this](const std::string& input_path, const std::string& output_path) {
      Input input(input_path);
      OutputFile output(output_path, FileFormat::jpeg, input_path);
      const std::string name = input_name(input_path);
      about_file(name, [&] { transform(input, name, output); });
      output.commit();
    });
  }

 private:
  void transform(Input& input, const std::string& name, OutputFile& output) const {
    expect_jpeg(input);
    JpegStream stream(input);
    JpegReader reader(stream, keep_);
    JpegBlocks blocks = reader.read_blocks(limits_);
    const Info& info = reader.info();
    const Orientation turn = Orientation(upright_ ? info.orientation : 1).then(rotation_, mirror_);
    blocks.settle_tables();
    trim_for(turn, blocks, name);
    blocks.turn(turn);
    if (crop_) {
      crop(*crop_, blocks, name);
    }

    const fxdct_coefficients& picture = blocks.picture();
    Metadata metadata = reader.stored_metadata();
    const bool cropped = picture.width * picture.height < info.width * info.height;
    reshape_metadata(metadata, {turn.exif(), 1, cropped, picture.width, picture.height,
                                upright_ && info.orientation != 1});
    EncoderOptions options = options_;
    options.width = picture.width;
    options.height = picture.height;
    JpegWriter writer(output, options, std::move(metadata), picture);
    writer.write(picture);
    writer.finish();

    warn_if_damaged(reader, name);
    if (!upright_ && info.orientation != 1 && (keep_ != Keep::all || !turn.upright() || crop_)) {
      note(name + ": its Exif orientation is " +
           (keep_ == Keep::all ? "kept, so viewers turn the result further" : "dropped") +
           "; --upright applies it");
    }
    if (stream.has_more_frames()) {
      note_more_frames(name, FileFormat::jpeg);
    }
  }

  /// Only the right and bottom edges of a JPEG file can have part of an MCU, and a mirror would
  /// bring that to the other side.
  void trim_for(const Orientation& turn, JpegBlocks& blocks, const std::string& name) const {
    const std::uint32_t width = blocks.picture().width;
    const std::uint32_t height = blocks.picture().height;
    const Rectangle kept{0, 0, width - (turn.mirrors_x() ? width % blocks.mcu_width() : 0),
                         height - (turn.mirrors_y() ? height % blocks.mcu_height() : 0)};
    if (kept.width == width && kept.height == height) {
      return;
    }
    const std::string cause =
        size_text(width, height) +
        " cannot be turned this way without loss, because it does not end with whole blocks of " +
        size_text(blocks.mcu_width(), blocks.mcu_height());
    if (kept.width == 0 || kept.height == 0) {
      throw ContentError(cause + "; fxdct decode can turn it");
    }
    if (!trim_) {
      throw ContentError(cause + "; --trim first cuts it to " + size_text(kept.width, kept.height));
    }
    note(name + ": trimmed from " + size_text(width, height) + " to " +
         size_text(kept.width, kept.height));
    blocks.crop(kept);
  }

  static void crop(const Rectangle& wanted, JpegBlocks& blocks, const std::string& name) {
    check_crop(wanted, blocks.picture().width, blocks.picture().height);
    const std::uint32_t left = wanted.x % blocks.mcu_width();
    const std::uint32_t top = wanted.y % blocks.mcu_height();
    const Rectangle area{wanted.x - left, wanted.y - top, wanted.width + left, wanted.height + top};
    if (left + top > 0) {
      note(name + ": the crop grows to " + crop_text(area) + ", so as to start with a whole block");
    }
    blocks.crop(area);
  }

  FileJobs jobs_;
  CodingArguments coding_;
  EncoderOptions options_;
  bool upright_ = false;
  std::uint16_t rotation_ = 0;
  bool mirror_ = false;
  bool trim_ = false;
  std::optional<Rectangle> crop_;
  Keep keep_ = Keep::all;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_transform_command() { return std::make_unique<TransformCommand>(); }

}  // namespace fxdct::cli
