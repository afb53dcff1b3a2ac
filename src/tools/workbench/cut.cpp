#include "workbench/cut.hpp"

namespace fxdct::workbench {
namespace {

/// From this size on, a block takes long enough to be worth a report of its own.
constexpr std::size_t slow_block = 64;

/// The mean of a block is often exactly a half. Back ends differ in their last bits, so this nudge
/// makes all of them round it up.
std::uint8_t round_sample(double value) { return to_sample(value + 1e-7); }

std::size_t kept_in_row(std::size_t row, const CutOptions& options) {
  return row > options.cutoff ? 0 : std::min(options.block, options.cutoff - row + 1);
}

}  // namespace

double kept_share(const CutOptions& options) {
  std::size_t kept = 0;
  for (std::size_t row = 0; row < options.block; ++row) {
    kept += kept_in_row(row, options);
  }
  return ratio(kept, options.block * options.block);
}

Cutter::Cutter(const Image& image, const CutOptions& options)
    : image_(image),
      options_(options),
      forward_(options.block, options.block, Dct2d<double>::forward),
      inverse_(options.block, options.block, Dct2d<double>::inverse),
      values_(options.block * options.block) {}

std::size_t Cutter::blocks_along(std::size_t side) const {
  return (side + (options_.edges == Edges::pad ? options_.block - 1 : 0)) / options_.block;
}

void Cutter::load(std::size_t left, std::size_t top, std::size_t channel) {
  double* to = values_.data();
  for (std::size_t y = top; y < top + options_.block; ++y) {
    for (std::size_t x = left; x < left + options_.block; ++x) {
      *to++ = image_.extended(x, y, channel);
    }
  }
}

void Cutter::drop_high_frequencies() {
  for (std::size_t row = 0; row < options_.block; ++row) {
    double* start = &values_[row * options_.block];
    std::fill(start + kept_in_row(row, options_), start + options_.block, 0.0);
  }
}

void Cutter::store(std::size_t left, Rows rows, std::size_t channel, Image& result) const {
  const std::size_t columns = std::min(options_.block, result.width - left);
  const std::size_t step = result.channels;
  for (std::size_t y = rows.top; y < rows.bottom; ++y) {
    const double* from = &values_[(y - rows.top) * options_.block];
    std::uint8_t* to = result.row(y) + left * step + channel;
    for (std::size_t x = 0; x < columns; ++x) {
      to[x * step] = round_sample(from[x]);
    }
  }
}

/// Writes the dropped pixels to the right of `rows`, and those below them up to row `bottom`.
void Cutter::finish_edges(Rows rows, std::size_t bottom, Image& result) const {
  const bool repeats = options_.edges == Edges::fill;
  const std::size_t covered = blocks_along(result.width) * options_.block * result.channels;
  for (std::size_t y = rows.top; y < rows.bottom; ++y) {
    std::uint8_t* row = result.row(y);
    for (std::size_t i = covered; i < result.row_size(); ++i) {
      row[i] = repeats ? row[i - result.channels] : 0;
    }
  }
  for (std::size_t y = rows.bottom; y < bottom; ++y) {
    for (std::size_t i = 0; i < result.row_size(); ++i) {
      result.row(y)[i] = repeats ? result.row(y - 1)[i] : 0;
    }
  }
}

Cutter::Rows Cutter::cut_band(std::size_t band, Image& result, const Progress& progress) {
  const std::size_t size = options_.block;
  const std::size_t covered_width = blocks_along(image_.width) * size;
  const Rows rows{band * size, std::min((band + 1) * size, image_.height)};
  for (std::size_t left = 0; left < covered_width; left += size) {
    for (std::size_t channel = 0; channel < image_.channels; ++channel) {
      load(left, rows.top, channel);
      forward_(values_);
      drop_high_frequencies();
      inverse_(values_);
      store(left, rows, channel, result);
      if (size >= slow_block) {
        progress(
            ratio(left * image_.channels + (channel + 1) * size, covered_width * image_.channels));
      }
    }
  }
  const std::size_t bottom = band + 1 == band_count() ? image_.height : rows.bottom;
  finish_edges(rows, bottom, result);
  return {rows.top, bottom};
}

CutStages Cutter::stages(std::size_t left, std::size_t top) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    values_[i] = image_.gray(left + i % options_.block, top + i / options_.block);
  }
  CutStages stages;
  stages.pixels = values_;
  forward_(values_);
  stages.coefficients = values_;
  drop_high_frequencies();
  stages.kept = values_;
  inverse_(values_);
  std::transform(values_.begin(), values_.end(), values_.begin(), round_sample);
  stages.reconstruction = values_;
  return stages;
}

}  // namespace fxdct::workbench
