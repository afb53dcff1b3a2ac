#include "formats/sound.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>

#include "formats/sound_layout.hpp"
#include "formats/wav_padding.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr const char* truncation = "the sound is truncated";

SoundFile& file_of(void* context) { return *static_cast<SoundFile*>(context); }

sf_count_t on_size(void* context) { return static_cast<sf_count_t>(file_of(context).bytes.size()); }

sf_count_t on_tell(void* context) { return static_cast<sf_count_t>(file_of(context).position); }

sf_count_t on_seek(sf_count_t offset, int whence, void* context) {
  const sf_count_t origin = whence == SEEK_END   ? on_size(context)
                            : whence == SEEK_CUR ? on_tell(context)
                                                 : 0;
  if (offset < -origin || offset > std::numeric_limits<std::ptrdiff_t>::max() - origin) {
    return -1;
  }
  file_of(context).position = static_cast<std::size_t>(origin + offset);
  return origin + offset;
}

sf_count_t on_read(void* to, sf_count_t most, void* context) {
  SoundFile& file = file_of(context);
  const sf_count_t count = std::min(most, on_size(context) - on_tell(context));
  if (count <= 0) {
    return 0;
  }
  std::memcpy(to, &file.bytes[file.position], static_cast<std::size_t>(count));
  file.position += static_cast<std::size_t>(count);
  return count;
}

sf_count_t on_write(const void* from, sf_count_t count, void* context) {
  SoundFile& file = file_of(context);
  const auto size = static_cast<std::size_t>(count);
  const bool stored = file.guard.attempt([&] {
    file.bytes.resize(std::max(file.bytes.size(), file.position + size));
    std::copy_n(static_cast<const std::uint8_t*>(from), size, file.bytes.data() + file.position);
    file.position += size;
  });
  return stored ? count : 0;
}

void open(SoundFile& file, int mode, const std::string& failure) {
  SF_VIRTUAL_IO callbacks{on_size, on_seek, on_read, on_write, on_tell};
  file.handle.reset(sf_open_virtual(&callbacks, mode, &file.info, &file));
  if (!file.handle) {
    throw ContentError(failure + ": " + sf_strerror(nullptr));
  }
}

/// The WAV encoding that holds a file's samples, and its width.
std::pair<int, int> wav_encoding(int format) {
  switch (const int encoding = format & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8: return {SF_FORMAT_PCM_U8, 8};
    case SF_FORMAT_PCM_24: return {encoding, 24};
    case SF_FORMAT_PCM_32: return {encoding, 32};
    case SF_FORMAT_FLOAT:
    case SF_FORMAT_DOUBLE: return {encoding, 0};
    default: return {SF_FORMAT_PCM_16, 16};
  }
}

int size_in_bytes(const std::vector<int>& values) {
  return static_cast<int>(values.size() * sizeof(int));
}

}  // namespace

SoundReader::SoundReader(Input& input) {
  if (input.peek(1).empty()) {
    throw ContentError("the file is empty");
  }
  file_.bytes = input.read_up_to(UINT32_MAX);
  if (!input.peek(1).empty()) {
    throw ContentError("larger than the 4 GB that a WAV file can hold");
  }
  if (is_cut_short(view_of(file_.bytes))) {
    damage_ = truncation;
  }
  mend_sizes(file_.bytes);
  const bool widened = widen_padded_samples(file_.bytes);
  open(file_, SFM_READ, damage_.empty() ? "cannot read it as sound" : damage_);
  if (widened) {
    file_.info.format = (file_.info.format & ~SF_FORMAT_SUBMASK) | SF_FORMAT_PCM_24;
  }
}

double SoundReader::share_read() const {
  return std::min(1.0,
                  static_cast<double>(file_.position) / static_cast<double>(file_.bytes.size()));
}

std::vector<int> SoundReader::channel_map() const {
  std::vector<int> map(static_cast<std::size_t>(info().channels));
  if (sf_command(file_.handle.get(), SFC_GET_CHANNEL_MAP_INFO, map.data(), size_in_bytes(map)) !=
      SF_TRUE) {
    map.clear();
  }
  return map;
}

std::size_t SoundReader::read(double* samples, std::size_t count) {
  const auto wanted = static_cast<sf_count_t>(count);
  const sf_count_t done = ended_ ? 0 : sf_readf_double(file_.handle.get(), samples, wanted);
  frames_read_ += done;
  if (!ended_ && sf_error(file_.handle.get()) != SF_ERR_NO_ERROR) {
    ended_ = true;
    damage_ = std::string("the sound is truncated or damaged: ") + sf_strerror(file_.handle.get());
    if (frames_read_ == 0) {
      throw ContentError(damage_);
    }
  }
  // FLAC states its length in samples. That of other compressed formats may be an estimate.
  if (done < wanted && damage_.empty() && (info().format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC &&
      frames_read_ < info().frames && info().frames != SF_COUNT_MAX) {
    damage_ = truncation;
  }
  const auto is_sound = [](double sample) {
    return std::abs(sample) <= std::numeric_limits<float>::max();
  };
  if (!std::all_of(samples, samples + done * info().channels, is_sound)) {
    throw ContentError("a sample is infinite or not a number");
  }
  return static_cast<std::size_t>(done);
}

SoundWriter::SoundWriter(const SoundReader& model) {
  const auto [encoding, bits] = wav_encoding(model.info().format);
  bits_ = bits;
  file_.info.samplerate = model.info().samplerate;
  file_.info.channels = model.info().channels;
  const bool surround = file_.info.channels > 2;
  file_.info.format = (surround ? SF_FORMAT_WAVEX : SF_FORMAT_WAV) | encoding;
  open(file_, SFM_WRITE, "cannot be written as WAV");
  // That chunk holds the time of day, and the same input should give the same bytes.
  sf_command(file_.handle.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
  if (std::vector<int> map = model.channel_map(); surround && !map.empty()) {
    sf_command(file_.handle.get(), SFC_SET_CHANNEL_MAP_INFO, map.data(), size_in_bytes(map));
  }
}

void SoundWriter::write(const double* samples, std::size_t count) {
  const auto frames = static_cast<sf_count_t>(count);
  if (bits_ == 0) {
    sf_writef_double(file_.handle.get(), samples, frames);
  } else {
    // libsndfile scales doubles by 32767 when writing but by 32768 when reading; integers are
    // exact.
    integers_.resize(count * static_cast<std::size_t>(file_.info.channels));
    std::transform(samples, samples + integers_.size(), integers_.begin(),
                   [](double sample) { return static_cast<int>(sample * 2147483648.0); });
    sf_writef_int(file_.handle.get(), integers_.data(), frames);
  }
  file_.guard.rethrow();
  if (file_.bytes.size() >= UINT32_MAX) {
    throw ContentError("the result is larger than the 4 GB that a WAV file can hold");
  }
}

void SoundWriter::finish(OutputFile& output) {
  file_.handle.reset();
  file_.guard.rethrow();
  output.write(file_.bytes.data(), file_.bytes.size());
}

}  // namespace fxdct::cli
