#include "formats/jpeg_reader.hpp"
#include "formats/pictures.hpp"
#include "formats/pnm.hpp"
#include "formats/text.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/numbered_path.hpp"
#include "frame/shared_arguments.hpp"

namespace fxdct::cli {
namespace {

Rectangle parse_crop(const std::string& text) {
  const auto numbers = parse_numbers(text, "x++");
  if (!numbers || (*numbers)[0] == 0 || (*numbers)[1] == 0) {
    throw UsageError("must be WxH+X+Y with W and H above 0, like 640x480+0+0, not " + quote(text));
  }
  return {(*numbers)[2], (*numbers)[3], (*numbers)[0], (*numbers)[1]};
}

/// Writes each piece as it is decoded. Those of a turned picture go to their places in the file.
void stream_pnm(JpegReader& reader, const Image& shape, OutputFile& output) {
  const std::string header = pnm_header(shape);
  output.write(header);
  const auto write_piece = [&](const Image& piece, std::size_t x, std::size_t y) {
    const std::uint64_t start =
        header.size() + (std::uint64_t{y} * shape.width + x) * shape.channels;
    if (reader.upright()) {
      output.write(piece.samples.data(), piece.samples.size());
      return;
    }
    for (std::size_t row = 0; row < piece.height; ++row) {
      output.write_at(start + std::uint64_t{row} * shape.row_size(), piece.row(row),
                      piece.row_size());
    }
  };
  ProgressLine progress("Decoding");
  reader.read_pieces(write_piece, std::ref(progress));
}

Image read_whole(JpegReader& reader) {
  ProgressLine progress("Decoding");
  return reader.read_image(std::ref(progress));
}

class DecodeCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.path("IN", input_path_, "A JPEG file, or with --frames an MJPEG stream");
    declare_picture_output(arguments, output_path_);
    arguments.choice("--upsampling", view_.options.upsampling,
                     {{"smooth", Upsampling::smooth}, {"nearest", Upsampling::nearest}},
                     "How colour is enlarged");
    arguments
        .choice("--scale", view_.options.scale, {{"1/1", 1}, {"1/2", 2}, {"1/4", 4}, {"1/8", 8}},
                "Shrink while decoding")
        .placeholder = "1/N";
    arguments.add({"--crop", "WxH+X+Y", "Keep this part of the scaled, upright picture",
                   [this](const std::string& text) { view_.crop = parse_crop(text); }});
    arguments.flag("--no-rotate", no_rotate_, "Ignore the Exif orientation");
    arguments.flag("--frames", frames_,
                   "Write every picture of a stream; OUT is like f%03d.png, or -");
    declare_metadata(arguments, keep_);
    declare_method(arguments, view_.options.method);
    declare_isa(arguments, view_.options.isa);
    declare_limits(arguments, limits_);
  }

  void run() override {
    if (frames_ && !is_standard_output(output_path_) && !numbered_path(output_path_, 1)) {
      throw UsageError("--frames needs one place for the number in OUT, as in f%03d.png, not " +
                       quote(output_path_));
    }
    view_.rotate = !no_rotate_;
    Input input(input_path_);
    about_file(input_name(input_path_), [&] { frames_ ? decode_all(input) : decode_first(input); });
  }

 private:
  void decode_first(Input& input) {
    if (const FileFormat format = detect_format(input); format != FileFormat::jpeg) {
      throw ContentError(std::string("not a JPEG file, but ") + format_name(format));
    }
    JpegStream stream(input);
    decode(stream, input_name(input_path_), output_path_);
    if (stream.has_more_frames()) {
      note_more_frames(input_name(input_path_), FileFormat::jpeg);
    }
  }

  /// A stream may start anywhere, so its first bytes say nothing about its format.
  void decode_all(Input& input) {
    const std::string name = input_name(input_path_);
    JpegStream stream(input);
    std::uint64_t written = 0;
    std::string first_refusal;
    Status found = Status::ok;
    while ((found = stream.find_picture()) == Status::ok) {
      try {
        decode(stream, name + ": frame " + std::to_string(written + 1),
               numbered_path(output_path_, written + 1).value_or(output_path_));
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

  void decode(JpegStream& stream, const std::string& name, const std::string& output_path) {
    JpegReader reader(stream, keep_);
    PictureOutput output(output_path, input_path_);
    view_.channels = output.channels();
    const Image shape = reader.select(view_, limits_);
    // On standard output, a frame that failed halfway would put all later ones out of step.
    const bool may_stream = output.file().seekable() || (reader.upright() && !frames_);
    if (output.format() == FileFormat::pnm && may_stream) {
      stream_pnm(reader, shape, output.file());
    } else {
      const Image image = read_whole(reader);
      output.write(image, reader.metadata());
    }
    output.commit();
    warn_if_damaged(reader, name);
  }

  std::string input_path_;
  std::string output_path_;
  JpegView view_;
  bool no_rotate_ = false;
  bool frames_ = false;
  Keep keep_ = Keep::color;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_decode_command() { return std::make_unique<DecodeCommand>(); }

}  // namespace fxdct::cli
