#include "formats/pictures.hpp"

#include <array>
#include <cctype>

#include "formats/bmp.hpp"
#include "formats/png.hpp"
#include "formats/pnm.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"

namespace fxdct::cli {
namespace {

using namespace std::string_view_literals;

/// Formats that people bring, so that the refusal can name them.
struct Signature {
  std::size_t offset;
  std::string_view bytes;
  const char* name;
};
constexpr std::array<Signature, 10> foreign_formats{{{0, "GIF8", "GIF"},
                                                     {0, "II*\0"sv, "TIFF"},
                                                     {0, "MM\0*"sv, "TIFF"},
                                                     {8, "WEBP", "WebP"},
                                                     {4, "ftyphei", "HEIC"},
                                                     {4, "ftypavif", "AVIF"},
                                                     {4, "jP  ", "JPEG 2000"},
                                                     {4, "JXL ", "JPEG XL"},
                                                     {0, "\xFF\x0A", "JPEG XL"},
                                                     {0, "P7\n", "PAM"}}};

bool is_pnm(std::string_view start) {
  start.remove_prefix(start.substr(0, utf8_mark.size()) == utf8_mark ? utf8_mark.size() : 0);
  return start.size() >= 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6';
}

std::string extension_of(const std::string& path) {
  const std::size_t dot = path.find_last_of("./");
  std::string extension = dot != std::string::npos && path[dot] == '.' ? path.substr(dot) : "";
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return extension;
}

}  // namespace

const char* format_name(FileFormat format) {
  return std::array{"PNM", "BMP", "PNG", "JPEG"}[static_cast<std::size_t>(format)];
}

FileFormat detect_format(Input& input) {
  const std::string_view start = input.peek(16);
  const auto has = [start](std::size_t offset, std::string_view bytes) {
    return start.size() >= offset && start.substr(offset, bytes.size()) == bytes;
  };
  if (has(0, "\xFF\xD8")) {
    return FileFormat::jpeg;
  }
  if (has(0, "\x89PNG")) {
    return FileFormat::png;
  }
  if (has(0, "BM")) {
    return FileFormat::bmp;
  }
  if (is_pnm(start)) {
    return FileFormat::pnm;
  }
  if (has(0, "\xFF\xFEP\0"sv)) {
    throw ContentError("a PNM file cannot be UTF-16; save it as ASCII");
  }
  for (const Signature& signature : foreign_formats) {
    if (has(signature.offset, signature.bytes)) {
      throw ContentError(std::string(signature.name) + " is not supported; convert it to PNG");
    }
  }
  throw ContentError(start.empty() ? "the file is empty" : "not a JPEG, PNG, BMP or PNM picture");
}

void warn_if_damaged(const JpegReader& reader, const std::string& name) {
  if (is_warning(reader.status())) {
    warn_damaged(name + ": " + status_text(reader.status()));
  }
}

Picture read_picture(Input& input, const std::string& name, const Limits& limits) {
  ProgressLine progress("Reading");
  Picture picture;
  switch (detect_format(input)) {
    case FileFormat::pnm: picture.image = read_pnm(input, limits); break;
    case FileFormat::bmp: picture.image = read_bmp(input, limits, picture.density); break;
    case FileFormat::png: picture.image = read_png(input, limits, std::ref(progress)); break;
    case FileFormat::jpeg: {
      JpegReader reader(input);
      reader.select({}, limits);
      picture.image = reader.read_image(std::ref(progress));
      warn_if_damaged(reader, name);
    }
  }
  return picture;
}

Image load_image(const std::string& path, const Limits& limits) {
  Input input(path);
  const std::string name = input_name(path);
  return about_file(name, [&] { return read_picture(input, name, limits).image; });
}

PictureOutput::Kind PictureOutput::kind_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".png" || extension == ".bmp") {
    return {extension == ".png" ? FileFormat::png : FileFormat::bmp, 0};
  }
  if (extension == ".pgm" || extension == ".ppm") {
    return {FileFormat::pnm, extension == ".pgm" ? 1U : 3U};
  }
  if (extension == ".pnm" || is_stream(path)) {
    return {FileFormat::pnm, 0};
  }
  const bool jpeg = extension == ".jpg" || extension == ".jpeg";
  throw UsageError(path + ": the extension must be .png, .bmp, .pgm, .ppm or .pnm" +
                   (jpeg ? "; fxdct encode writes JPEG" : ""));
}

PictureOutput::PictureOutput(const std::string& path) : kind_(kind_of(path)), file_(path) {}

void PictureOutput::write(const Image& image) {
  if (channels() == 0 || channels() == image.channels) {
    write_as_is(image);
  } else {
    write_as_is(workbench::with_channels(image, channels()));
  }
}

void PictureOutput::write_as_is(const Image& image) {
  if (format() == FileFormat::png) {
    ProgressLine progress("Writing");
    write_png(image, file_, std::ref(progress));
  } else if (format() == FileFormat::bmp) {
    write_bmp(image, file_);
  } else {
    file_.write(pnm_header(image));
    file_.write(image.samples.data(), image.samples.size());
  }
}

ComparisonOutput::ComparisonOutput(const std::string& path, const std::string& side_by_side_path)
    : result_(path),
      uses_standard_output_(is_standard_output(path) || is_standard_output(side_by_side_path)) {
  if (side_by_side_path.empty()) {
    return;
  }
  if (is_same_output(path, side_by_side_path)) {
    throw UsageError(side_by_side_path + ": --side-by-side must name another file than OUT");
  }
  side_by_side_.emplace(side_by_side_path);
}

void ComparisonOutput::write(const Image& original, const Image& result) {
  result_.write(result);
  if (side_by_side_) {
    side_by_side_->write(workbench::side_by_side(original, result));
  }
}

void ComparisonOutput::commit(const std::string& figures) {
  print_figures(figures, uses_standard_output_);
  if (side_by_side_) {
    side_by_side_->commit();
  }
  result_.commit();
}

}  // namespace fxdct::cli
