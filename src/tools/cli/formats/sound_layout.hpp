// What libsndfile does not tell about a sound file: where its parts lie, and whether all are there.
#pragma once

#include <optional>
#include <string_view>

#include "formats/bytes.hpp"

namespace fxdct::cli {

struct SoundChunk {
  std::uint64_t offset;  ///< of its content, which starts inside the file or at its end
  std::uint64_t size;    ///< as claimed
  ByteOrder order;
};

/// The first chunk with this four-letter name in a WAV, RF64, Wave64, AIFF or CAF file.
std::optional<SoundChunk> find_sound_chunk(std::string_view file, std::string_view name);

/// Whether a file of those formats, or of AU or Ogg, promises more samples than it has.
bool is_cut_short(std::string_view file);

/// Makes a header tell how many samples are there, where libsndfile would read none otherwise: in a
/// cut CAF file, and in a WAV file whose recorder never came back to fill in the sizes.
void mend_sizes(std::vector<std::uint8_t>& file);

}  // namespace fxdct::cli
