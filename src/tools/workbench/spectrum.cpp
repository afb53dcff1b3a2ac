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

void load(const Image& gray, Waves waves, Values& values) {
  for (std::size_t y = 0; y < gray.height; ++y) {
    for (std::size_t x = 0; x < gray.width; ++x) {
      const bool negated = (waves.sine_across && x % 2 == 1) != (waves.sine_down && y % 2 == 1);
      const float sample = gray.row(y)[x];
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

/// The energies of the unitary DFT's bins, in no particular order.
void dft_energies(const Correlations& correlations, const Image& shape, Values& energies) {
  const auto& [cosines, sines, across, down] = correlations;
  const auto square = [](float value) { return value * value; };
  float* to = energies.data();
  std::size_t i = 0;
  for (std::size_t v = 0; v <= shape.height; v += 2) {
    for (std::size_t u = 0; u <= shape.width; u += 2, ++i) {
      // A frequency and its negative are two bins, except for zero and the highest.
      const int bins = (u > 0 && u < shape.width ? 2 : 1) * (v > 0 && v < shape.height ? 2 : 1);
      const float rising = square(cosines[i] - sines[i]) + square(across[i] + down[i]);
      const float falling = square(cosines[i] + sines[i]) + square(across[i] - down[i]);
      // With fewer than four bins, the two are equal.
      for (int bin = 0; bin < bins; ++bin) {
        *to++ = (bin % 2 == 0 ? rising : falling) / static_cast<float>(bins);
      }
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

Image log_magnitudes(const Values& dct, const Image& shape) {
  float largest = 1;
  for (const float value : dct) {
    largest = std::max(largest, std::abs(value));
  }
  const float scale = 255 / std::log(1 + largest);
  Image picture = blank_image(shape.width, shape.height, 1);
  std::transform(dct.begin(), dct.end(), picture.samples.begin(),
                 [scale](float value) { return to_sample(scale * std::log(1 + std::abs(value))); });
  return picture;
}

}  // namespace

Spectrum spectrum(const Image& image, const Progress& progress) {
  const Image gray = with_channels(image, 1);
  Dct2d<float> transform(gray.width, gray.height, Dct2d<float>::forward);
  Values values(gray.samples.size());
  Correlations correlations;
  // The plain DCT comes last, and so stays in `values`.
  for (std::size_t i = all_waves.size(); i-- > 0;) {
    load(gray, all_waves[i], values);
    transform(values);
    correlations[i] = pick_correlations(values, gray, all_waves[i]);
    progress(0.6 * ratio(all_waves.size() - i, all_waves.size()));
  }

  Spectrum result;
  result.picture = log_magnitudes(values, gray);
  std::transform(values.begin(), values.end(), values.begin(), values.begin(), std::multiplies<>());
  result.dct = compaction(values);
  progress(0.8);
  dft_energies(correlations, gray, values);
  result.dft = compaction(values);
  return result;
}

}  // namespace fxdct::workbench
