// Drives the encoder in guarded memory, and says what libjpeg-turbo writes for the same request.
#pragma once

#include <functional>
#include <vector>

#include "fxdct/encoder.hpp"
#include "support/libjpeg.hpp"

namespace fxdct::test {

constexpr Format input_formats[] = {
    Format::rgb888,     Format::bgr888,     Format::rgba8888,  Format::bgra8888,
    Format::rgb565_le,  Format::rgb565_be,  Format::gray8,     Format::yuyv,
    Format::uyvy,       Format::nv12,       Format::i420,      Format::nv21,
    Format::yvyu,       Format::i422,       Format::i444,      Format::bayer_rggb,
    Format::bayer_bggr, Format::bayer_grbg, Format::bayer_gbrg};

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

/// How the options code the blocks, in the oracle's terms.
libjpeg::Encoding coding_of(const EncoderOptions& options);

std::vector<ScriptScan> script_of(const libjpeg::Encoding& encoding);

/// The file that cjpeg -baseline writes. It has none of the extra segments.
Bytes expected_file(const Frame& frame, const EncoderOptions& options);

struct Delivery {
  bool strips = false;    ///< of random heights, each in memory of its own
  std::size_t chunk = 0;  ///< the capacity for a write callback, or 0 for one buffer
  bool busy = false;      ///< the callback takes any part of a chunk, or none
};

Delivery random_delivery(Random& random);

/// Makes a call of the encoder, and repeats it while the sink is busy.
using Insist = std::function<void(const std::function<Status()>& call)>;

/// Lends `start_and_write` a sink and a workspace, and then finishes the file. Throws on an error,
/// on a chunk that is too large or changes before it is taken, and on a write outside the buffers.
Bytes run_calls(std::size_t workspace_size, std::size_t max_size, const Delivery& delivery,
                Random& random,
                const std::function<void(Encoder&, const Sink&, void* workspace, const Insist&)>&
                    start_and_write);

/// Does that for a frame.
Bytes run_encoder(const Frame& frame, const EncoderOptions& options, const Delivery& delivery,
                  Random& random);

/// The size that a start with a budget of one byte names. Throws if it gives another status.
std::size_t smallest_size(EncoderOptions options);

std::string describe(const EncoderOptions& options, const Delivery& delivery = {});

}  // namespace fxdct::test
