#include <charconv>

#include "formats/bytes.hpp"
#include "formats/jpeg_reader.hpp"
#include "formats/pictures.hpp"
#include "formats/raw.hpp"
#include "formats/text.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/file_jobs.hpp"
#include "frame/numbered_path.hpp"
#include "frame/shared_arguments.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t most_colors = 16;
constexpr std::uint64_t largest_tables_file = 1 << 20;

Image parse_palette(std::string_view text) {
  Image palette{0, 1, 3, {}};
  for (std::size_t start = 0; start <= text.size(); ++palette.width) {
    std::string_view word = text.substr(start, text.find(',', start) - start);
    start += word.size() + 1;
    word.remove_prefix(std::min(word.find_first_not_of(" #"), word.size()));
    word.remove_suffix(word.size() - (word.find_last_not_of(' ') + 1));
    std::uint32_t color = 0;
    const char* const end = word.data() + word.size();
    if (word.size() != 6 || std::from_chars(word.data(), end, color, 16).ptr != end) {
      throw UsageError(
          "must be colours of six hexadecimal digits, like 000000,ffffff,ff0000, not " +
          quote(word));
    }
    for (const int shift : {16, 8, 0}) {
      palette.samples.push_back(static_cast<std::uint8_t>(color >> shift));
    }
  }
  if (palette.width > most_colors) {
    throw UsageError("takes at most 16 colours, not " + std::to_string(palette.width));
  }
  return palette;
}

std::size_t parse_bytes(std::string_view text) {
  const std::size_t unit =
      text.empty() ? std::string_view::npos : std::string_view("KkMmGg").find(text.back());
  const bool has_unit = unit != std::string_view::npos;
  const std::size_t shift = has_unit ? 10 * (unit / 2 + 1) : 0;
  const std::optional<std::int64_t> count =
      parse_integer(text.substr(0, text.size() - (has_unit ? 1 : 0)));
  if (!count || *count < 0) {
    throw UsageError("must be a whole number, which K, M or G may follow, not " + quote(text));
  }
  return static_cast<std::size_t>(
      std::min<std::uint64_t>(static_cast<std::uint64_t>(*count), SIZE_MAX >> shift) << shift);
}

/// "out/clip.png" gives "out/clip-%04d.png".
std::string frame_pattern(const std::string& path) {
  const std::size_t dot = path.rfind('.');
  std::string pattern;
  for (const char character : path.substr(0, dot)) {
    pattern.append(character == '%' ? 2 : 1, character);
  }
  return pattern + "-%04d" + path.substr(dot);
}

class DecodeCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    jobs_.declare(arguments, "IN is JPEG, and OUT is .png, .bmp, .pgm, .ppm or .pnm");
    arguments.choice(
        "--format", extension_,
        {{"png", ".png"}, {"bmp", ".bmp"}, {"pgm", ".pgm"}, {"ppm", ".ppm"}, {"pnm", ".pnm"}},
        "The format, whatever OUT is called; png for --output-dir if not given");
    declare_scale(arguments, view_.options.scale, "Shrink while decoding");
    arguments.flag("--no-rotate", no_rotate_, "Ignore the Exif orientation");
    declare_turn(arguments, view_.options.rotation, view_.options.mirror);
    declare_crop(arguments, view_.crop, "Keep this part of the scaled and turned picture");
    declare_pixels(arguments);
    arguments.flag("--frames", frames_,
                   "Write every picture of an MJPEG stream; OUT is like f%03d.png, or -");
    declare_metadata(arguments, keep_);
    declare_decoder(arguments);
    declare_limits(arguments, limits_);
    arguments.example("photo.jpg thumbnail.png --scale 1/8", "Make a picture an eighth as wide");
    arguments.example("*.jpg --output-dir pictures", "Decode many files to PNG, on every core");
    arguments.example("photo.jpg panel.bin --raw gray1 --dither diffusion --rotate 90",
                      "Make the bits for an e-paper display");
  }

  void run() override {
    jobs_.check({tables_path_});
    check_combination();
    view_.options.upright = !no_rotate_;
    if (!tables_path_.empty()) {
      tables_ = Input(tables_path_).read_up_to(largest_tables_file);
      about_file(input_name(tables_path_), [this] { check_tables(view_of(tables_)); });
    }
    jobs_.run(view_.raw            ? ".raw"
              : extension_.empty() ? ".png"
                                   : extension_,
              [this](const std::string& input_path, const std::string& output_path) {
                decode_file(input_path, frames_ && jobs_.to_folder() ? frame_pattern(output_path)
                                                                     : output_path);
              });
  }

 private:
  void declare_pixels(Arguments& arguments) {
    declare_depth(arguments, view_.depth, "12 keeps a 12-bit file's samples in PNG or PNM");
    arguments.choice("--raw", view_.raw, raw_output_formats(), "Write bare pixels with no header")
        .placeholder = "FORMAT";
    arguments.add({"--palette", "COLORS",
                   "Use only these up to 16 colours, like 000000,ffffff,ff0000",
                   [this](const std::string& text) { view_.palette = parse_palette(text); }});
    arguments.choice(
        "--dither", view_.options.dither,
        {{"none", Dither::none}, {"ordered", Dither::ordered}, {"diffusion", Dither::diffusion}},
        "Mix pixels to stand for the shades that a palette or a raw format lacks");
  }

  void declare_decoder(Arguments& arguments) {
    arguments.choice("--upsampling", view_.options.upsampling,
                     {{"smooth", Upsampling::smooth}, {"nearest", Upsampling::nearest}},
                     "How colour is enlarged");
    arguments
        .choice("--color-space", view_.color_space,
                {{"ycbcr", ColorSpace::ycbcr},
                 {"rgb", ColorSpace::rgb},
                 {"cmyk", ColorSpace::cmyk},
                 {"ycck", ColorSpace::ycck}},
                "What the file's components are, where it says nothing or is wrong")
        .alias = "--colour-space";
    arguments.path("--tables", tables_path_, "A JPEG file with the tables that IN lacks");
    arguments.add({"--max-workspace", "BYTES", "The most working memory for the decoder, like 200K",
                   [this](const std::string& text) { view_.max_workspace = parse_bytes(text); }});
    declare_method(arguments, view_.options.method);
    declare_isa(arguments, view_.options.isa);
  }

  void check_combination() const {
    const std::size_t colors = view_.palette.width;
    const Format format = view_.raw.value_or(colors > 0 ? Format::indexed8 : Format::rgb888);
    if (is_indexed(format) != (colors > 0)) {
      throw UsageError(
          "with --raw, --palette and the formats indexed8, indexed4 and indexed2 go together");
    }
    if (format == Format::indexed2 && colors > 4) {
      throw UsageError("--raw indexed2 takes a --palette of at most 4 colours");
    }
    if (view_.options.dither != Dither::none && !takes_dither(format)) {
      throw UsageError(
          "--dither needs --palette, or --raw with gray1, gray2, gray4, rgb565_le or rgb565_be");
    }
    if (view_.depth > 8 && (colors > 0 || (view_.raw && !is_deep(format)))) {
      throw UsageError(
          "--depth 12 needs PNG, PNM, or --raw with gray16 or rgb161616, and no palette");
    }
    if (view_.raw && !extension_.empty()) {
      throw UsageError("only one of --raw and --format can be given");
    }
  }

  void decode_file(const std::string& input_path, const std::string& output_path) const {
    if (frames_ && !is_standard_output(output_path) && !numbered_path(output_path, 1)) {
      throw UsageError("--frames needs one place for the number in OUT, as in f%03d.png, not " +
                       quote(output_path));
    }
    Input input(input_path);
    const std::string name = input_name(input_path);
    about_file(name, [&] {
      // A stream may start anywhere, so its first bytes say nothing about its format.
      if (!frames_) {
        expect_jpeg(input);
      }
      JpegStream stream(input);
      stream.use_tables(view_of(tables_));
      if (frames_) {
        decode_all(stream, input_path, output_path);
        return;
      }
      decode(stream, name, input_path, output_path);
      if (stream.has_more_frames()) {
        note_more_frames(name, FileFormat::jpeg);
      }
    });
  }

  void decode_all(JpegStream& stream, const std::string& input_path,
                  const std::string& pattern) const {
    const std::string name = input_name(input_path);
    std::uint64_t written = 0;
    std::string first_refusal;
    Status found = Status::ok;
    while ((found = stream.find_picture()) == Status::ok) {
      try {
        decode(stream, name + ": frame " + std::to_string(written + 1), input_path,
               numbered_path(pattern, written + 1).value_or(pattern));
        ++written;
        // A live stream has no end to wait for.
        print_remarks();
      } catch (const ContentError& error) {
        first_refusal = first_refusal.empty() ? error.what() : first_refusal;
        warn_damaged(name + ": a picture " +
                     (written > 0 ? "after frame " + std::to_string(written) : "before frame 1") +
                     " is left out: " + error.what());
      }
    }
    if (written == 0) {
      throw ContentError(first_refusal.empty() ? "it holds no JPEG picture" : first_refusal);
    }
    if (found == Status::warning_garbage) {
      note(name + ": the bytes after frame " + std::to_string(written) + " are no picture");
    }
  }

  void decode(JpegStream& stream, const std::string& name, const std::string& input_path,
              const std::string& output_path) const {
    JpegReader reader(stream, keep_);
    if (view_.raw) {
      OutputFile output(output_path, FileFormat::raw, input_path);
      write_raw(reader, *view_.raw, output);
      output.commit();
    } else {
      PictureOutput output(output_path, input_path, extension_);
      write_picture(reader, output);
      output.commit();
      if (reader.info().precision != view_.depth && view_.palette.width == 0) {
        note(name + (view_.depth > 8 ? ": it has only 8 bits, and so has the output"
                                     : ": its 12 bits are rounded to 8; --depth 12 keeps them"));
      }
    }
    warn_if_damaged(reader, name);
  }

  /// On standard output, a frame that failed halfway would put all later ones out of step.
  [[nodiscard]] bool may_write_early(const OutputFile& output) const {
    return output.seekable() || !frames_;
  }

  void write_raw(JpegReader& reader, Format format, OutputFile& output) const {
    const Shape shape = reader.select(view_, limits_);
    ProgressLine progress("Decoding");
    if (!reader.in_order() || has_planes(format) || !may_write_early(output)) {
      output.write(view_of(reader.read_whole(std::ref(progress))));
      return;
    }
    const std::size_t size = row_size(format, static_cast<std::uint32_t>(shape.width));
    reader.read_pieces([&](const Piece& piece) { output.write(piece.pixels, piece.height * size); },
                       std::ref(progress));
  }

  void write_picture(JpegReader& reader, PictureOutput& output) const {
    if (view_.depth > 8 && output.format() == FileFormat::bmp) {
      throw UsageError("--depth 12 needs PNG or PNM, since BMP has only 8 bits");
    }
    JpegView view = view_;
    view.channels = output.channels();
    const Shape shape = reader.select(view, limits_);
    // Comments may follow the pixels in JPEG, and the PNG writer wants them first.
    const bool takes_pieces =
        output.format() == FileFormat::pnm
            ? reader.in_order() || output.file().seekable()
            : output.format() == FileFormat::png && reader.in_order() && keep_ != Keep::all;
    if (takes_pieces && may_write_early(output.file())) {
      ProgressLine progress("Decoding");
      output.write(shape, reader.metadata(),
                   [&](const OnPiece& take) { reader.read_pieces(take, std::ref(progress)); });
      return;
    }
    const std::vector<std::uint8_t> pixels = [&reader] {
      ProgressLine progress("Decoding");
      return reader.read_whole(std::ref(progress));
    }();
    output.write(shape, reader.metadata(), [&](const OnPiece& take) {
      take({pixels.data(), 0, 0, shape.width, shape.height});
    });
  }

  FileJobs jobs_;
  std::string extension_;
  JpegView view_;
  bool no_rotate_ = false;
  bool frames_ = false;
  std::string tables_path_;
  std::vector<std::uint8_t> tables_;
  Keep keep_ = Keep::color;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_decode_command() { return std::make_unique<DecodeCommand>(); }

}  // namespace fxdct::cli
