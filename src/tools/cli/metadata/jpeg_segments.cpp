#include "metadata/jpeg_segments.hpp"

#include "formats/bytes.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::uint8_t app1 = 0xE1;
constexpr std::uint8_t app2 = 0xE2;
constexpr std::uint8_t app14 = 0xEE;
constexpr std::uint8_t comment = 0xFE;
constexpr std::size_t largest_segment = 65533;

constexpr std::string_view xmp_prefix = "http://ns.adobe.com/xap/1.0/\0"sv;
constexpr std::string_view xmp_extension_prefix = "http://ns.adobe.com/xmp/extension/\0"sv;

/// A byte for the part's number and one for the count of parts follow it.
constexpr std::string_view profile_prefix = "ICC_PROFILE\0"sv;

/// The others describe the coding, or hold or point to further pictures, and would become false.
bool is_foreign(unsigned marker, std::string_view segment) {
  return marker >= app1 && marker != comment && !(marker == app14 && has_at(segment, 0, "Adobe")) &&
         !(marker == app2 && has_at(segment, 0, "MPF\0"sv));
}

void add_profile(Metadata& metadata, std::vector<JpegSegment>& segments) {
  constexpr std::size_t part_size = largest_segment - profile_prefix.size() - 2;
  const std::size_t count = (metadata.profile.size() + part_size - 1) / part_size;
  if (count > UINT8_MAX) {
    metadata.lose("the colour profile", "it is too large for JPEG");
    return;
  }
  for (std::size_t i = 0; i < count; ++i) {
    std::string content(profile_prefix);
    content += {static_cast<char>(i + 1), static_cast<char>(count)};
    content.append(metadata.profile, i * part_size, part_size);
    segments.push_back({app2, std::move(content)});
  }
}

}  // namespace

void SegmentCollector::add(unsigned marker, std::size_t offset, std::size_t total,
                           std::string_view piece) {
  if (keep_ == Keep::none) {
    return;
  }
  segment_.resize(offset);
  segment_ += piece;
  if (segment_.size() == total) {
    take_segment(marker, segment_);
  }
}

void SegmentCollector::take_segment(unsigned marker, std::string_view segment) {
  const auto is = [&](unsigned expected, std::string_view prefix) {
    return marker == expected && segment.size() > prefix.size() && has_at(segment, 0, prefix);
  };
  if (is(app2, profile_prefix)) {
    take_profile_part(segment.substr(profile_prefix.size()));
  } else if (is(app1, exif_prefix.substr(0, 5)) && metadata_.exif.empty()) {
    // Some cameras fill the prefix's last byte with FF.
    metadata_.exif = segment.substr(exif_prefix.size());
  } else if (keep_ != Keep::all) {
    return;
  } else if (is(app1, xmp_prefix) && metadata_.xmp.empty()) {
    metadata_.xmp = segment.substr(xmp_prefix.size());
  } else if (is(app1, xmp_extension_prefix) && make_room(segment.size())) {
    metadata_.xmp_extensions.emplace_back(segment);
  } else if (is(comment, "") && make_room(segment.size())) {
    metadata_.comments.emplace_back(segment);
  } else if (is_foreign(marker, segment) && make_room(segment.size())) {
    metadata_.foreign_segments.push_back({static_cast<std::uint8_t>(marker), std::string(segment)});
  }
}

void SegmentCollector::take_profile_part(std::string_view part) {
  if (part.size() >= 2) {
    profile_parts_.emplace(static_cast<std::uint8_t>(part[0]), part.substr(2));
    profile_part_count_ = static_cast<std::uint8_t>(part[1]);
  }
}

bool SegmentCollector::make_room(std::size_t size) {
  const std::size_t cost = size + sizeof(std::string);
  if (cost > room_) {
    metadata_.lose("some text", "there is too much of it");
    return false;
  }
  room_ -= cost;
  return true;
}

Metadata SegmentCollector::metadata() const {
  Metadata metadata = metadata_;
  if (profile_parts_.size() < profile_part_count_) {
    metadata.lose("the colour profile", "a part of it is missing");
    return metadata;
  }
  for (const auto& [number, part] : profile_parts_) {
    metadata.profile += part;
  }
  return metadata;
}

std::vector<JpegSegment> jpeg_segments(Metadata& metadata) {
  std::vector<JpegSegment> segments;
  const auto add_whole = [&](const char* name, std::string_view prefix, const std::string& bytes) {
    if (prefix.size() + bytes.size() > largest_segment) {
      metadata.lose(name, "it is too large for a JPEG segment");
    } else if (!bytes.empty()) {
      segments.push_back({app1, std::string(prefix) + bytes});
    }
  };
  add_whole("Exif", exif_prefix, metadata.exif);
  add_whole("XMP", xmp_prefix, metadata.xmp);
  for (const std::string& extension : metadata.xmp_extensions) {
    segments.push_back({app1, extension});
  }
  add_profile(metadata, segments);
  segments.insert(segments.end(), metadata.foreign_segments.begin(),
                  metadata.foreign_segments.end());
  for (const std::string& text : metadata.comments) {
    for (std::size_t at = 0; at < text.size(); at += largest_segment) {
      segments.push_back({comment, text.substr(at, largest_segment)});
    }
  }
  return segments;
}

}  // namespace fxdct::cli
