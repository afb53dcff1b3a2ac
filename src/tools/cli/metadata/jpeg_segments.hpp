// Metadata as JPEG's APPn and COM segments hold it.
#pragma once

#include <map>
#include <string_view>

#include "metadata/metadata.hpp"

namespace fxdct::cli {

/// Gathers the metadata of one picture from the pieces of its segments.
class SegmentCollector {
 public:
  explicit SegmentCollector(Keep keep) : keep_(keep) {}

  /// `piece` lies at `offset` in a segment of `total` bytes.
  void add(unsigned marker, std::size_t offset, std::size_t total, std::string_view piece);

  /// All that has come so far, which may be more than `keep` asks for.
  [[nodiscard]] Metadata metadata() const;

 private:
  void take_segment(unsigned marker, std::string_view segment);
  void take_profile_part(std::string_view part);
  bool make_room(std::size_t size);

  Keep keep_;
  std::string segment_;
  std::size_t room_ = most_metadata_bytes;
  Metadata metadata_;
  std::map<unsigned, std::string> profile_parts_;  ///< by their numbers, which start at 1
  unsigned profile_part_count_ = 0;
};

/// Everything but the resolution. What JPEG has no room for is added to the losses.
std::vector<JpegSegment> jpeg_segments(Metadata& metadata);

}  // namespace fxdct::cli
