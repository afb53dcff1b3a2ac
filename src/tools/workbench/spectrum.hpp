// The transform of a whole picture's luminance, and how well it gathers the energy.
#pragma once

#include <array>

#include "workbench/image.hpp"
#include "workbench/progress.hpp"

namespace fxdct::workbench {

constexpr std::array<std::size_t, 5> compaction_percents{1, 2, 5, 10, 25};

/// The share of the energy in the largest coefficients, for each of `compaction_percents`. The mean
/// is left out, because it would make even white noise look compact.
using Compaction = std::array<double, compaction_percents.size()>;

struct Spectrum {
  Image dct_picture;  ///< log(1 + |coefficient|), with the largest as white
  Image dft_picture;  ///< on the same scale, with frequency zero at the centre
  Compaction dct{};
  Compaction dft{};
};

/// The sides are at most `max_dct_length`.
[[nodiscard]] Spectrum spectrum(const Image& image, const Progress& progress);

}  // namespace fxdct::workbench
