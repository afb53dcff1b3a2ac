#include "formats/wav_padding.hpp"

#include <algorithm>

#include "formats/sound_layout.hpp"

namespace fxdct::cli {
namespace {

/// Offsets in the "fmt " chunk.
enum Field { tag = 0, channels = 2, frame_bytes = 12, bits = 14, valid_bits = 18, subformat = 24 };

constexpr std::uint64_t integer_tag = 1;
constexpr std::uint64_t extensible_tag = 0xFFFE;
constexpr std::size_t word_size = 4;

/// Where the spare bits can be, going by every sample of the file.
struct Padding {
  bool above = true;  ///< they are zeros or copies of the sign
  bool below = true;  ///< they are zeros
};

Padding survey(std::string_view samples, ByteOrder order, unsigned width) {
  const std::uint64_t spare_ones = (std::uint64_t{1} << (32 - width)) - 1;
  Padding padding;
  for (std::size_t at = 0; holds(samples, at, word_size); at += word_size) {
    const std::uint64_t word = number_at(samples, at, word_size, order);
    padding.above &= word >> width == 0 || word >> (width - 1) == 2 * spare_ones + 1;
    padding.below &= (word & spare_ones) == 0;
  }
  return padding;
}

}  // namespace

bool widen_padded_samples(std::vector<std::uint8_t>& file) {
  const std::string_view bytes = view_of(file);
  const std::optional<SoundChunk> format = find_sound_chunk(bytes, "fmt ");
  const std::optional<SoundChunk> data = find_sound_chunk(bytes, "data");
  if (!format || !data) {
    return false;
  }
  const ByteOrder order = format->order;
  const auto field = [&](Field at) { return number_at(bytes, format->offset + at, 2, order); };
  const bool extensible = field(tag) == extensible_tag;
  const auto width = static_cast<unsigned>(field(extensible ? valid_bits : bits));
  if (field(extensible ? subformat : tag) != integer_tag || width <= 16 || width > 24 ||
      field(frame_bytes) != word_size * field(channels)) {
    return false;
  }
  const auto start = static_cast<std::size_t>(data->offset);
  const std::string_view samples = bytes.substr(
      start, static_cast<std::size_t>(std::min<std::uint64_t>(data->size, bytes.size())));
  const Padding padding = survey(samples, order, width);
  // A header that gives both widths is believed unless the samples rule it out. The other kind is
  // ALSA's, whose spare byte may hold anything, unless the samples rule that out.
  const bool gives_both = field(bits) == 32;
  const bool in_bottom =
      gives_both ? padding.above && !padding.below : padding.above || !padding.below;
  if (gives_both && !in_bottom) {
    return false;
  }
  for (std::size_t at = 0; in_bottom && holds(samples, at, word_size); at += word_size) {
    const std::uint64_t word = number_at(samples, at, word_size, order);
    set_number(file, start + at, word_size, order, word << (32 - width));
  }
  set_number(file, format->offset + bits, 2, order, 32);
  return true;
}

}  // namespace fxdct::cli
