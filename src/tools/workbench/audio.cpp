#include "workbench/audio.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <unordered_map>
#include <vector>

#include "fxdct/mdct.hpp"
#include "workbench/expect_ok.hpp"

namespace fxdct::workbench {
namespace {

using Samples = std::vector<double>;
using Histogram = std::unordered_map<long, std::uint64_t>;

/// An eighth of a long block, as in AAC, or the even divisor nearest to that. 0 if there is none.
std::size_t short_length_for(std::size_t block) {
  for (const std::size_t count : {8U, 9U, 7U, 10U, 6U, 11U, 5U, 12U, 13U, 4U, 3U, 2U}) {
    if (block % (2 * count) == 0) {
      return block / count;
    }
  }
  return 0;
}

/// Finds sudden rises in the energy of the differences between samples, which stress the treble.
class AttackDetector {
 public:
  /// Whether each half of the next frame holds an attack.
  std::array<bool, 2> scan(const Samples& frame) {
    constexpr double rise = 10;
    constexpr double quietest_attack = 1e-6;  // 60 dB below full scale
    const std::size_t segment = std::max<std::size_t>(frame.size() / 8, 32);
    std::array<bool, 2> attacks{};
    for (std::size_t i = 0; i < frame.size(); ++i) {
      energy_ += (frame[i] - last_sample_) * (frame[i] - last_sample_);
      last_sample_ = frame[i];
      if (++count_ == segment) {
        const double level = energy_ / static_cast<double>(segment);
        attacks[2 * i / frame.size()] |= level > std::max(rise * recent_level_, quietest_attack);
        // A fading peak, so that the periods of a low note do not count as attacks.
        recent_level_ = std::max(level, 0.7 * recent_level_);
        energy_ = 0;
        count_ = 0;
      }
    }
    return attacks;
  }

 private:
  double last_sample_ = 0;
  double energy_ = 0;
  std::size_t count_ = 0;
  double recent_level_ = 0;
};

/// Rounds a block to a step that follows its level. Rounding adds noise of step^2 / 12.
void quantise(double* block, std::size_t length, int quality, Histogram& histogram) {
  const double power =
      std::inner_product(block, block + length, block, 0.0) / static_cast<double>(length);
  const double step = std::sqrt(12 * power) * std::pow(10.0, -0.6 * quality / 20);
  for (std::size_t i = 0; i < length; ++i) {
    const long level = step > 0 ? std::lround(block[i] / step) : 0;
    ++histogram[level];
    block[i] = static_cast<double>(level) * step;
  }
}

double entropy_bits(const Histogram& histogram) {
  double total = 0;
  double sum = 0;
  for (const auto& entry : histogram) {
    const auto count = static_cast<double>(entry.second);
    total += count;
    sum += count * std::log2(count);
  }
  return total > 0 ? total * std::log2(total) - sum : 0;
}

double round_to_bits(double sample, int bits) {
  if (bits == 0) {
    constexpr double largest = std::numeric_limits<float>::max();
    return std::clamp(sample, -largest, largest);
  }
  const auto scale = static_cast<double>(std::uint64_t{1} << (bits - 1));
  return std::clamp(std::round(sample * scale), -scale, scale - 1) / scale;
}

/// One channel. A frame is coded once the next is known, because its window depends on whether that
/// one is short, and comes back one frame later still.
class Channel {
 public:
  static constexpr std::size_t delay = 2;

  Channel(const MdctPlan<double>& plan, const MdctOptions& lengths)
      : lengths_(lengths), memory_(2 * plan.stream_size()), waiting_(lengths.length) {
    expect_ok(analysis_.start(plan, memory_.data(), plan.stream_size()));
    expect_ok(synthesis_.start(plan, &memory_[plan.stream_size()], plan.stream_size()));
  }

  /// Replaces `frame` by the reconstruction of the one `delay` before it. Returns the kind coded.
  Blocks advance(Samples& frame, int quality, Histogram& histogram) {
    // Short blocks straddle two frames.
    const std::array<bool, 2> attacks = detector_.scan(frame);
    const bool is_short = lengths_.short_length > 0 && (attack_waits_ || attacks[0]);
    const Blocks blocks = waiting_blocks_;
    waiting_blocks_ = is_short ? Blocks::many_short : Blocks::one_long;
    attack_waits_ = attacks[1];
    frame.swap(waiting_);

    expect_ok(analysis_.forward(frame.data(), blocks, waiting_blocks_, frame.data()));
    const std::size_t length = blocks == Blocks::one_long ? lengths_.length : lengths_.short_length;
    for (std::size_t start = 0; started_ && start < frame.size(); start += length) {
      quantise(&frame[start], length, quality, histogram);
    }
    expect_ok(synthesis_.inverse(frame.data(), blocks, frame.data()));
    started_ = true;
    return blocks;
  }

 private:
  MdctOptions lengths_;
  std::vector<std::byte> memory_;
  MdctStream<double> analysis_;
  MdctStream<double> synthesis_;
  AttackDetector detector_;
  Samples waiting_;
  Blocks waiting_blocks_ = Blocks::one_long;
  bool attack_waits_ = false;
  bool started_ = false;  ///< the first call codes only the silence before the signal
};

/// All channels, on interleaved frames.
class Coder {
 public:
  explicit Coder(const AudioOptions& options) : options_(options), frame_(options.block) {
    MdctOptions lengths;
    lengths.length = options.block;
    lengths.short_length = short_length_for(options.block);
    tables_.resize(MdctPlan<double>::workspace_size(lengths));
    expect_ok(plan_.init(lengths, tables_.data(), tables_.size()));
    channels_.reserve(options.channels);
    for (std::size_t channel = 0; channel < options.channels; ++channel) {
      channels_.emplace_back(plan_, lengths);
    }
  }

  void advance(const Samples& input, Samples& output, AudioFigures& figures) {
    for (std::size_t channel = 0; channel < options_.channels; ++channel) {
      for (std::size_t i = 0; i < frame_.size(); ++i) {
        frame_[i] = input[i * options_.channels + channel];
      }
      const Blocks blocks = channels_[channel].advance(frame_, options_.quality, histogram_);
      figures.short_frames += blocks == Blocks::many_short ? 1 : 0;
      for (std::size_t i = 0; i < frame_.size(); ++i) {
        output[i * options_.channels + channel] = round_to_bits(frame_[i], options_.bits);
      }
    }
  }

  [[nodiscard]] const Histogram& histogram() const { return histogram_; }

 private:
  AudioOptions options_;
  std::vector<std::byte> tables_;
  MdctPlan<double> plan_;
  std::vector<Channel> channels_;
  Samples frame_;
  Histogram histogram_;
};

}  // namespace

AudioFigures code_audio(const AudioOptions& options, const ReadAudio& read,
                        const WriteAudio& write) {
  Coder coder(options);
  Samples output(options.block * options.channels);
  std::vector<Samples> inputs(Channel::delay + 1, output);
  AudioFigures figures;
  double signal = 0;
  double noise = 0;
  std::uint64_t written = 0;
  for (std::size_t turn = 0; turn == 0 || written < figures.length; ++turn) {
    Samples& input = inputs[turn % inputs.size()];
    const std::size_t count = read(input.data(), options.block);
    std::fill(input.data() + count * options.channels, input.data() + input.size(), 0.0);
    figures.length += count;
    coder.advance(input, output, figures);
    figures.frames += turn > 0 ? options.channels : 0;
    if (turn < Channel::delay) {
      continue;
    }
    const Samples& original = inputs[(turn - Channel::delay) % inputs.size()];
    const auto due =
        static_cast<std::size_t>(std::min<std::uint64_t>(options.block, figures.length - written));
    for (std::size_t i = 0; i < due * options.channels; ++i) {
      signal += original[i] * original[i];
      noise += (output[i] - original[i]) * (output[i] - original[i]);
    }
    write(output.data(), due);
    written += due;
  }
  figures.snr =
      noise > 0 ? 10 * std::log10(signal / noise) : std::numeric_limits<double>::infinity();
  figures.entropy_bits = entropy_bits(coder.histogram());
  return figures;
}

}  // namespace fxdct::workbench
