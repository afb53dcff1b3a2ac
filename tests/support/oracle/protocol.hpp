// The messages between a test and the oracle. Every field is 32 bits wide, so that the layout is
// the same for a test under QEMU and the oracle on the build machine.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <vector>

namespace fxdct::test::libjpeg {

enum class Space : std::int32_t { gray, rgb, ycbcr, cmyk, ycck };

/// One line of a scan script, as `cjpeg -scans` takes it.
struct Scan {
  std::int32_t components;  ///< bit c stands for component c
  std::int32_t first = 0;
  std::int32_t last = 63;
  std::int32_t previous_shift = 0;
  std::int32_t shift = 0;
};

/// The defaults are those of `cjpeg -baseline`.
struct Encoding {
  Space input = Space::rgb;
  Space file = Space::ycbcr;
  std::int32_t quality = 75;
  std::int32_t baseline = 1;  ///< holds the steps to 255
  std::array<std::int32_t, 4> horizontal{2, 1, 1, 1};
  std::array<std::int32_t, 4> vertical{2, 1, 1, 1};
  std::array<std::array<std::uint32_t, 64>, 2> tables{};  ///< used as they are unless zero
  std::int32_t restart_interval = 0;
  std::int32_t optimize = 0;
  std::int32_t progressive = 0;  ///< with libjpeg's own script
  std::int32_t scan_count = 0;
  std::array<Scan, 64> scans{};
  std::int32_t restart_rows = 0;                 ///< an interval in rows of each scan's MCUs
  std::array<std::int32_t, 3> density{0, 1, 1};  ///< the unit, across and down
  /// If not 0, component c takes this plus c, modulo 4, as its slot for Huffman tables.
  std::int32_t first_slot = 0;
  std::int32_t arithmetic = 0;
  std::array<std::int32_t, 3> conditioning{0, 1, 5};  ///< its bounds for DC, and its split for AC
};

/// The defaults are those of `djpeg -rgb`.
struct Decoding {
  Space output = Space::rgb;
  std::int32_t smooth = 1;
  std::uint32_t scale = 1;
  std::int32_t guess_missing_scans = 1;  ///< what libjpeg calls block smoothing
  std::int32_t component = 0;            ///< whose coefficients are wanted
};

enum class Job : std::int32_t { encode, decode, coefficients, read_png, transcode };

struct Request {
  Job job = Job::encode;
  Encoding encoding;
  Decoding decoding;
};

/// A file, a picture, or the text of an error.
struct Payload {
  struct Header {
    std::uint32_t failed = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t channels = 0;
  } header;
  std::vector<std::uint8_t> bytes;
};

template <class T>
bool send(std::FILE* stream, const T& value) {
  return std::fwrite(&value, sizeof value, 1, stream) == 1;
}

template <class T>
bool receive(std::FILE* stream, T& value) {
  return std::fread(&value, sizeof value, 1, stream) == 1;
}

inline bool send(std::FILE* stream, const Payload& payload) {
  const auto size = static_cast<std::uint32_t>(payload.bytes.size());
  return send(stream, payload.header) && send(stream, size) &&
         std::fwrite(payload.bytes.data(), 1, size, stream) == size && std::fflush(stream) == 0;
}

inline bool receive(std::FILE* stream, Payload& payload) {
  std::uint32_t size = 0;
  if (!receive(stream, payload.header) || !receive(stream, size)) {
    return false;
  }
  payload.bytes.resize(size);
  return std::fread(payload.bytes.data(), 1, size, stream) == size;
}

}  // namespace fxdct::test::libjpeg
