#include "workbench/spectrum.hpp"

#include <cmath>
#include <numeric>

#include "workbench/dct_2d.hpp"

namespace fxdct::workbench {
namespace {

using Values = std::vector<float>;

// The DFT comes from the same DCT. Coefficient 2k of a DCT-II of N values is their correlation with
// a cosine of k cycles. With every other value negated, coefficient N - 2k is that with the sine.
// Both waves start half a sample late, which changes the DFT's phases but not its energies.
struct Waves {
  bool sine_across;
  bool sine_down;
};
constexpr std::array<Waves, 4> all_waves{
    {{false, false}, {true, true}, {true, false}, {false, true}}};
using Correlations = std::array<Values, all_waves.size()>;

void load(const Image& gray, double mean, Waves waves, Values& values) {
  for (std::size_t y = 0; y < gray.height; ++y) {
    for (std::size_t x = 0; x < gray.width; ++x) {
      const bool negated = (waves.sine_across && x % 2 == 1) != (waves.sine_down && y % 2 == 1);
      const auto sample = static_cast<float>(gray.row(y)[x] - mean);
      values[y * gray.width + x] = negated ? -sample : sample;
    }
  }
}

/// The correlations for 0 up to half a side's length of cycles, on each axis.
Values pick_correlations(const Values& dct, const Image& shape, Waves waves) {
  Values picked;
  picked.reserve((shape.width / 2 + 1) * (shape.height / 2 + 1));
  for (std::size_t v = 0; v <= shape.height; v += 2) {
    for (std::size_t u = 0; u <= shape.width; u += 2) {
      const std::size_t x = waves.sine_across ? shape.width - u : u;
      const std::size_t y = waves.sine_down ? shape.height - v : v;
      picked.push_back(x < shape.width && y < shape.height ? dct[y * shape.width + x] : 0);
    }
  }
  return picked;
}

/// The energies of the unitary DFT's bins, with frequency zero at (width / 2, height / 2).
void dft_energies(const Correlations& correlations, const Image& shape, Values& energies) {
  const auto& [cosines, sines, across, down] = correlations;
  const auto square = [](float value) { return value * value; };
  const auto bin_at = [&](std::size_t x, std::size_t y) -> float& {
    return energies[y % shape.height * shape.width + x % shape.width];
  };
  std::size_t i = 0;
  for (std::size_t v = 0; v <= shape.height; v += 2) {
    for (std::size_t u = 0; u <= shape.width; u += 2, ++i) {
      // A frequency and its negative are two bins, except for zero and the highest.
      const int bins = (u > 0 && u < shape.width ? 2 : 1) * (v > 0 && v < shape.height ? 2 : 1);
      const float rising = square(cosines[i] - sines[i]) + square(across[i] + down[i]);
      const float falling = square(cosines[i] + sines[i]) + square(across[i] - down[i]);
      // With fewer than four bins, the two are equal.
      const std::size_t left = shape.width / 2 - u / 2;
      const std::size_t top = shape.height / 2 - v / 2;
      bin_at(left, top) = bin_at(left + u, top + v) = rising / static_cast<float>(bins);
      bin_at(left + u, top) = bin_at(left, top + v) = falling / static_cast<float>(bins);
    }
  }
}

/// Reorders `energies`.
Compaction compaction(Values& energies) {
  const double total = std::accumulate(energies.begin(), energies.end(), 0.0);
  Compaction shares{};
  auto end = energies.end();
  for (std::size_t i = shares.size(); i-- > 0;) {
    const std::uint64_t count =
        (std::uint64_t{energies.size()} * compaction_percents[i] + 99) / 100;
    const auto middle = energies.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(energies.begin(), middle, end, std::greater<>());
    shares[i] = total > 0 ? std::accumulate(energies.begin(), middle, 0.0) / total : 1;
    end = middle;
  }
  return shares;
}

/// `white` is the energy that is drawn as white.
Image log_magnitudes(const Values& energies, const Image& shape, float white) {
  const auto level = [](float energy) { return std::log(1 + std::sqrt(energy)); };
  const float scale = 255 / level(white);
  Image picture = blank_image(shape.width, shape.height, 1);
  std::transform(energies.begin(), energies.end(), picture.samples.begin(),
                 [&](float energy) { return to_sample(scale * level(energy)); });
  return picture;
}

}  // namespace

Spectrum spectrum(const Image& image, const Progress& progress) {
  const Image gray = with_channels(image, 1);
  Dct2d<float> transform(gray.width, gray.height, Dct2d<float>::forward);
  Values values(gray.samples.size());
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(gray.samples.begin(), gray.samples.end(), 0.0) / count;
  Correlations correlations;
  // The plain DCT comes last, and so stays in `values`.
  for (std::size_t i = all_waves.size(); i-- > 0;) {
    load(gray, mean, all_waves[i], values);
    transform(values);
    correlations[i] = pick_correlations(values, gray, all_waves[i]);
    progress(0.6 * ratio(all_waves.size() - i, all_waves.size()));
  }

  std::transform(values.begin(), values.end(), values.begin(), values.begin(), std::multiplies<>());
  const auto mean_energy = static_cast<float>(mean * mean * count);
  const float white =
      std::max({1.0F, mean_energy, *std::max_element(values.begin(), values.end())});
  // The pictures show the mean, and the shares do not count it.
  const auto summarise = [&](float& frequency_zero, Image& picture, Compaction& shares) {
    frequency_zero = mean_energy;
    picture = log_magnitudes(values, gray, white);
    frequency_zero = 0;
    shares = compaction(values);
  };
  Spectrum result;
  summarise(values[0], result.dct_picture, result.dct);
  progress(0.8);
  dft_energies(correlations, gray, values);
  summarise(values[gray.height / 2 * gray.width + gray.width / 2], result.dft_picture, result.dft);
  return result;
}

}  // namespace fxdct::workbench
