#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "formats/picture.hpp"
#include "frame/callback_guard.hpp"
#include "frame/output_file.hpp"
#include "fxdct/encoder.hpp"

namespace fxdct::cli {

/// Encodes strips into a file. A picture that JPEG cannot hold is a `ContentError`.
class JpegWriter {
 public:
  /// Notes what it cannot keep of the metadata.
  JpegWriter(OutputFile& output, EncoderOptions options, Metadata metadata = {});

  /// For quantised blocks in place of pixels.
  JpegWriter(OutputFile& output, EncoderOptions options, Metadata metadata,
             const fxdct_coefficients& picture);

  void write(const Pixels& pixels, std::size_t rows);
  void write(const fxdct_coefficients& picture);
  void finish();

  /// The quality that `max_bytes` has led to, once the last row is written.
  [[nodiscard]] int quality() const { return budget_.quality; }

 private:
  explicit JpegWriter(OutputFile& output);
  void start(EncoderOptions options, Metadata metadata, const fxdct_coefficients* picture);
  void check(Status status) const;

  OutputFile& output_;
  std::vector<std::uint8_t> chunk_;
  std::unique_ptr<std::uint8_t[]> workspace_;
  CallbackGuard guard_;
  std::function<bool(const std::uint8_t*, std::size_t)> on_chunk_;
  BudgetState budget_{};
  Encoder encoder_;
};

}  // namespace fxdct::cli
