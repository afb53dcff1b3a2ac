// Drives the decoder in guarded memory, and says what libjpeg-turbo gives for the same request.
#pragma once

#include "fxdct/decoder.hpp"
#include "support/libjpeg.hpp"

namespace fxdct::test {

constexpr Format output_formats[] = {Format::rgb888,   Format::bgr888,    Format::rgba8888,
                                     Format::bgra8888, Format::rgb565_le, Format::rgb565_be,
                                     Format::gray8};

/// Where a route has chunks: from a read callback, from one that seeks, or handed over in steps.
enum class Feed { stream, seekable, pieces };

/// How the bytes go in and the pixels come out.
struct Route {
  std::size_t chunk = 0;  ///< the most bytes at a time, or 0 for a file in memory
  bool tiles = false;     ///< to a callback, or in steps as rows and tiles of random sizes
  Feed feed = Feed::stream;
  bool steps = false;  ///< `Feed::pieces` implies it
  /// 0 lends the least workspace, 4 the usual one, 1 to 3 one between, and 5 the fastest.
  std::uint32_t spare = 4;
};

Route random_route(Random& random);

/// A read callback that gives a file in pieces of random sizes.
class Trickle {
 public:
  Trickle(const Bytes& file, std::uint32_t seed) : file_(file), random_(seed) {}
  std::ptrdiff_t operator()(std::uint8_t* buffer, std::size_t capacity);

 private:
  const Bytes& file_;
  Random random_;
  std::size_t position_ = 0;
};

struct Decoded {
  Status status = Status::ok;
  Info info;
  Picture pixels;  ///< with a channel for each byte of a pixel
  std::size_t bytes_used = 0;
  std::vector<Picture> planes;  ///< as `Canvas` has them; the first is `pixels`
};

/// Decodes with a workspace of exactly the reported size. Throws on a write outside the buffers,
/// and on pieces that are out of order or do not cover the picture.
Decoded run_decoder(const Bytes& file, const DecoderOptions& options, const Route& route,
                    Random& random);
Decoded run_decoder(const Bytes& file, const DecoderOptions& options = {});

/// A decoder that has read the header of a file in memory, and a frame buffer for its picture.
struct OpenFile {
  explicit OpenFile(Bytes bytes);

  /// With a workspace of the reported size.
  Status decode(const DecoderOptions& options, const Target& to);
  Target target();

  Bytes file;
  Source source;
  Decoder decoder;
  Info info;
  Status status;  ///< of the header
  Picture frame;
};

/// What djpeg gives, cropped and put into the format.
Picture expected_pixels(const Bytes& file, const DecoderOptions& options = {});

/// The same for a CMYK or YCCK file in RGB888, by djpeg's rule that R is C K / 255.
Picture expected_ink_pixels(const Bytes& file, const DecoderOptions& options = {});

/// The picture as the options turn it, given its Exif orientation.
Picture turned(Picture picture, const DecoderOptions& options, int orientation = 1);

/// Sets any rotation and mirroring.
void turn_at_random(DecoderOptions& options, Random& random);

/// Any format and upsampling.
DecoderOptions random_options(Random& random);

/// Any rectangle inside a picture after scaling.
Rectangle random_crop(std::uint32_t width, std::uint32_t height, std::uint32_t scale,
                      Random& random);

std::string describe(const DecoderOptions& options, const Route& route = {});

}  // namespace fxdct::test
