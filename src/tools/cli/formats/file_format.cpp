#include "formats/file_format.hpp"

#include <array>
#include <cctype>

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

using namespace std::string_view_literals;

/// Room for every signature, and for fill bytes in front of a JPEG file.
constexpr std::size_t signature_room = 256;

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  std::string_view name;
};

/// JPEG and PNM have no fixed signature.
constexpr Signature picture_signatures[] = {
    {0, "\x89PNG", "PNG"},    {0, "BM", "BMP"},        {0, "GIF8", "GIF"},
    {0, "II*\0"sv, "TIFF"},   {0, "MM\0*"sv, "TIFF"},  {8, "WEBP", "WebP"},
    {4, "ftyphei", "HEIC"},   {4, "ftypavif", "AVIF"}, {4, "jP  ", "JPEG 2000"},
    {4, "JXL ", "JPEG XL"},   {0, "P7\n", "PAM"},      {0, "\xFF\x0A", "JPEG XL"},
    {0, "8BPS", "Photoshop"}, {0, "qoif", "QOI"},      {0, "v/1\x01", "OpenEXR"}};

constexpr Signature other_signatures[] = {
    {8, "WAVE", "WAV"},  {8, "AIF", "AIFF"}, {0, "fLaC", "FLAC"},     {0, "OggS", "Ogg"},
    {0, "ID3", "MP3"},   {0, ".snd", "AU"},  {0, "caff", "CAF"},      {0, "riff.", "Wave64"},
    {8, "AVI ", "AVI"},  {4, "ftyp", "MP4"}, {0, "%PDF", "PDF"},      {0, "PK\3\4", "ZIP"},
    {0, "<?xml", "XML"}, {0, "<svg", "SVG"}, {0, "\x1F\x8B", "gzip"}, {0, "\177ELF", "ELF"}};

struct Extensions {
  std::string_view name;
  std::string_view list;  ///< each is followed by a space
};

constexpr Extensions extensions[] = {{"JPEG", ".jpg .jpeg .jpe .jfif .mjpg .mjpeg "},
                                     {"PNG", ".png .apng "},
                                     {"BMP", ".bmp .dib "},
                                     {"PNM", ".pnm .ppm .pgm .pbm "},
                                     {"WAV", ".wav .wave "},
                                     {"GIF", ".gif "},
                                     {"TIFF", ".tif .tiff "},
                                     {"WebP", ".webp "},
                                     {"HEIC", ".heic .heif "},
                                     {"AVIF", ".avif "},
                                     {"JPEG 2000", ".jp2 .j2k "},
                                     {"JPEG XL", ".jxl "},
                                     {"PAM", ".pam "},
                                     {"Photoshop", ".psd "},
                                     {"QOI", ".qoi "},
                                     {"OpenEXR", ".exr "},
                                     {"TGA", ".tga "},
                                     {"ICO", ".ico "},
                                     {"raw pixels", ".yuv .raw .rgb .gray "},
                                     {"AIFF", ".aif .aiff .aifc "},
                                     {"FLAC", ".flac "},
                                     {"Ogg", ".ogg .oga .opus "},
                                     {"MP3", ".mp3 "},
                                     {"AU", ".au .snd "},
                                     {"CAF", ".caf "},
                                     {"Wave64", ".w64 "},
                                     {"AVI", ".avi "},
                                     {"MP4", ".mp4 .m4a .mov "},
                                     {"PDF", ".pdf "},
                                     {"ZIP", ".zip "},
                                     {"gzip", ".gz "},
                                     {"SVG", ".svg "},
                                     {"text", ".txt .csv .tsv .json .md .html .xml "}};

template <std::size_t count>
std::string_view match(std::string_view start, const Signature (&signatures)[count]) {
  for (const auto& [offset, bytes, name] : signatures) {
    if (start.size() >= offset && start.substr(offset, bytes.size()) == bytes) {
      return name;
    }
  }
  return {};
}

/// Any marker may have more than one FF in front.
bool is_jpeg(std::string_view start) {
  const std::size_t code = start.find_first_not_of('\xFF');
  return code > 0 && code < start.size() && start[code] == '\xD8';
}

bool is_pnm(std::string_view start) {
  start.remove_prefix(start.substr(0, utf8_mark.size()) == utf8_mark ? utf8_mark.size() : 0);
  return start.size() >= 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6';
}

std::string_view picture_format(std::string_view start) {
  if (is_jpeg(start)) {
    return "JPEG";
  }
  return is_pnm(start) ? "PNM" : match(start, picture_signatures);
}

}  // namespace

const char* format_name(FileFormat format) {
  return std::array{
      "PNM", "BMP", "PNG", "JPEG", "WAV", "raw pixels"}[static_cast<std::size_t>(format)];
}

std::string_view format_of_content(Input& input) {
  const std::string_view start = input.peek(signature_room);
  const std::string_view picture = picture_format(start);
  return picture.empty() ? match(start, other_signatures) : picture;
}

std::string_view format_of_name(const std::string& path) {
  const std::string extension = extension_of(path);
  for (const auto& [name, list] : extensions) {
    if (!extension.empty() && list.find(extension + ' ') != std::string_view::npos) {
      return name;
    }
  }
  return {};
}

std::string extension_of(const std::string& path) {
  const std::size_t dot = path.find_last_of("./");
  std::string extension = dot != std::string::npos && path[dot] == '.' ? path.substr(dot) : "";
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return extension;
}

FileFormat detect_format(Input& input) {
  const std::string_view start = input.peek(signature_room);
  const std::string_view name = picture_format(start);
  for (const auto format : {FileFormat::pnm, FileFormat::bmp, FileFormat::png, FileFormat::jpeg}) {
    if (name == format_name(format)) {
      return format;
    }
  }
  if (!name.empty()) {
    throw ContentError(std::string(name) + " is not supported; convert it to PNG");
  }
  if (start.substr(0, 4) == "\xFF\xFEP\0"sv) {
    throw ContentError("a PNM file cannot be UTF-16; save it as ASCII");
  }
  throw ContentError(start.empty() ? "the file is empty" : "not a JPEG, PNG, BMP or PNM picture");
}

void expect_jpeg(Input& input) {
  if (const FileFormat format = detect_format(input); format != FileFormat::jpeg) {
    throw ContentError(std::string("not a JPEG file, but ") + format_name(format));
  }
}

}  // namespace fxdct::cli
