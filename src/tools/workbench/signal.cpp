#include "workbench/signal.hpp"

#include <cmath>

#include "workbench/dct_1d.hpp"
#include "workbench/expect_ok.hpp"
#include "workbench/plot.hpp"
#include "workbench/progress.hpp"

namespace fxdct::workbench {
namespace {

/// The part of a signal that lies in the coefficients that `keeps` chooses. The orthonormal types
/// I and III would weight the end samples, and leave a spike there.
template <class Keeps>
Signal filtered(Signal values, DctType type, Keeps keeps) {
  expect_ok(dct_1d(values, {type, Norm::none, false}));
  for (std::size_t k = 0; k < values.size(); ++k) {
    values[k] = keeps(k) ? values[k] : 0;
  }
  expect_ok(dct_1d(values, {type, Norm::none, true}));
  return values;
}

Signal alternated(Signal values) {
  for (std::size_t n = 1; n < values.size(); n += 2) {
    values[n] = -values[n];
  }
  return values;
}

/// Adds the part of `signal` that is a cosine of `cycles` cycles, from 1 to half the length.
void add_cosine(const Signal& signal, std::size_t cycles, Signal& sum) {
  const std::size_t length = signal.size();
  const auto wave = [=](std::size_t n) {
    const auto phase = static_cast<std::size_t>(std::uint64_t{n} * cycles % length);
    return std::cos(2 * std::acos(-1.0) * ratio(phase, length));
  };
  double weight = 0;
  for (std::size_t n = 0; n < length; ++n) {
    weight += signal[n] * wave(n) * ratio(2 * cycles == length ? 1 : 2, length);
  }
  for (std::size_t n = 0; n < length; ++n) {
    sum[n] += weight * wave(n);
  }
}

/// Takes the DFT's waves from the DCT-II, in the way that spectrum.cpp explains.
Signal rebuilt_by_dft(const Signal& signal, std::size_t kept) {
  const std::size_t length = signal.size();
  const auto is_kept = [kept](std::size_t half_cycles) {
    return half_cycles % 2 == 0 && half_cycles < kept;
  };
  Signal sum = filtered(signal, DctType::ii, is_kept);
  const Signal sines = alternated(filtered(alternated(signal), DctType::ii,
                                           [&](std::size_t k) { return is_kept(length - k); }));
  for (std::size_t n = 0; n < length; ++n) {
    sum[n] += sines[n];
  }
  if (kept % 2 == 0) {
    add_cosine(signal, kept / 2, sum);
  }
  return sum;
}

/// Mirrors `n` in the signal's ends until it falls inside.
double mirrored_sample(const Signal& signal, DctType type, std::ptrdiff_t n) {
  const auto length = static_cast<std::ptrdiff_t>(signal.size());
  // The mirrors stand on a sample or halfway between two, so these are twice their places.
  const std::ptrdiff_t left = type == DctType::i || type == DctType::iii ? 0 : -1;
  const std::ptrdiff_t right = left + 2 * (type == DctType::i ? length - 1 : length);
  const bool right_negates = type == DctType::iii || type == DctType::iv;
  double sign = 1;
  while (n < 0 || n >= length) {
    if (2 * n == right) {
      return 0;  // Type III crosses zero just past its last sample.
    }
    sign = n > 0 && right_negates ? -sign : sign;
    n = (n < 0 ? left : right) - n;
  }
  return sign * signal[static_cast<std::size_t>(n)];
}

}  // namespace

Signals rebuilt_signals(const Signal& signal, std::size_t kept) {
  Signals rebuilt;
  for (std::size_t i = 0; i < rebuilt.size(); ++i) {
    const std::optional<DctType> type = signal_transforms[i].type;
    rebuilt[i] = type ? filtered(signal, *type, [kept](std::size_t k) { return k < kept; })
                      : rebuilt_by_dft(signal, kept);
  }
  return rebuilt;
}

Signal extension(const Signal& signal, const SignalTransform& transform) {
  Signal extended(3 * signal.size());
  for (std::size_t i = 0; i < extended.size(); ++i) {
    const auto n = static_cast<std::ptrdiff_t>(i) - static_cast<std::ptrdiff_t>(signal.size());
    extended[i] =
        transform.type ? mirrored_sample(signal, *transform.type, n) : signal[i % signal.size()];
  }
  return extended;
}

double rms_error(const Signal& signal, const Signal& rebuilt) {
  const double root_of_length = std::sqrt(static_cast<double>(signal.size()));
  double error = 0;
  for (std::size_t n = 0; n < signal.size(); ++n) {
    error = std::hypot(error, (rebuilt[n] - signal[n]) / root_of_length);
  }
  return error;
}

Image signal_picture(const Signal& signal, const Signals& rebuilt) {
  constexpr std::size_t label_width = 104;
  constexpr std::size_t third = 300;
  constexpr std::size_t height = 150;
  constexpr std::size_t gap = 12;
  Image picture =
      blank_image(label_width + 3 * third + gap, rebuilt.size() * (height + gap) + gap, 3);
  fill_box(picture, {0, 0, picture.width, picture.height}, paper_color);
  for (std::size_t i = 0; i < rebuilt.size(); ++i) {
    const Signal exact = extension(signal, signal_transforms[i]);
    const Signal rough = extension(rebuilt[i], signal_transforms[i]);
    const auto [exact_least, exact_most] = std::minmax_element(exact.begin(), exact.end());
    const auto [rough_least, rough_most] = std::minmax_element(rough.begin(), rough.end());
    const std::size_t top = gap + i * (height + gap);
    write_label(picture, gap, top + height / 2 - 7, signal_transforms[i].name);
    fill_box(picture, {label_width + third, top, third, height}, shade_color);
    Plot plot(picture, {label_width, top, 3 * third, height},
              std::min({*exact_least, *rough_least, 0.0}),
              std::max({*exact_most, *rough_most, 0.0}));
    plot.rule(0, faint_color);
    plot.curve(exact, faint_color);
    plot.dots(exact, ink_color);
    plot.curve(rough, accent_color);
  }
  return picture;
}

}  // namespace fxdct::workbench
