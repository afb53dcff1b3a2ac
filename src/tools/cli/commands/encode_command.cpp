#include "formats/jpeg_writer.hpp"
#include "formats/pictures.hpp"
#include "formats/pnm.hpp"
#include "formats/qtables.hpp"
#include "formats/raw.hpp"
#include "formats/text.hpp"
#include "frame/coding_arguments.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/file_jobs.hpp"
#include "frame/shared_arguments.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

/// Whole MCU rows in every sampling.
constexpr std::size_t strip_rows = 16;

constexpr std::uint64_t largest_qtables_file = 1 << 20;

/// The quality at which libjpeg's scaling leaves a table as it is.
constexpr int neutral_quality = 50;

/// "300", or "300x600" for across and down.
Resolution parse_dpi(const std::string& text) {
  const auto numbers =
      parse_numbers(text, text.find_first_of("xX") == std::string::npos ? "" : "x");
  if (!numbers || std::min(numbers->front(), numbers->back()) < 1 ||
      std::max(numbers->front(), numbers->back()) > 65535) {
    throw UsageError("must be N or NxN with whole numbers from 1 to 65535, like 300, not " +
                     quote(text));
  }
  return {Resolution::Unit::inch, static_cast<double>(numbers->front()),
          static_cast<double>(numbers->back())};
}

void check_deep_samples(const std::vector<std::uint8_t>& frame) {
  for (std::size_t i = 0; i < frame.size() / 2; ++i) {
    if (const unsigned sample = deep_sample(frame.data(), i); sample > largest_deep_sample) {
      throw ContentError("the sample " + std::to_string(sample) + " has more than 12 bits");
    }
  }
}

/// Skips the line ends between two PNM pictures too.
bool is_at_end(Input& input, bool skips_blanks) {
  while (skips_blanks && input.peek(1).find_first_of(" \t\r\n") == 0) {
    input.get();
  }
  return input.peek(1).empty();
}

class EncodeCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    jobs_.declare(arguments, "IN is a PNG, BMP, PNM or JPEG picture, and OUT is JPEG");
    arguments
        .add({"--quality", "N", "Higher keeps more detail (1 to 100; default 75)",
              [this](const std::string& text) {
                quality_ = static_cast<int>(parse_integer(text, 1, 100));
              }})
        .alias = "-q";
    arguments.choice("--sampling", options_.sampling,
                     {{"444", Sampling::yuv444},
                      {"422", Sampling::yuv422},
                      {"420", Sampling::yuv420},
                      {"440", Sampling::yuv440},
                      {"gray", Sampling::gray}},
                     "The detail of colour: 444 keeps all, and 420 halves it both ways");
    coding_.declare(arguments, options_);
    arguments.flag("--compact", options_.compact, "The same look in about a fifth fewer bytes");
    arguments.add({"--max-bytes", "N", "Lower the quality until the file, or each frame, fits",
                   [this](const std::string& text) {
                     options_.max_bytes =
                         static_cast<std::size_t>(parse_integer(text, 1, INT32_MAX));
                   }});
    declare_scale(arguments, reading_.scale, "Shrink a JPEG input, for a thumbnail");
    declare_depth(arguments, reading_.depth, "12 writes a 12-bit file, which few programs open");
    arguments.add({"--dpi", "N",
                   "State the resolution in pixels to an inch; NxN for across and down",
                   [this](const std::string& text) { resolution_ = parse_dpi(text); }});
    declare_metadata(arguments, reading_.keep);
    declare_raw_input(arguments);
    arguments.path("--qtables", qtables_path_,
                   "Quantisation tables as text; --quality scales them if given");
    declare_method(arguments, options_.method);
    declare_isa(arguments, options_.isa);
    declare_limits(arguments, reading_.limits);
    arguments.example("photo.png photo.jpg -q 85 --progressive", "Compress a picture for the web");
    arguments.example("*.jpg --output-dir thumbnails --scale 1/8",
                      "Make thumbnails, on every core");
    arguments.example("clip.yuv clip.mjpeg --frames --raw yuv420p --size 640x480 --range video",
                      "Turn FFmpeg's raw video into MJPEG");
  }

  void run() override {
    jobs_.check({qtables_path_, coding_.script_path()});
    check_combination();
    options_.quality = quality_.value_or(options_.quality);
    if (!qtables_path_.empty()) {
      about_file(input_name(qtables_path_), [this] { load_tables(); });
    }
    coding_.load_script(options_);
    jobs_.run(frames_ ? ".mjpeg" : ".jpg",
              [this](const std::string& input_path, const std::string& output_path) {
                Input input(input_path);
                OutputFile output(output_path, FileFormat::jpeg, input_path);
                const std::string name = input_name(input_path);
                about_file(name, [&] {
                  frames_ ? encode_all(input, name, output) : encode_one(input, name, output);
                });
                output.commit();
              });
  }

 private:
  void declare_raw_input(Arguments& arguments) {
    arguments.choice("--raw", raw_format_, raw_input_formats(), "IN is bare pixels with no header")
        .placeholder = "FORMAT";
    arguments.add({"--size", "WxH", "The size of a raw frame",
                   [this](const std::string& text) { parse_size(text); }});
    arguments.choice("--range", options_.range,
                     {{"full", Range::full},
                      {"video", Range::video},
                      {"pc", Range::full},
                      {"tv", Range::video},
                      {"limited", Range::video}},
                     "The range of raw YUV samples; FFmpeg's YUV is video");
    arguments.flag("--frames", frames_, "IN is a stream of raw or PNM frames, and OUT is MJPEG");
  }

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
    if (options_.range == Range::video && !(raw_format_ && is_yuv(*raw_format_))) {
      throw UsageError("--range video needs --raw with a YUV format");
    }
    if (reading_.depth > 8 && raw_format_ && !is_deep(*raw_format_)) {
      throw UsageError("--depth 12 with --raw needs the format gray16 or rgb161616");
    }
    if ((options_.compact || options_.max_bytes != 0) &&
        (reading_.depth > 8 || (raw_format_ && is_deep(*raw_format_)))) {
      throw UsageError("--compact and --max-bytes cannot write a 12-bit file");
    }
    if (reading_.scale != 1 && (raw_format_ || frames_)) {
      throw UsageError("--scale needs a JPEG file, and so cannot go with --raw or --frames");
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

  void encode_one(Input& input, const std::string& name, OutputFile& output) const {
    if (raw_format_) {
      encode_raw(read_raw_frame(input, *raw_format_), *raw_format_, output);
    } else if (detect_format(input) == FileFormat::pnm && may_encode_strips()) {
      encode_pnm_strips(input, name, output);
    } else {
      Picture picture = read_picture(input, name, reading_);
      encode_frame(options_for(picture.shape()), picture.image.samples, std::move(picture.metadata),
                   output);
    }
  }

  /// A frame is written only once all of it has come, so a stream that breaks off ends well.
  void encode_all(Input& input, const std::string& name, OutputFile& output) const {
    if (input.peek(1).empty()) {
      throw ContentError("it holds no frame");
    }
    std::vector<std::uint8_t> frame;
    std::uint64_t written = 0;
    do {
      try {
        if (raw_format_) {
          encode_raw(read_raw_frame(input, *raw_format_), *raw_format_, output);
        } else {
          PnmReader reader(input, reading_.limits, reading_.depth);
          reader.read(reader.shape().height, frame);
          encode_frame(options_for(reader.shape()), frame, {}, output);
        }
      } catch (const ContentError& error) {
        if (written == 0) {
          throw ContentError(error.what() + std::string("; --frames takes PNM, or --raw frames"));
        }
        warn_damaged(name + ": all after frame " + std::to_string(written) +
                     " is left out: " + error.what());
        return;
      }
      ++written;
      // A live stream has no end to wait for.
      print_remarks();
    } while (!is_at_end(input, !raw_format_));
  }

  /// Fitted Huffman tables, which a 12-bit file always has, need the whole frame at once, and
  /// so does the best use of a budget.
  [[nodiscard]] bool may_encode_strips() const {
    return !options_.optimize && options_.max_bytes == 0 && reading_.depth == 8 &&
           reading_.scale == 1;
  }

  [[nodiscard]] EncoderOptions options_for(const Shape& shape) const {
    EncoderOptions options = options_;
    options.width = static_cast<std::uint32_t>(shape.width);
    options.height = static_cast<std::uint32_t>(shape.height);
    options.format = shape.format();
    return options;
  }

  [[nodiscard]] Metadata with_resolution(Metadata metadata) const {
    if (resolution_) {
      metadata.resolution = *resolution_;
      set_exif_resolution(metadata.exif, *resolution_);
    }
    return metadata;
  }

  /// Without --frames, the frame must be all of the input.
  std::vector<std::uint8_t> read_raw_frame(Input& input, Format format) const {
    check_size(options_.width, options_.height, reading_.limits);
    const std::size_t size = frame_size(format, options_.width, options_.height);
    const std::optional<std::uint64_t> known = frames_ ? std::nullopt : input.remaining();
    std::vector<std::uint8_t> frame = input.read_up_to(known.value_or(size) == size ? size : 0);
    if (frame.size() != size || (!frames_ && !input.peek(1).empty())) {
      const std::string found =
          known || frame.size() < size ? std::to_string(known.value_or(frame.size())) : "more";
      const bool may_be_several =
          known ? *known > size && *known % size == 0 : frame.size() == size;
      throw ContentError("a frame of " + size_text(options_.width, options_.height) +
                         " in this format has " + std::to_string(size) +
                         " bytes, but the file has " + found +
                         (may_be_several ? "; --frames takes several"
                          : frames_      ? " left"
                                         : ""));
    }
    if (is_deep(format)) {
      check_deep_samples(frame);
    }
    return frame;
  }

  void encode_raw(const std::vector<std::uint8_t>& frame, Format format, OutputFile& output) const {
    EncoderOptions options = options_;
    options.format = format;
    encode_frame(options, frame, {}, output);
  }

  void encode_frame(const EncoderOptions& options, const std::vector<std::uint8_t>& frame,
                    Metadata metadata, OutputFile& output) const {
    JpegWriter writer(output, options, with_resolution(std::move(metadata)));
    writer.write(frame_pixels(options.format, options.width, options.height, frame.data()),
                 options.height);
    writer.finish();
    if (options.max_bytes != 0) {
      note(output.name() + ": quality " + std::to_string(writer.quality()) + " fits " +
           std::to_string(options.max_bytes) + " bytes");
    }
  }

  void encode_pnm_strips(Input& input, const std::string& name, OutputFile& output) const {
    PnmReader reader(input, reading_.limits);
    const Shape& shape = reader.shape();
    JpegWriter writer(output, options_for(shape), with_resolution({}));
    ProgressLine progress("Encoding");
    std::vector<std::uint8_t> strip;
    for (std::size_t top = 0; top < shape.height; top += strip_rows) {
      const std::size_t rows = std::min(strip_rows, shape.height - top);
      reader.read(rows, strip);
      writer.write({strip.data(), static_cast<std::ptrdiff_t>(shape.row_size())}, rows);
      progress(workbench::ratio(top, shape.height));
    }
    writer.finish();
    if (reader.has_more_frames()) {
      note_more_frames(name, FileFormat::pnm);
    }
  }

  FileJobs jobs_;
  CodingArguments coding_;
  std::string qtables_path_;
  std::optional<int> quality_;
  std::optional<Format> raw_format_;
  std::vector<Table> tables_;
  EncoderOptions options_;
  Reading reading_;
  std::optional<Resolution> resolution_;
  bool frames_ = false;
};

}  // namespace

std::unique_ptr<Command> make_encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace fxdct::cli
