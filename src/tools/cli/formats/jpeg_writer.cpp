#include "formats/jpeg_writer.hpp"

#include "frame/console.hpp"
#include "frame/error.hpp"
#include "metadata/jpeg_segments.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t chunk_size = 65536;

constexpr std::uint32_t longest_side_in_libjpeg = 65500;

void set_resolution(EncoderOptions& options, const Resolution& resolution) {
  if (const StoredResolution stored = for_jfif(resolution); stored.x > 0) {
    options.density_unit = static_cast<DensityUnit>(stored.unit);
    options.x_density = static_cast<std::uint16_t>(stored.x);
    options.y_density = static_cast<std::uint16_t>(stored.y);
  }
}

}  // namespace

JpegWriter::JpegWriter(OutputFile& output, EncoderOptions options, Metadata metadata)
    : chunk_(chunk_size),
      workspace_(Encoder::workspace_size(options)),
      on_chunk_([this, &output](const std::uint8_t* data, std::size_t size) {
        return guard_.attempt([&] { output.write(data, size); });
      }) {
  const bool gray = options.format == Format::gray8 || options.sampling == Sampling::gray;
  fit_profile(metadata, gray ? 1 : 3);
  set_resolution(options, metadata.resolution);
  const std::vector<JpegSegment> contents = jpeg_segments(metadata);
  std::vector<Segment> segments;
  segments.reserve(contents.size());
  for (const auto& [marker, content] : contents) {
    segments.push_back({marker, content.data(), content.size()});
  }
  options.segments = segments.data();
  options.segment_count = segments.size();

  const Sink sink(chunk_.data(), chunk_.size(), on_chunk_);
  const Status status = encoder_.start(options, sink, workspace_.data(), workspace_.size());
  if (status == Status::error_size) {
    throw ContentError(size_text(options.width, options.height) +
                       " is too large for JPEG, whose sides end at 65535");
  }
  check(status);
  note_losses(metadata, output.name());
  if (std::max(options.width, options.height) > longest_side_in_libjpeg) {
    note(output.name() + ": programs that use libjpeg cannot open it, because a side is above " +
         std::to_string(longest_side_in_libjpeg));
  }
}

void JpegWriter::write(const Pixels& pixels, std::size_t rows) {
  check(encoder_.write(pixels, static_cast<std::uint32_t>(rows)));
}

void JpegWriter::finish() { check(encoder_.finish()); }

void JpegWriter::check(Status status) const {
  guard_.rethrow();
  check_status(status);
}

}  // namespace fxdct::cli
