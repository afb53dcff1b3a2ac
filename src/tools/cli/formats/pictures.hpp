// Picture files of any format, as the commands read and write them.
#pragma once

#include <optional>
#include <string>

#include "formats/jpeg_reader.hpp"
#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

enum class FileFormat { pnm, bmp, png, jpeg };

/// "PNM", "BMP", "PNG" or "JPEG".
const char* format_name(FileFormat format);

/// Goes by content, never by name. Throws `ContentError` for any other file.
FileFormat detect_format(Input& input);

struct Picture {
  Image image;
  Density density;
};

/// Turns a JPEG upright. `name` is for the warning about a damaged one.
Picture read_picture(Input& input, const std::string& name, const Limits& limits);

Image load_image(const std::string& path, const Limits& limits);

/// Warns if the file that `reader` has decoded was damaged.
void warn_if_damaged(const JpegReader& reader, const std::string& name);

/// A picture file whose extension picks its format; PNM for a stream without one. Nothing appears
/// before `commit`.
class PictureOutput {
 public:
  explicit PictureOutput(const std::string& path);

  [[nodiscard]] FileFormat format() const { return kind_.format; }

  /// 1 for .pgm, 3 for .ppm, and otherwise 0: what the picture has.
  [[nodiscard]] std::size_t channels() const { return kind_.channels; }

  OutputFile& file() { return file_; }

  void write(const Image& image);
  void commit() { file_.commit(); }

 private:
  struct Kind {
    FileFormat format;
    std::size_t channels;
  };
  static Kind kind_of(const std::string& path);
  void write_as_is(const Image& image);

  Kind kind_;
  OutputFile file_;
};

/// The result of an experiment, and with --side-by-side a second file with the original too.
class ComparisonOutput {
 public:
  ComparisonOutput(const std::string& path, const std::string& side_by_side_path);

  void write(const Image& original, const Image& result);

  /// Prints `figures`, and then puts the files in place.
  void commit(const std::string& figures);

 private:
  PictureOutput result_;
  std::optional<PictureOutput> side_by_side_;
  bool uses_standard_output_;
};

}  // namespace fxdct::cli
