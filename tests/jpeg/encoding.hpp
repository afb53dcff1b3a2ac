// Drives the encoder in guarded memory, and says what libjpeg-turbo writes for the same request.
#pragma once

#include <vector>

#include "fxdct/encoder.hpp"
#include "support/libjpeg.hpp"

namespace fxdct::test {

constexpr Format input_formats[] = {Format::rgb888,   Format::bgr888,    Format::rgba8888,
                                    Format::bgra8888, Format::rgb565_le, Format::rgb565_be,
                                    Format::gray8,    Format::yuyv,      Format::uyvy,
                                    Format::nv12,     Format::i420};

constexpr Sampling samplings[] = {Sampling::yuv420, Sampling::yuv422, Sampling::yuv440,
                                  Sampling::yuv444, Sampling::gray};

/// A picture as a camera delivers it.
struct Frame {
  std::vector<Picture> planes;  ///< one channel each, as wide as a row has bytes
  Picture meaning;              ///< grey, RGB or full-range YCbCr at full size
  libjpeg::Space space = libjpeg::Space::rgb;
};

/// Takes the three channels of `picture` as R, G and B, or as Y, U and V.
Frame make_frame(const Picture& picture, Format format, Range range = Range::full);

/// An RGB picture in an RGB format.
Picture pack_rgb(const Picture& rgb, Format format, std::uint8_t alpha);

EncoderOptions options_for(const Picture& picture, Format format = Format::rgb888);

/// The file that cjpeg -baseline writes. It has none of the extra segments.
Bytes expected_file(const Frame& frame, const EncoderOptions& options);

struct Delivery {
  bool strips = false;    ///< of random heights, each in memory of its own
  std::size_t chunk = 0;  ///< the capacity for a write callback, or 0 for one buffer
};

Delivery random_delivery(Random& random);

/// Throws on an error, on a chunk that is too large, and on a write outside the buffers.
Bytes run_encoder(const Frame& frame, const EncoderOptions& options, const Delivery& delivery,
                  Random& random);

std::string describe(const EncoderOptions& options, const Delivery& delivery = {});

}  // namespace fxdct::test
