#include "formats/jpeg_writer.hpp"
#include "formats/pictures.hpp"
#include "formats/pnm.hpp"
#include "formats/qtables.hpp"
#include "formats/text.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/shared_arguments.hpp"

namespace fxdct::cli {
namespace {

/// Whole MCU rows in every sampling.
constexpr std::size_t strip_rows = 16;

constexpr std::uint64_t largest_qtables_file = 1 << 20;

/// The quality at which libjpeg's scaling leaves a table as it is.
constexpr int neutral_quality = 50;

Arguments::Choices<std::optional<Format>> raw_formats() {
  return {{"gray8", Format::gray8},
          {"rgb888", Format::rgb888},
          {"bgr888", Format::bgr888},
          {"rgba8888", Format::rgba8888},
          {"bgra8888", Format::bgra8888},
          {"rgb565_le", Format::rgb565_le},
          {"rgb565_be", Format::rgb565_be},
          {"yuyv", Format::yuyv},
          {"uyvy", Format::uyvy},
          {"nv12", Format::nv12},
          {"i420", Format::i420}};
}

class EncodeCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_picture_input(arguments, input_path_);
    arguments.path("OUT", output_path_, "The JPEG file");
    arguments.add({"--quality", "N", "Higher keeps more detail (1 to 100; default 75)",
                   [this](const std::string& text) {
                     quality_ = static_cast<int>(parse_integer(text, 1, 100));
                   }});
    arguments.choice("--sampling", options_.sampling,
                     {{"444", Sampling::yuv444},
                      {"422", Sampling::yuv422},
                      {"420", Sampling::yuv420},
                      {"440", Sampling::yuv440},
                      {"gray", Sampling::gray}},
                     "The resolution of colour");
    declare_method(arguments, options_.method);
    arguments
        .integer("--restart", options_.restart_interval, 0, 65535, "MCUs between restart markers")
        .placeholder = "MCUS";
    arguments.flag("--optimize", options_.optimize, "Fit the Huffman tables to the picture");
    arguments.path("--qtables", qtables_path_, "Tables as text; --quality scales them if given");
    declare_isa(arguments, options_.isa);
    arguments.choice("--raw", raw_format_, raw_formats(), "IN is one frame of bare pixels")
        .placeholder = "FORMAT";
    arguments.add({"--size", "WxH", "The size of the raw frame",
                   [this](const std::string& text) { parse_size(text); }});
    arguments.choice("--range", options_.range, {{"full", Range::full}, {"video", Range::video}},
                     "The range of raw YUV samples");
    declare_metadata(arguments, keep_);
    declare_limits(arguments, limits_);
  }

  void run() override {
    check_combination();
    options_.quality = quality_.value_or(options_.quality);
    if (!qtables_path_.empty()) {
      about_file(input_name(qtables_path_), [this] { load_tables(); });
    }
    Input input(input_path_);
    OutputFile output(output_path_, FileFormat::jpeg, input_path_);
    about_file(input_name(input_path_), [&] {
      if (raw_format_) {
        encode_raw(input, *raw_format_, output);
      } else if (detect_format(input) == FileFormat::pnm && !options_.optimize) {
        encode_pnm(input, output);
      } else {
        encode_picture(read_picture(input, input_name(input_path_), limits_, keep_), output);
      }
    });
    output.commit();
  }

 private:
  void parse_size(const std::string& text) {
    const auto sides = parse_numbers(text, "x");
    if (!sides || std::min((*sides)[0], (*sides)[1]) < 1 ||
        std::max((*sides)[0], (*sides)[1]) > 65535) {
      throw UsageError("must be WxH with sides from 1 to 65535, like 640x480, not " + quote(text));
    }
    options_.width = (*sides)[0];
    options_.height = (*sides)[1];
  }

  void check_combination() const {
    if (raw_format_.has_value() != (options_.width > 0)) {
      throw UsageError("--raw FORMAT and --size WxH go together");
    }
    const bool yuv = raw_format_ == Format::yuyv || raw_format_ == Format::uyvy ||
                     raw_format_ == Format::nv12 || raw_format_ == Format::i420;
    if (options_.range == Range::video && !yuv) {
      throw UsageError("--range video needs --raw with a YUV format");
    }
    if (input_path_ == "-" && qtables_path_ == "-") {
      throw UsageError("only one of IN and --qtables can come from standard input");
    }
  }

  /// As in cjpeg, the file's tables are scaled only by a quality that is given, and a lone table
  /// leaves chrominance with the standard one.
  void load_tables() {
    tables_ = parse_qtables(read_text(qtables_path_, largest_qtables_file, "it holds no tables"));
    if (tables_.size() > 2) {
      note(input_name(qtables_path_) + ": only the first two tables are used");
      tables_.resize(2);
    }
    const auto too_coarse = [](const Table& table) {
      return *std::max_element(table.begin(), table.end()) > 255;
    };
    if (!quality_ && std::any_of(tables_.begin(), tables_.end(), too_coarse)) {
      note(input_name(qtables_path_) + ": steps above 255 are held to 255, as baseline JPEG needs");
    }
    for (Table& table : tables_) {
      check_status(scale_table(table, quality_.value_or(neutral_quality), table));
    }
    options_.luminance_table = tables_.data();
    options_.chrominance_table = tables_.size() > 1 ? &tables_[1] : nullptr;
  }

  void take_shape(const Image& shape) {
    options_.width = static_cast<std::uint32_t>(shape.width);
    options_.height = static_cast<std::uint32_t>(shape.height);
    options_.format = shape.format();
  }

  void encode_raw(Input& input, Format format, OutputFile& output) {
    check_size(options_.width, options_.height, limits_);
    options_.format = format;
    const std::size_t size = frame_size(format, options_.width, options_.height);
    const std::optional<std::uint64_t> known_size = input.remaining();
    const std::vector<std::uint8_t> frame =
        input.read_up_to(known_size.value_or(size) == size ? size : 0);
    if (frame.size() != size || !input.peek(1).empty()) {
      const std::string found = known_size || frame.size() < size
                                    ? std::to_string(known_size.value_or(frame.size()))
                                    : "more";
      throw ContentError("a frame of " + size_text(options_.width, options_.height) +
                         " in this format has " + std::to_string(size) +
                         " bytes, but the file has " + found);
    }
    JpegWriter writer(output, options_);
    writer.write(frame_pixels(format, options_.width, options_.height, frame.data()),
                 options_.height);
    writer.finish();
  }

  void encode_pnm(Input& input, OutputFile& output) {
    PnmReader reader(input, limits_);
    take_shape(reader.shape());
    JpegWriter writer(output, options_);
    ProgressLine progress("Encoding");
    Image strip;
    for (std::size_t top = 0; top < options_.height; top += strip_rows) {
      reader.read(std::min(strip_rows, options_.height - top), strip);
      writer.write({strip.row(0), strip.stride()}, strip.height);
      progress(workbench::ratio(top, options_.height));
    }
    writer.finish();
    if (reader.has_more_frames()) {
      note_more_frames(input_name(input_path_), FileFormat::pnm);
    }
  }

  void encode_picture(const Picture& picture, OutputFile& output) {
    take_shape(picture.image);
    JpegWriter writer(output, options_, picture.metadata);
    writer.write({picture.image.row(0), picture.image.stride()}, picture.image.height);
    writer.finish();
  }

  std::string input_path_;
  std::string output_path_;
  std::string qtables_path_;
  std::optional<int> quality_;
  std::optional<Format> raw_format_;
  std::vector<Table> tables_;
  EncoderOptions options_;
  Keep keep_ = Keep::color;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace fxdct::cli
