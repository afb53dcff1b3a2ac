#include "metadata/metadata.hpp"

#include <algorithm>

#include "formats/bytes.hpp"
#include "formats/orientation.hpp"
#include "frame/console.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

/// The property is an attribute or an element, and its value one digit.
void reset_xmp_orientation(std::string& xmp) {
  constexpr std::string_view name = "tiff:Orientation";
  for (std::size_t at = xmp.find(name); at != std::string::npos; at = xmp.find(name, at + 1)) {
    const std::size_t value = xmp.find_first_not_of("=\"'> \t\r\n", at + name.size());
    if (value != std::string::npos && xmp[value] >= '2' && xmp[value] <= '8') {
      xmp[value] = '1';
    }
  }
}

/// A header of 128 bytes starts with the profile's size, and a table of tags follows it.
bool is_whole_profile(std::string_view profile) {
  return profile.size() >= 132 && has_at(profile, 36, "acsp") &&
         number_at(profile, 0, 4, ByteOrder::big) <= profile.size();
}

/// The channels of the pixels that a profile describes, or 0 for a space such as Lab.
std::size_t profile_channels(std::string_view profile) {
  const std::string_view space = profile.substr(16, 4);
  if (space == "GRAY") {
    return 1;
  }
  if (space == "RGB ") {
    return 3;
  }
  return space == "CMYK" ? 4 : 0;
}

std::string space_name(std::size_t channels) {
  switch (channels) {
    case 1: return "grey";
    case 3: return "RGB";
    case 4: return "CMYK";
    default: return "another colour space";
  }
}

}  // namespace

void Metadata::lose(const std::string& part, const std::string& reason) {
  const std::string loss = part + " is not kept: " + reason;
  if (std::find(losses.begin(), losses.end(), loss) == losses.end()) {
    losses.push_back(loss);
  }
}

void select_metadata(Metadata& metadata, Keep keep) {
  if (keep == Keep::none) {
    metadata = {};
    return;
  }
  if (!metadata.resolution.known()) {
    metadata.resolution = exif_resolution(metadata.exif);
  }
  if (keep == Keep::color) {
    metadata.exif.clear();
    metadata.xmp.clear();
    metadata.xmp_extensions.clear();
    metadata.comments.clear();
    metadata.foreign_segments.clear();
  }
}

void reshape_metadata(Metadata& metadata, const Reshaping& change) {
  if (change.made_upright) {
    reset_exif_orientation(metadata.exif);
    reset_xmp_orientation(metadata.xmp);
  }
  const Orientation orientation(change.orientation);
  if (orientation.upright() && change.scale == 1 && !change.cropped) {
    return;
  }
  Resolution& resolution = metadata.resolution;
  if (orientation.transposed()) {
    std::swap(resolution.x, resolution.y);
  }
  if (resolution.unit != Resolution::Unit::none) {
    resolution.x /= change.scale;
    resolution.y /= change.scale;
  }
  reshape_exif_resolution(metadata.exif, orientation.transposed(), change.scale);
  set_exif_size(metadata.exif, change.width, change.height);
  // The thumbnail would lie on its side, or show what was cut away.
  if (!orientation.upright() || change.cropped) {
    erase_exif_thumbnail(metadata.exif);
  }
}

void fit_profile(Metadata& metadata, std::size_t channels) {
  if (metadata.profile.empty()) {
    return;
  }
  if (!is_whole_profile(metadata.profile)) {
    metadata.lose("the colour profile", "it is damaged");
  } else if (const std::size_t described = profile_channels(metadata.profile);
             described != channels) {
    metadata.lose("the colour profile", "it is for " + space_name(described) +
                                            ", and the pixels are " + space_name(channels));
  } else {
    return;
  }
  metadata.profile.clear();
}

void note_losses(const Metadata& metadata, const std::string& name) {
  const std::string prefix = name + ": ";
  for (const std::string& loss : metadata.losses) {
    note(prefix + loss);
  }
}

}  // namespace fxdct::cli
