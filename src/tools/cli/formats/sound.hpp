// Sound files, through libsndfile. It seeks, so the files are held in memory, which lets them come
// from and go to pipes.
#pragma once

#include <sndfile.h>

#include <memory>
#include <vector>

#include "frame/callback_guard.hpp"
#include "frame/input.hpp"
#include "frame/output_file.hpp"

namespace fxdct::cli {

/// A file's bytes, open in libsndfile.
struct SoundFile {
  std::vector<std::uint8_t> bytes;
  std::size_t position = 0;
  CallbackGuard guard;
  SF_INFO info{};
  std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> handle{nullptr, sf_close};
};

/// Throws `ContentError`. Counts are of samples in each channel; the channels are interleaved.
class SoundReader {
 public:
  explicit SoundReader(Input& input);

  [[nodiscard]] const SF_INFO& info() const { return file_.info; }
  [[nodiscard]] double share_read() const;

  /// After the last read: why some of the sound is missing, or empty.
  [[nodiscard]] const std::string& damage() const { return damage_; }

  /// The loudspeaker of each channel; empty if the file does not say.
  [[nodiscard]] std::vector<int> channel_map() const;

  /// Full scale is 1.
  std::size_t read(double* samples, std::size_t count);

 private:
  SoundFile file_;
  sf_count_t frames_read_ = 0;
  bool ended_ = false;
  std::string damage_;
};

/// A WAV file with the rate and channels of another sound, and its sample width if WAV has that.
class SoundWriter {
 public:
  explicit SoundWriter(const SoundReader& model);

  /// The width of a sample; 0 for floating point.
  [[nodiscard]] int bits() const { return bits_; }

  /// The samples are already rounded and clipped to `bits`.
  void write(const double* samples, std::size_t count);

  void finish(OutputFile& output);

 private:
  SoundFile file_;
  int bits_ = 16;
  std::vector<int> integers_;
};

}  // namespace fxdct::cli
