// A 1-D signal rebuilt from its first few coefficients, by each type of DCT and by the DFT.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "fxdct/dct.hpp"
#include "workbench/image.hpp"

namespace fxdct::workbench {

using Signal = std::vector<double>;

struct SignalTransform {
  std::string_view name;
  std::optional<DctType> type;  ///< none for the DFT
};

constexpr std::array<SignalTransform, 5> signal_transforms{{{"DCT-I", DctType::i},
                                                            {"DCT-II", DctType::ii},
                                                            {"DCT-III", DctType::iii},
                                                            {"DCT-IV", DctType::iv},
                                                            {"DFT", std::nullopt}}};

/// A signal for each of `signal_transforms`.
using Signals = std::array<Signal, signal_transforms.size()>;

/// Each transform keeps `kept` real numbers, from 1 to the signal's length: for the DFT the mean,
/// and then the cosine and the sine of each frequency. The length is 2 to `max_dct_length`.
[[nodiscard]] Signals rebuilt_signals(const Signal& signal, std::size_t kept);

/// Samples -N to 2N - 1 of a signal of N >= 2, as the transform's waves continue it.
[[nodiscard]] Signal extension(const Signal& signal, const SignalTransform& transform);

/// The root of the mean squared difference.
[[nodiscard]] double rms_error(const Signal& signal, const Signal& rebuilt);

/// A panel for each transform, with the extensions of the signal and of its rebuilt form.
[[nodiscard]] Image signal_picture(const Signal& signal, const Signals& rebuilt);

}  // namespace fxdct::workbench
