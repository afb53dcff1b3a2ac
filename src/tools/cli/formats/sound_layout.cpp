#include "formats/sound_layout.hpp"

namespace fxdct::cli {
namespace {

/// How a format lays out its chunks: each is a name, a size, the content and padding.
struct Container {
  std::string_view signature;
  std::size_t first_chunk;
  std::size_t name_bytes;
  std::size_t size_bytes;
  std::size_t alignment;
  ByteOrder order;
  bool size_counts_header;
};

constexpr Container containers[] = {{"RIFF", 12, 4, 4, 2, ByteOrder::little, false},
                                    {"RF64", 12, 4, 4, 2, ByteOrder::little, false},
                                    {"RIFX", 12, 4, 4, 2, ByteOrder::big, false},
                                    {"FORM", 12, 4, 4, 2, ByteOrder::big, false},
                                    {"riff", 40, 16, 8, 8, ByteOrder::little, true},
                                    {"caff", 8, 4, 8, 1, ByteOrder::big, false}};

/// A program that writes to a pipe cannot know the size, and claims about 2 or 4 GB, or more.
constexpr std::uint64_t unknown_size = 0x7F000000;

std::optional<SoundChunk> find_in(std::string_view file, const Container& container,
                                  std::string_view name) {
  const std::size_t header = container.name_bytes + container.size_bytes;
  for (std::uint64_t at = container.first_chunk; holds(file, at, header);) {
    std::uint64_t size =
        number_at(file, at + container.name_bytes, container.size_bytes, container.order);
    size -= container.size_counts_header ? std::min<std::uint64_t>(size, header) : 0;
    if (has_at(file, at, name)) {
      return SoundChunk{at + header, size, container.order};
    }
    if (size > file.size()) {
      break;
    }
    at += header + (size + container.alignment - 1) / container.alignment * container.alignment;
  }
  return std::nullopt;
}

std::optional<SoundChunk> find_samples(std::string_view file) {
  if (has_at(file, 0, ".snd") || has_at(file, 0, "dns.")) {
    const ByteOrder order = file[0] == '.' ? ByteOrder::big : ByteOrder::little;
    return SoundChunk{number_at(file, 4, 4, order), number_at(file, 8, 4, order), order};
  }
  if (has_at(file, 0, "FORM")) {
    return find_sound_chunk(file, has_at(file, 8, "AIF") ? "SSND" : "BODY");
  }
  std::optional<SoundChunk> samples = find_sound_chunk(file, "data");
  if (const auto sizes = find_sound_chunk(file, "ds64"); samples && sizes) {
    samples->size = number_at(file, sizes->offset + 8, 8, sizes->order);
  }
  return samples;
}

/// Ogg has no total size, but marks its last page.
bool lacks_last_page(std::string_view file) {
  constexpr std::size_t header_size = 27;
  constexpr unsigned last_page_flag = 4;
  const auto byte = [file](std::uint64_t at) { return number_at(file, at, 1, ByteOrder::little); };
  bool ended = false;
  for (std::uint64_t at = 0; has_at(file, at, "OggS");) {
    const std::uint64_t segments = byte(at + header_size - 1);
    std::uint64_t size = header_size + segments;
    for (std::uint64_t i = 0; i < segments; ++i) {
      size += byte(at + header_size + i);
    }
    ended = holds(file, at, size) && (byte(at + 5) & last_page_flag) != 0;
    at += size;
  }
  return !ended;
}

}  // namespace

std::optional<SoundChunk> find_sound_chunk(std::string_view file, std::string_view name) {
  for (const Container& container : containers) {
    if (has_at(file, 0, container.signature)) {
      return find_in(file, container, name);
    }
  }
  return std::nullopt;
}

bool is_cut_short(std::string_view file) {
  if (has_at(file, 0, "OggS")) {
    return lacks_last_page(file);
  }
  const std::optional<SoundChunk> samples = find_samples(file);
  return samples && samples->size < unknown_size && !holds(file, samples->offset, samples->size);
}

void mend_sizes(std::vector<std::uint8_t>& file) {
  const std::string_view bytes = view_of(file);
  const std::optional<SoundChunk> samples = find_samples(bytes);
  if (!samples) {
    return;
  }
  const auto [offset, size, order] = *samples;
  if (has_at(bytes, 0, "caff") && !holds(bytes, offset, size)) {
    set_number(file, offset - 8, 8, order, file.size() - offset);
  } else if (has_at(bytes, 0, "RIF") && size == 0 && number_at(bytes, 4, 4, order) + 8 <= offset) {
    set_number(file, 4, 4, order, file.size() - 8);
    set_number(file, offset - 4, 4, order, file.size() - offset);
  }
}

}  // namespace fxdct::cli
