// Metadata as PNG's optional chunks hold it. libpng would refuse profiles that other programs take,
// and inflate text that nobody asked for.
#pragma once

#include <optional>
#include <string_view>

#include "metadata/metadata.hpp"

namespace fxdct::cli {

/// Gathers the metadata of one picture from its chunks.
class ChunkCollector {
 public:
  explicit ChunkCollector(Keep keep) : keep_(keep) {}

  void add(std::string_view type, std::string_view content);

  /// May be more than `keep` asks for, and always has Exif, for the orientation.
  [[nodiscard]] const Metadata& metadata() const { return metadata_; }

 private:
  void add_text(std::string_view type, std::string_view content);
  std::optional<std::string> unpack(const char* part, std::string_view bytes, bool compressed);

  Keep keep_;
  std::size_t room_ = most_metadata_bytes;
  Metadata metadata_;
};

struct PngChunk {
  const char* type;
  std::string content;
};

/// To go before the pixels. What PNG has no room for is added to the losses.
std::vector<PngChunk> png_chunks(Metadata& metadata);

}  // namespace fxdct::cli
