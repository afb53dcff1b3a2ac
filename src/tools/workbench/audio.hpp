// The lossy steps of a transform audio codec: MDCT, quantisation, and back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace fxdct::workbench {

struct AudioOptions {
  std::size_t block = 1024;  ///< coefficients in a long block; even
  int quality = 50;          ///< each point puts the noise 0.6 dB further below a block's level
  std::size_t channels = 1;
  int bits = 16;  ///< the result is rounded and clipped to this width; 0 for floating point
};

struct AudioFigures {
  double snr = 0;            ///< in dB; infinite if nothing changed
  double entropy_bits = 0;   ///< of all the quantised values, as independent symbols
  std::uint64_t length = 0;  ///< samples in each channel
  std::uint64_t frames = 0;  ///< summed over the channels
  std::uint64_t short_frames = 0;
};

/// Both pass `count` samples of every channel, interleaved, with full scale at 1. `ReadAudio`
/// returns how many it stored, which is fewer only at the end.
using ReadAudio = std::function<std::size_t(double* samples, std::size_t count)>;
using WriteAudio = std::function<void(const double* samples, std::size_t count)>;

/// Writes as many samples as it reads, with no delay between them.
AudioFigures code_audio(const AudioOptions& options, const ReadAudio& read,
                        const WriteAudio& write);

}  // namespace fxdct::workbench
