#include "formats/jpeg_writer.hpp"

#include <array>

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t chunk_size = 65536;

/// The unit and the two densities of the JFIF segment, which opens every file.
constexpr std::size_t density_offset = 13;
using DensityField = std::array<std::uint8_t, 5>;

bool fits_jfif(Density density) {
  return std::min(density.x, density.y) >= 100 && std::max(density.x, density.y) / 100 <= 65535;
}

DensityField density_field(Density density) {
  constexpr std::uint8_t per_centimetre = 2;
  const auto byte = [](std::uint32_t per_metre, int shift) {
    return static_cast<std::uint8_t>(per_metre / 100 >> shift);
  };
  return {per_centimetre, byte(density.x, 8), byte(density.x, 0), byte(density.y, 8),
          byte(density.y, 0)};
}

}  // namespace

JpegWriter::JpegWriter(OutputFile& output, const EncoderOptions& options, Density density)
    : output_(output),
      density_(density),
      chunk_(chunk_size),
      workspace_(Encoder::workspace_size(options)),
      on_chunk_([this](const std::uint8_t* data, std::size_t size) {
        return guard_.attempt([&] { write_chunk(data, size); });
      }) {
  const Sink sink(chunk_.data(), chunk_.size(), on_chunk_);
  const Status status = encoder_.start(options, sink, workspace_.data(), workspace_.size());
  if (status == Status::error_size) {
    throw ContentError(size_text(options.width, options.height) +
                       " is too large for JPEG, whose sides end at 65535");
  }
  check(status);
}

void JpegWriter::write_chunk(const std::uint8_t* data, std::size_t size) {
  std::size_t done = 0;
  if (const DensityField field = density_field(density_);
      !started_ && fits_jfif(density_) && size >= density_offset + field.size()) {
    output_.write(data, density_offset);
    output_.write(field.data(), field.size());
    done = density_offset + field.size();
  }
  started_ = true;
  output_.write(data + done, size - done);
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
