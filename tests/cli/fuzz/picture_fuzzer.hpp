#pragma once

#include <cstdlib>

#include "formats/picture.hpp"
#include "frame/error.hpp"
#include "frame/input.hpp"
#include "metadata/jpeg_segments.hpp"

namespace fxdct::cli {

/// Any bytes give either a `ContentError` or a whole picture within the limit, whose metadata can
/// be changed and written.
template <class Read>
int fuzz_picture(const std::uint8_t* data, std::size_t size, Read read) {
  Limits limits;
  limits.max_pixels = 1 << 14;
  Input input(data, size);
  try {
    Picture picture = read(input, limits);
    const Image& image = picture.image;
    select_metadata(picture.metadata, Keep::all);
    reshape_metadata(picture.metadata, {6, 2, true, image.width, image.height, true});
    fit_profile(picture.metadata, image.channels);
    jpeg_segments(picture.metadata);
    const std::size_t pixels = image.width * image.height;
    if (pixels == 0 || pixels > limits.max_pixels || (image.channels != 1 && image.channels != 3) ||
        image.samples.size() != pixels * picture.shape().pixel_size()) {
      std::abort();
    }
  } catch (const ContentError&) {
  }
  return 0;
}

}  // namespace fxdct::cli
