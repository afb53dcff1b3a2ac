#include "formats/jpeg_reader.hpp"
#include "formats/pictures.hpp"
#include "formats/pnm.hpp"
#include "formats/text.hpp"
#include "frame/command.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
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
    arguments.path("IN", input_path_, "A JPEG file");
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
    declare_method(arguments, view_.options.method);
    declare_isa(arguments, view_.options.isa);
    declare_limits(arguments, limits_);
  }

  void run() override {
    Input input(input_path_);
    about_file(input_name(input_path_), [&] { decode(input); });
  }

 private:
  void decode(Input& input) {
    if (const FileFormat format = detect_format(input); format != FileFormat::jpeg) {
      throw ContentError(std::string("not a JPEG file, but ") + format_name(format));
    }
    JpegReader reader(input);
    PictureOutput output(output_path_);
    view_.rotate = !no_rotate_;
    view_.channels = output.channels();
    const Image shape = reader.select(view_, limits_);
    if (output.format() == FileFormat::pnm && (reader.upright() || output.file().seekable())) {
      stream_pnm(reader, shape, output.file());
    } else {
      output.write(read_whole(reader));
    }
    output.commit();
    warn_if_damaged(reader, input_name(input_path_));
  }

  std::string input_path_;
  std::string output_path_;
  JpegView view_;
  bool no_rotate_ = false;
  Limits limits_;
};

}  // namespace

std::unique_ptr<Command> make_decode_command() { return std::make_unique<DecodeCommand>(); }

}  // namespace fxdct::cli
