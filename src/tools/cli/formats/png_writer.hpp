#pragma once

#include "formats/deflate.hpp"
#include "formats/picture.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

/// Writes a PNG file row by row. 12-bit samples are scaled to 16, and marked as having 12.
class PngWriter {
 public:
  /// What PNG has no room for is added to the metadata's losses.
  PngWriter(OutputFile& output, Shape shape, Metadata& metadata);

  void write_row(const std::uint8_t* pixels);
  void finish();

 private:
  void write_chunk(std::string_view type, std::string_view content);
  void write_block(bool last);

  OutputFile& output_;
  Shape shape_;
  bool indexed_;
  std::vector<std::uint8_t> scratch_;
  std::vector<std::uint8_t> row_above_;
  std::vector<std::uint8_t> block_;  ///< filtered rows that wait to be compressed
  std::string chunk_;
  Deflater deflater_;
};

}  // namespace fxdct::cli
