#include "formats/jpeg_writer.hpp"

#include <algorithm>

#include "frame/console.hpp"
#include "frame/error.hpp"
#include "metadata/jpeg_segments.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t chunk_size = 65536;

/// With a budget, the encoder saves a pass if one chunk holds the file.
constexpr std::size_t largest_chunk = 16 << 20;

constexpr std::uint32_t longest_side_in_libjpeg = 65500;

void set_resolution(EncoderOptions& options, const Resolution& resolution) {
  if (const StoredResolution stored = for_jfif(resolution); stored.x > 0) {
    options.density_unit = static_cast<DensityUnit>(stored.unit);
    options.x_density = static_cast<std::uint16_t>(stored.x);
    options.y_density = static_cast<std::uint16_t>(stored.y);
  }
}

}  // namespace

JpegWriter::JpegWriter(OutputFile& output)
    : output_(output), on_chunk_([this](const std::uint8_t* data, std::size_t size) {
        return guard_.attempt([&] { output_.write(data, size); });
      }) {}

JpegWriter::JpegWriter(OutputFile& output, EncoderOptions options, Metadata metadata)
    : JpegWriter(output) {
  const bool gray = options.format == Format::gray8 || options.format == Format::gray16 ||
                    options.sampling == Sampling::gray;
  fit_profile(metadata, gray ? 1 : 3);
  start(options, std::move(metadata), nullptr);
}

JpegWriter::JpegWriter(OutputFile& output, EncoderOptions options, Metadata metadata,
                       const fxdct_coefficients& picture)
    : JpegWriter(output) {
  start(options, std::move(metadata), &picture);
}

void JpegWriter::start(EncoderOptions options, Metadata metadata,
                       const fxdct_coefficients* picture) {
  if (std::max(options.width, options.height) > UINT16_MAX) {
    throw ContentError(size_text(options.width, options.height) +
                       " is too large for JPEG, whose sides end at 65535");
  }
  set_resolution(options, metadata.resolution);
  const std::vector<JpegSegment> contents = jpeg_segments(metadata);
  std::vector<Segment> segments;
  segments.reserve(contents.size());
  for (const auto& [marker, content] : contents) {
    segments.push_back({marker, content.data(), content.size()});
  }
  options.segments = segments.data();
  options.segment_count = segments.size();

  options.budget_state = &budget_;
  chunk_.resize(std::clamp(options.max_bytes, chunk_size, largest_chunk));

  const Sink sink(chunk_.data(), chunk_.size(), on_chunk_);
  const std::size_t size = picture != nullptr ? Encoder::workspace_size(options, *picture)
                                              : Encoder::workspace_size(options);
  workspace_ = uninitialized<std::uint8_t>(size);
  check(picture != nullptr ? encoder_.start(options, *picture, sink, workspace_.get(), size)
                           : encoder_.start(options, sink, workspace_.get(), size));
  note_losses(metadata, output_.name());
  if (std::max(options.width, options.height) > longest_side_in_libjpeg) {
    note(output_.name() + ": programs that use libjpeg cannot open it, because a side is above " +
         std::to_string(longest_side_in_libjpeg));
  }
}

void JpegWriter::write(const Pixels& pixels, std::size_t rows) {
  check(encoder_.write(pixels, static_cast<std::uint32_t>(rows)));
}

void JpegWriter::write(const fxdct_coefficients& picture) {
  check(encoder_.write_coefficients(picture, picture.height));
}

void JpegWriter::finish() { check(encoder_.finish()); }

void JpegWriter::check(Status status) const {
  guard_.rethrow();
  if (status == Status::error_scan_script) {
    throw ContentError(
        "the --scans script does not suit this picture: it must name each component and no other, "
        "send coefficient 0 of a component first, and send no bit twice or out of turn");
  }
  if (status == Status::error_budget) {
    throw ContentError(
        "--max-bytes is too small: with these options and its metadata, this picture needs at "
        "least " +
        std::to_string(budget_.smallest_size) + " bytes");
  }
  check_status(status);
}

}  // namespace fxdct::cli
