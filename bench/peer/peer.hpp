// libjpeg-turbo, the peer. These functions exist only where FXDCT_HAS_PEER is 1.
#pragma once

#include "cases.hpp"

namespace fxdct::bench::peer {

/// A grey plane of whole blocks and its coefficients, both aligned for any vector.
struct Plane {
  std::uint8_t* pixels;
  std::int16_t* coefficients;
  std::size_t width;
  std::size_t height;
};

struct Kernels {
  std::string name;  ///< IMPLEMENTATION/ISA
  bool accurate;
  std::function<Run(const Table&, const Plane&)> forward;
  std::function<Run(const Table&, const Plane&)> inverse;
};

/// The SIMD kernels that the library has and this CPU can run.
std::vector<Kernels> kernels();

/// The worst-case size of a file.
std::size_t max_file_size(const Picture& picture);

/// TurboJPEG with the accurate DCT. Each keeps one handle, and refers to its arguments.
Run encoder(const Picture& picture, const CodecSetting& setting, Bytes& file, std::size_t& size);
Run decoder(const Bytes& file, Picture& picture);

}  // namespace fxdct::bench::peer
