// What a picture file holds besides its pixels, in one form for all formats.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "metadata/resolution.hpp"

namespace fxdct::cli {

/// The values of --metadata. `color` is the profile and the resolution.
enum class Keep { none, color, all };

/// Readers gather no more than this of a file's metadata, which is room for the largest profile
/// that JPEG can hold.
constexpr std::size_t most_metadata_bytes = 32 << 20;

struct JpegSegment {
  std::uint8_t marker;
  std::string content;
};

/// Whatever is absent is empty.
struct Metadata {
  std::string profile;  ///< ICC
  Resolution resolution;
  std::string exif;  ///< from the TIFF header on
  std::string xmp;
  std::vector<std::string> xmp_extensions;  ///< whole JPEG segments that continue a large packet
  std::vector<std::string> comments;
  /// The APPn segments of other makers, such as IPTC. Only a copy from JPEG to JPEG takes them.
  std::vector<JpegSegment> foreign_segments;
  std::vector<std::string> losses;  ///< a sentence for the user on each part that is left out

  /// Adds to `losses`, unless it is there already.
  void lose(const std::string& part, const std::string& reason);
};

/// How the pixels have changed since they were stored.
struct Reshaping {
  int orientation = 1;  ///< the whole turn, as the Exif orientation that would ask for it
  std::uint32_t scale = 1;
  bool cropped = false;
  std::uint64_t width = 0;  ///< of the result
  std::uint64_t height = 0;
  bool made_upright = false;  ///< whether the turn includes one that the file asked for
};

/// Drops what `keep` does not ask for. Exif gives the resolution where nothing else does.
void select_metadata(Metadata& metadata, Keep keep);

/// Makes the metadata true of the new pixels. The picture's size on paper stays.
void reshape_metadata(Metadata& metadata, const Reshaping& change);

/// Drops a profile that does not describe pixels of 1, 3 or 4 `channels`.
void fit_profile(Metadata& metadata, std::size_t channels);

/// Prints the losses as notes about the file `name`.
void note_losses(const Metadata& metadata, const std::string& name);

}  // namespace fxdct::cli
