// Picture files of any format, as the commands read and write them.
#pragma once

#include <optional>
#include <string>

#include "formats/file_format.hpp"
#include "formats/jpeg_reader.hpp"
#include "formats/picture.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

struct Reading {
  Limits limits;
  Keep keep = Keep::color;
  unsigned depth = 8;       ///< or 12
  std::uint32_t scale = 1;  ///< any other needs a JPEG file
};

/// Reads a file's first picture and turns it upright. `name` is for the remarks on a damaged file
/// and on further pictures.
Picture read_picture(Input& input, const std::string& name, const Reading& reading);

Picture load_picture(const std::string& path, const Limits& limits, Keep keep);
Image load_image(const std::string& path, const Limits& limits);

/// Says that only the first picture of a file was read.
void note_more_frames(const std::string& name, FileFormat format);

/// Warns if the file that `reader` has decoded was damaged.
void warn_if_damaged(const JpegReader& reader, const std::string& name);

/// A picture file whose extension picks its format; PNM for a stream without one. Nothing appears
/// before `commit`.
class PictureOutput {
 public:
  /// `input_path` is as for `OutputFile`. An `extension`, if given, counts in place of the path's.
  PictureOutput(const std::string& path, const std::string& input_path,
                const std::string& extension = "");

  [[nodiscard]] FileFormat format() const { return kind_.format; }

  /// 1 for .pgm, 3 for .ppm, and otherwise 0: what the picture has.
  [[nodiscard]] std::size_t channels() const { return kind_.channels; }

  OutputFile& file() { return file_; }

  /// Keeps as much of the metadata as the format can hold.
  void write(const Image& image, Metadata metadata = {});

  /// The same for the pieces that `produce` hands to its argument. BMP takes only the whole
  /// picture, and PNG and a stream only whole rows from the top.
  void write(const Shape& shape, Metadata metadata,
             const std::function<void(const OnPiece&)>& produce);

  void commit() { file_.commit(); }

 private:
  struct Kind {
    FileFormat format;
    std::size_t channels;
  };
  static Kind kind_of(const std::string& path, const std::string& extension);

  Kind kind_;
  OutputFile file_;
};

/// The result of an experiment, and with --side-by-side a second file with the original too.
class ComparisonOutput {
 public:
  ComparisonOutput(const std::string& path, const std::string& side_by_side_path,
                   const std::string& input_path);

  void write(const Picture& original, const Image& result);

  /// Prints `figures`, and then puts the files in place.
  void commit(const std::string& figures);

 private:
  PictureOutput result_;
  std::optional<PictureOutput> side_by_side_;
  bool uses_standard_output_;
};

}  // namespace fxdct::cli
