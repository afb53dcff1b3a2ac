#include "formats/pictures.hpp"

#include <utility>

#include "formats/bmp.hpp"
#include "formats/png.hpp"
#include "formats/png_writer.hpp"
#include "formats/pnm.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

Picture read_jpeg(Input& input, const std::string& name, const Reading& reading,
                  const workbench::Progress& progress) {
  JpegStream stream(input);
  JpegReader reader(stream, reading.keep);
  JpegView view;
  view.options.scale = reading.scale;
  view.depth = reading.depth;
  const Shape shape = reader.select(view, reading.limits);
  Picture picture;
  picture.image = {shape.width, shape.height, shape.channels, reader.read_whole(progress)};
  picture.depth = shape.depth;
  picture.metadata = reader.metadata();
  picture.has_more_frames = stream.has_more_frames();
  warn_if_damaged(reader, name);
  return picture;
}

/// Does for the other formats what the library does for JPEG as it decodes.
Picture as_shown(Picture picture, Keep keep) {
  const Orientation orientation(exif_orientation(picture.metadata.exif));
  if (!orientation.upright()) {
    picture.image = orientation.apply(picture.image, picture.shape().pixel_size());
  }
  select_metadata(picture.metadata, keep);
  reshape_metadata(picture.metadata, {orientation.exif(), 1, false, picture.image.width,
                                      picture.image.height, !orientation.upright()});
  return picture;
}

void deepen(Picture& picture) {
  const std::vector<std::uint8_t> narrow = std::exchange(picture.image.samples, {});
  picture.image.samples.resize(2 * narrow.size());
  for (std::size_t i = 0; i < narrow.size(); ++i) {
    set_deep_sample(picture.image.samples.data(), i,
                    rescale(narrow[i], UINT8_MAX, largest_deep_sample));
  }
  picture.depth = 12;
}

}  // namespace

void warn_if_damaged(const JpegReader& reader, const std::string& name) {
  if (is_warning(reader.status())) {
    warn_damaged(name + ": " + status_text(reader.status()));
  }
}

void note_more_frames(const std::string& name, FileFormat format) {
  note(name + ": only the first of its frames is read" +
       (format == FileFormat::jpeg  ? "; fxdct decode --frames writes them all"
        : format == FileFormat::pnm ? "; fxdct encode --frames takes them all"
                                    : ""));
}

Picture read_picture(Input& input, const std::string& name, const Reading& reading) {
  const auto& [limits, keep, depth, scale] = reading;
  ProgressLine progress("Reading");
  const FileFormat format = detect_format(input);
  Picture picture;
  if (format == FileFormat::jpeg) {
    picture = read_jpeg(input, name, reading, std::ref(progress));
  } else if (scale != 1) {
    throw ContentError(std::string("--scale needs a JPEG file, and this is ") +
                       format_name(format));
  } else if (format == FileFormat::png) {
    picture = as_shown(read_png(input, limits, keep, std::ref(progress), depth), keep);
  } else if (format == FileFormat::bmp) {
    picture = as_shown(read_bmp(input, limits), keep);
  } else {
    picture = PnmReader(input, limits, depth).read_picture();
  }
  if (picture.depth < depth) {
    deepen(picture);
  }
  if (picture.has_more_frames) {
    note_more_frames(name, format);
  }
  return picture;
}

Picture load_picture(const std::string& path, const Limits& limits, Keep keep) {
  Input input(path);
  const std::string name = input_name(path);
  return about_file(name, [&] { return read_picture(input, name, {limits, keep}); });
}

Image load_image(const std::string& path, const Limits& limits) {
  return load_picture(path, limits, Keep::none).image;
}

PictureOutput::Kind PictureOutput::kind_of(const std::string& path, const std::string& extension) {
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
                   (jpeg ? "; fxdct encode and transform write JPEG" : ""));
}

PictureOutput::PictureOutput(const std::string& path, const std::string& input_path,
                             const std::string& extension)
    : kind_(kind_of(path, extension.empty() ? extension_of(path) : extension)),
      file_(path, kind_.format, input_path) {}

void PictureOutput::write(const Image& image, Metadata metadata) {
  const bool fits = channels() == 0 || channels() == image.channels;
  const Image converted = fits ? Image{} : workbench::with_channels(image, channels());
  const Image& written = fits ? image : converted;
  write({written.width, written.height, written.channels}, std::move(metadata),
        [&written](const OnPiece& take) {
          take({written.row(0), 0, 0, written.width, written.height});
        });
}

void PictureOutput::write(const Shape& shape, Metadata metadata,
                          const std::function<void(const OnPiece&)>& produce) {
  if (format() == FileFormat::pnm) {
    PnmWriter writer(file_, shape);
    produce([&writer](const Piece& piece) { writer.write(piece); });
    return;
  }
  fit_profile(metadata, shape.channels);
  if (format() == FileFormat::png) {
    PngWriter writer(file_, shape, metadata);
    ProgressLine progress("Writing");
    produce([&](const Piece& piece) {
      for (std::size_t row = 0; row < piece.height; ++row) {
        writer.write_row(piece.pixels + row * shape.row_size());
        if (piece.height == shape.height) {
          progress(workbench::ratio(row, shape.height));
        }
      }
    });
    writer.finish();
  } else {
    produce([&](const Piece& whole) { write_bmp(shape, whole.pixels, metadata, file_); });
  }
  note_losses(metadata, file_.name());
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
