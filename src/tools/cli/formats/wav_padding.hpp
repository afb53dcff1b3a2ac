// WAV samples of 24 bits in 4 bytes. The format wants them in the top three, but ALSA's S24_LE, and
// so arecord, puts them in the bottom three.
#pragma once

#include <cstdint>
#include <vector>

namespace fxdct::cli {

/// Turns such a file into one of plain 32-bit samples at the right level. Returns false, and
/// changes nothing, for a file that libsndfile reads well as it is.
bool widen_padded_samples(std::vector<std::uint8_t>& file);

}  // namespace fxdct::cli
