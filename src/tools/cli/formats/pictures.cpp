#include "formats/pictures.hpp"

#include <utility>

#include "formats/bmp.hpp"
#include "formats/png.hpp"
#include "formats/pnm.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

Picture read_jpeg(Input& input, const std::string& name, const Limits& limits, Keep keep,
                  const workbench::Progress& progress) {
  JpegStream stream(input);
  JpegReader reader(stream, keep);
  reader.select({}, limits);
  Picture picture;
  picture.image = reader.read_image(progress);
  picture.metadata = reader.metadata();
  picture.has_more_frames = stream.has_more_frames();
  warn_if_damaged(reader, name);
  return picture;
}

/// Does for the other formats what `JpegReader` does as it decodes.
Picture as_shown(Picture picture, Keep keep) {
  const Orientation orientation(exif_orientation(picture.metadata.exif));
  if (!orientation.upright()) {
    const Image stored = std::exchange(picture.image, {});
    orientation.apply(stored, picture.image);
  }
  select_metadata(picture.metadata, keep);
  reshape_metadata(picture.metadata,
                   {orientation.exif(), 1, false, picture.image.width, picture.image.height});
  return picture;
}

}  // namespace

void warn_if_damaged(const JpegReader& reader, const std::string& name) {
  if (is_warning(reader.status())) {
    warn_damaged(name + ": " + status_text(reader.status()));
  }
}

void note_more_frames(const std::string& name, FileFormat format) {
  note(name + ": only the first of its frames is read" +
       (format == FileFormat::jpeg ? "; fxdct decode --frames writes them all" : ""));
}

Picture read_picture(Input& input, const std::string& name, const Limits& limits, Keep keep) {
  ProgressLine progress("Reading");
  const FileFormat format = detect_format(input);
  Picture picture;
  if (format == FileFormat::jpeg) {
    picture = read_jpeg(input, name, limits, keep, std::ref(progress));
  } else if (format == FileFormat::png) {
    picture = as_shown(read_png(input, limits, keep, std::ref(progress)), keep);
  } else {
    picture = as_shown(
        format == FileFormat::bmp ? read_bmp(input, limits) : read_pnm(input, limits), keep);
  }
  if (picture.has_more_frames) {
    note_more_frames(name, format);
  }
  return picture;
}

Picture load_picture(const std::string& path, const Limits& limits, Keep keep) {
  Input input(path);
  const std::string name = input_name(path);
  return about_file(name, [&] { return read_picture(input, name, limits, keep); });
}

Image load_image(const std::string& path, const Limits& limits) {
  return load_picture(path, limits, Keep::none).image;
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

PictureOutput::PictureOutput(const std::string& path, const std::string& input_path)
    : kind_(kind_of(path)), file_(path, kind_.format, input_path) {}

void PictureOutput::write(const Image& image, Metadata metadata) {
  if (format() == FileFormat::pnm) {
    if (channels() == 0 || channels() == image.channels) {
      write_pnm(image);
    } else {
      write_pnm(workbench::with_channels(image, channels()));
    }
    return;
  }
  fit_profile(metadata, image.channels);
  if (format() == FileFormat::png) {
    ProgressLine progress("Writing");
    write_png(image, metadata, file_, std::ref(progress));
  } else {
    write_bmp(image, metadata, file_);
  }
  note_losses(metadata, file_.name());
}

void PictureOutput::write_pnm(const Image& image) {
  file_.write(pnm_header(image));
  file_.write(image.samples.data(), image.samples.size());
}

ComparisonOutput::ComparisonOutput(const std::string& path, const std::string& side_by_side_path,
                                   const std::string& input_path)
    : result_(path, input_path),
      uses_standard_output_(is_standard_output(path) || is_standard_output(side_by_side_path)) {
  if (side_by_side_path.empty()) {
    return;
  }
  if (is_same_output(path, side_by_side_path)) {
    throw UsageError(side_by_side_path + ": --side-by-side must name another file than OUT");
  }
  side_by_side_.emplace(side_by_side_path, input_path);
}

void ComparisonOutput::write(const Picture& original, const Image& result) {
  result_.write(result, original.metadata);
  if (side_by_side_) {
    side_by_side_->write(workbench::side_by_side(original.image, result), original.metadata);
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
