#include <cstdio>
#include <limits>

#include "transform/lapped.hpp"

namespace fxdct::test {
namespace {

using std::int16_t;
using std::int32_t;
using std::size_t;

constexpr DctType fixed_types[] = {DctType::ii, DctType::iii, DctType::iv};

template <class Sample>
constexpr double full_scale = -double{std::numeric_limits<Sample>::min()};

template <class Sample>
Signal saturated(Signal signal) {
  for (double& value : signal) {
    value = std::clamp(value, -full_scale<Sample>, full_scale<Sample> - 1);
  }
  return signal;
}

Signal scaled(Signal signal, double factor) {
  for (double& value : signal) {
    value *= factor;
  }
  return signal;
}

template <class Sample>
Signal rounded(Signal signal) {
  for (double& value : signal) {
    value = std::round(value);
  }
  return saturated<Sample>(signal);
}

/// Uniform in every bit.
template <class Sample>
Signal full_noise(size_t length, Random& random) {
  Signal signal(length);
  for (double& value : signal) {
    value = static_cast<Sample>(random.next() >> (32 - 8 * sizeof(Sample)));
  }
  return signal;
}

double largest_error(const Signal& actual, const Signal& expected) {
  double largest = 0;
  for (size_t i = 0; i < expected.size(); ++i) {
    largest = std::max(largest, std::abs(actual.at(i) - expected[i]));
  }
  return largest;
}

double snr(const Signal& actual, const Signal& expected) {
  return -20 * std::log10(relative_error(actual, expected));
}

std::vector<size_t> lengths_of(DctType type) {
  std::vector<size_t> lengths;
  for (size_t length = 1; length <= 4096; ++length) {
    if ((length & (length - 1)) == 0 || (length <= 64 && type != DctType::iv)) {
      lengths.push_back(length);
    }
  }
  return lengths;
}

/// A plan of each kind for one transform. The `double` one, which other tests hold to the
/// definition, gives the exact result where the definition would take too long.
class Transform {
 public:
  Transform(size_t length, DctType type, bool inverse)
      : options_{type, Norm::none, inverse},
        workspace_(FixedDctPlan::workspace_size(length)),
        scratch_(FixedDctPlan::scratch_size(length)) {
    REQUIRE(plan_.init(length, {type, inverse}, workspace_.data(), workspace_.size()) ==
            Status::ok);
  }

  template <class Sample>
  [[nodiscard]] Signal fixed(const Signal& input) const {
    const Values<Sample> values(input);
    REQUIRE(plan_.transform(values.data(), values.data(), scratch_.data(), scratch_.size()) ==
            Status::ok);
    REQUIRE((workspace_.intact() && scratch_.intact()));
    return values.signal();
  }

  [[nodiscard]] Signal exact(const Signal& input) const {
    const double period = 2.0 * input.size();
    return scaled(input.size() <= (FXDCT_EMULATED ? 8 : 64)
                      ? by_definition(input, options_)
                      : transformed<double>(input, options_, Isa::scalar),
                  options_.inverse ? period : 1 / period);
  }

 private:
  DctOptions options_;
  Memory workspace_;
  Memory scratch_;
  FixedDctPlan plan_;
};

/// The inputs that drive some outputs furthest, both ways, and a few plain ones.
template <class Sample>
std::vector<Signal> extreme_inputs(size_t length, DctType type, Random& random) {
  constexpr double top = full_scale<Sample>;
  std::vector<Signal> inputs = {Signal(length), full_noise<Sample>(length, random), Signal(length)};
  inputs.back()[random.below(length)] = -top;
  std::vector<size_t> outputs = {0, length / 2, length - 1, 1 % length, random.below(length)};
  outputs.resize(FXDCT_EMULATED ? 2 : outputs.size());
  for (const size_t k : outputs) {
    Signal signs(length);
    for (size_t n = 0; n < length; ++n) {
      signs[n] = reference::basis(length, k, n, {type}) < 0 ? -top : top;
    }
    inputs.push_back(saturated<Sample>(signs));
    inputs.push_back(saturated<Sample>(scaled(signs, -1)));
  }
  return inputs;
}

/// Steps of the output format. The direct sums of Q31 have weights of 31 - log2 N bits.
template <class Sample>
double forward_limit(size_t length) {
  const bool direct = length < 16 || (length & (length - 1)) != 0;
  return sizeof(Sample) == 2 ? 0.501 : direct ? 1 + length / 2.0 : 12;
}

template <class Sample>
void check_extremes(size_t length, DctType type, Random& random) {
  const Transform forward(length, type, false);
  const DctType partner = type == DctType::iv   ? type
                          : type == DctType::ii ? DctType::iii
                                                : DctType::ii;
  const Transform inverse(length, partner, true);
  for (const Signal& input : extreme_inputs<Sample>(length, type, random)) {
    CAPTURE(sizeof(Sample), length, type, input[0]);
    const Signal exact = forward.exact(input);
    REQUIRE(largest_error(forward.fixed<Sample>(input), exact) <= forward_limit<Sample>(length));
    // The partner's inverse has the same sums, times 2 N.
    REQUIRE(largest_error(inverse.fixed<Sample>(input),
                          saturated<Sample>(scaled(exact, 2.0 * length))) <=
            0.5 + 64 * length * full_scale<Sample> / full_scale<int32_t>);
  }
}

TEST_CASE("at full scale a fixed-point DCT does not overflow, and its inverse saturates") {
  Random random(12);
  for (const DctType type : fixed_types) {
    for (const size_t length : lengths_of(type)) {
      check_extremes<int16_t>(length, type, random);
      check_extremes<int32_t>(length, type, random);
    }
  }
}

/// In dB, on full-scale white noise. The inverse takes that signal's rounded coefficients.
struct Ratios {
  double forward;
  double inverse;
  double round_trip;
};

template <class Sample, class Fixed, class Exact>
Ratios measure(const Signal& signal, const Signal& returned, Fixed fixed, Exact exact) {
  const Signal expected = exact(signal, false);
  const Signal coefficients = fixed(signal, false);
  const Signal given = rounded<Sample>(expected);
  return {snr(coefficients, expected),
          snr(fixed(given, true), saturated<Sample>(exact(given, true))),
          snr(fixed(coefficients, true), returned)};
}

template <class Sample>
Ratios dct_ratios(size_t length, DctType type, size_t samples) {
  Random random(13);
  const Transform transforms[] = {{length, type, false}, {length, type, true}};
  const auto each_row = [&](auto run) {
    return [&, run](const Signal& rows, bool inverse) {
      Signal output;
      for (auto row = rows.begin(); row != rows.end(); row += length) {
        const Signal result = (transforms[inverse].*run)(Signal(row, row + length));
        output.insert(output.end(), result.begin(), result.end());
      }
      return output;
    };
  };
  const Signal signal = full_noise<Sample>((samples + length - 1) / length * length, random);
  return measure<Sample>(signal, signal, each_row(&Transform::fixed<Sample>),
                         each_row(&Transform::exact));
}

template <class Sample>
Signal fixed_mdct(const Signal& input, const MdctOptions& options, const BlockSequence& sequence,
                  bool inverse) {
  const Memory workspace(FixedMdctPlan::workspace_size(options));
  const Memory state(FixedMdctPlan::stream_size(options));
  FixedMdctPlan plan;
  FixedMdctStream stream;
  REQUIRE(plan.init(options, workspace.data(), workspace.size()) == Status::ok);
  REQUIRE(stream.start(plan, state.data(), state.size()) == Status::ok);
  Signal output = streamed<Sample>(stream, input, sequence, inverse);
  REQUIRE((workspace.intact() && state.intact()));
  return output;
}

/// The orthonormal MDCT of long blocks, which other tests hold to the definition, at this scale.
Signal exact_mdct(const Signal& input, const MdctOptions& options, bool inverse) {
  const Memory workspace(MdctPlan<double>::workspace_size(options));
  MdctPlan<double> plan;
  REQUIRE(plan.init(options, workspace.data(), workspace.size()) == Status::ok);
  const Memory state(plan.stream_size());
  MdctStream<double> stream;
  REQUIRE(stream.start(plan, state.data(), state.size()) == Status::ok);
  return scaled(
      streamed<double>(stream, input, BlockSequence(input.size() / options.length), inverse),
      std::pow(2.0 * options.length, inverse ? 0.5 : -0.5));
}

template <class Sample>
Ratios mdct_ratios(const MdctOptions& options, size_t samples) {
  Random random(14);
  const BlockSequence sequence(2 + samples / options.length);
  const Signal signal = full_noise<Sample>(options.length * sequence.size(), random);
  return measure<Sample>(
      signal, delayed(signal, options.length),
      [&](const Signal& x, bool inverse) {
        return fixed_mdct<Sample>(x, options, sequence, inverse);
      },
      [&](const Signal& x, bool inverse) { return exact_mdct(x, options, inverse); });
}

/// Rounding the exact coefficients alone leaves 6.02 dB a bit, less 3.01 dB each time N doubles.
template <class Sample>
void check_ratios(const Ratios& ratios, size_t length) {
  const double ideal = 20 * std::log10(2 * full_scale<Sample>) - 10 * std::log10(2.0 * length);
  const double floor = ideal - (sizeof(Sample) == 2 ? 5 : 24);
  CAPTURE(sizeof(Sample), length);
  CHECK(ratios.forward > floor);
  CHECK(ratios.round_trip > floor);
  CHECK(ratios.inverse > (sizeof(Sample) == 2 ? 92 : floor));
}

TEST_CASE("the fixed-point transforms keep their signal-to-noise ratios") {
  for (const DctType type : fixed_types) {
    for (const size_t length : lengths_of(type)) {
      CAPTURE(type);
      check_ratios<int16_t>(dct_ratios<int16_t>(length, type, 128), length);
      check_ratios<int32_t>(dct_ratios<int32_t>(length, type, 128), length);
    }
  }
  for (size_t length = 2; length <= 4096; length *= 2) {
    const MdctOptions options{length, 0, length % 3 == 1 ? Window::sine : Window::kbd};
    check_ratios<int16_t>(mdct_ratios<int16_t>(options, 128), length);
    check_ratios<int32_t>(mdct_ratios<int32_t>(options, 128), length);
  }
}

TEST_CASE("print the signal-to-noise ratios", "[.snr]") {
  constexpr size_t samples = 1 << 16;
  const auto print = [](const char* name, size_t length, Ratios q15, Ratios q31) {
    std::printf("| %s | %zu | %.0f | %.0f | %.0f | %.0f | %.0f | %.0f |\n", name, length,
                q15.forward, q15.inverse, q15.round_trip, q31.forward, q31.inverse, q31.round_trip);
  };
  const char* const names[] = {"", "", "DCT-II", "DCT-III", "DCT-IV"};
  for (const DctType type : fixed_types) {
    for (const size_t length : {13, 40, 64, 256, 1024, 4096}) {
      if (type != DctType::iv || length >= 64) {
        print(names[int(type)], length, dct_ratios<int16_t>(length, type, samples),
              dct_ratios<int32_t>(length, type, samples));
      }
    }
  }
  for (const size_t length : {64, 256, 1024, 4096}) {
    print("MDCT", length, mdct_ratios<int16_t>({length}, samples),
          mdct_ratios<int32_t>({length}, samples));
  }
}

template <class Sample>
void check_mdct(const MdctOptions& options, Random& random) {
  const BlockSequence sequence = every_transition();
  const size_t size = options.length * sequence.size();
  const auto scale = [](double n) { return 1 / n; };
  const double return_limit = (sizeof(Sample) == 2 ? 3 : 24) * std::sqrt(options.length);
  const Signal signs = rounded<Sample>(scaled(noise(size, random), 1e20));
  for (const Signal& signal :
       {full_noise<Sample>(size, random), signs, Signal(size, -full_scale<Sample>),
        rounded<Sample>(scaled(noise(size, random), 3))}) {
    CAPTURE(sizeof(Sample), options.length, options.short_length, options.window, options.alpha);
    const double limit = sizeof(Sample) == 2 ? 0.501 : 12;
    const Signal coefficients = fixed_mdct<Sample>(signal, options, sequence, false);
    const Signal expected = mdct_by_definition(signal, options, sequence, scale);
    REQUIRE(largest_error(coefficients, expected) <= limit);
    REQUIRE(largest_error(fixed_mdct<Sample>(coefficients, options, sequence, true),
                          delayed(signal, options.length)) <= return_limit);
  }

  // A signal that is too loud comes back clipped.
  const Signal loud = scaled(full_noise<Sample>(size, random), options.length < 8 ? 1.05 : 1.4);
  const Signal of_loud = rounded<Sample>(mdct_by_definition(loud, options, sequence, scale));
  REQUIRE(largest_error(fixed_mdct<Sample>(of_loud, options, sequence, true),
                        saturated<Sample>(delayed(loud, options.length))) <= return_limit);
  // Coefficients at full scale overload every step, which the sanitisers watch.
  const Signal wild = fixed_mdct<Sample>(signs, options, sequence, true);
  REQUIRE(*std::max_element(wild.begin(), wild.end()) == full_scale<Sample> - 1);
}

TEST_CASE("the fixed-point MDCT matches its definition and comes back at every transition") {
  Random random(15);
  for (const auto& [length, short_length] : {std::pair{2, 2}, {8, 4}, {32, 2}, {128, 16}}) {
    for (const Window window : {Window::sine, Window::kbd}) {
      const MdctOptions options{size_t(length), size_t(short_length), window, random.between(1, 8),
                                random.between(1, 8)};
      check_mdct<int16_t>(options, random);
      check_mdct<int32_t>(options, random);
    }
  }
}

TEST_CASE("the integer KBD window is right for every alpha") {
  for (int alpha = 1; alpha <= 8; ++alpha) {
    const size_t length = alpha == 8 ? 4096 : 64;
    check_ratios<int32_t>(mdct_ratios<int32_t>({length, 0, Window::kbd, alpha}, 0), length);
  }
}

TEST_CASE("a fixed-point DCT refuses bad lengths, options and memory") {
  const Memory memory(FXDCT_DCT_WORKSPACE_SIZE(64));
  fxdct_dct_plan plan{};
  const auto init = [&](size_t length, int type, size_t missing = 0) {
    const fxdct_dct_options options{length, fxdct_dct_type(type), false};
    return fxdct_dct_init(&plan, &options, memory.data(), memory.size() - missing);
  };
  for (const size_t length : {size_t{0}, size_t{65}, size_t{8192}, SIZE_MAX}) {
    CHECK(init(length, 2) == FXDCT_ERROR_SIZE);
  }
  CHECK(init(12, 4) == FXDCT_ERROR_SIZE);
  CHECK(init(8, 1) == FXDCT_ERROR_ARGUMENT);
  CHECK(init(64, 2, 1) == FXDCT_ERROR_WORKSPACE);
  CHECK(fxdct_dct_init(&plan, nullptr, memory.data(), memory.size()) == FXDCT_ERROR_ARGUMENT);

  int16_t x[2] = {300, 100};
  unsigned char scratch[FXDCT_DCT_SCRATCH_SIZE(2)];
  CHECK(fxdct_dct_q15(&plan, x, x, scratch, sizeof scratch) == FXDCT_ERROR_CALL_ORDER);
  REQUIRE(init(2, 0) == FXDCT_OK);
  CHECK(fxdct_dct_q15(&plan, x, x, scratch, sizeof scratch - 1) == FXDCT_ERROR_WORKSPACE);
  CHECK(fxdct_dct_q15(&plan, x, nullptr, scratch, sizeof scratch) == FXDCT_ERROR_ARGUMENT);
  REQUIRE(fxdct_dct_q15(&plan, x, x, scratch, sizeof scratch) == FXDCT_OK);
  CHECK((x[0] == 200 && x[1] == 71));
}

TEST_CASE("a fixed-point MDCT refuses bad options and memory, and calls out of order") {
  const Memory memory(FXDCT_MDCT_WORKSPACE_SIZE(8, 2));
  FixedMdctPlan plan;
  for (const MdctOptions& options : {MdctOptions{0}, {1}, {6}, {8192}, {8, 1}, {8, 6}, {8, 16}}) {
    CHECK(plan.init(options, memory.data(), memory.size()) == Status::error_size);
  }
  CHECK(plan.init({8, 2, Window::kbd, 9}, memory.data(), memory.size()) == Status::error_argument);
  CHECK(plan.init({8, 2}, memory.data(), memory.size() - 1) == Status::error_workspace);

  FixedMdctStream stream;
  unsigned char state[FXDCT_MDCT_STREAM_SIZE(8)];
  int32_t x[8] = {};
  CHECK(stream.start(plan, state, sizeof state) == Status::error_call_order);
  REQUIRE(plan.init({8, 2}, memory.data(), memory.size()) == Status::ok);
  CHECK(stream.start(plan, state, sizeof state - 1) == Status::error_workspace);
  CHECK(stream.inverse(x, Blocks::one_long, x) == Status::error_call_order);
  REQUIRE(stream.start(plan, state, sizeof state) == Status::ok);
  CHECK(stream.forward(x, Blocks::one_long, Blocks::many_short, x) == Status::ok);
  CHECK(stream.forward(x, Blocks::one_long, Blocks::one_long, x) == Status::error_call_order);
  CHECK(stream.inverse(x, Blocks::many_short, x) == Status::error_call_order);
}

}  // namespace
}  // namespace fxdct::test
