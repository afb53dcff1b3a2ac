#pragma once

#include <memory>

#include "formats/picture.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

class PngSession;

/// Writes a PNG file row by row. 12-bit samples are scaled to 16, and marked as having 12.
class PngWriter {
 public:
  /// What PNG has no room for is added to the metadata's losses.
  PngWriter(OutputFile& output, Shape shape, Metadata& metadata);
  ~PngWriter();

  void write_row(const std::uint8_t* pixels);
  void finish();

 private:
  Shape shape_;
  bool indexed_;
  std::vector<std::uint8_t> scratch_;
  std::unique_ptr<PngSession> session_;
};

}  // namespace fxdct::cli
