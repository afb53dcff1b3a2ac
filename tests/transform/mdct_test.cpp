#include "transform/lapped.hpp"

namespace fxdct::test {
namespace {

using std::size_t;

template <class Real>
Signal mdct(const Signal& input, const MdctOptions& options, const BlockSequence& sequence,
            bool inverse, Isa isa) {
  const Memory workspace(MdctPlan<Real>::workspace_size(options));
  MdctPlan<Real> plan;
  REQUIRE(plan.init(options, workspace.data(), workspace.size(), isa) == Status::ok);
  const Memory state(plan.stream_size());
  MdctStream<Real> stream;
  REQUIRE(stream.start(plan, state.data(), state.size()) == Status::ok);
  Signal output = streamed<Real>(stream, input, sequence, inverse);
  REQUIRE((workspace.intact() && state.intact()));
  return output;
}

template <class Real>
void check_round_trip(const Signal& signal, const MdctOptions& options,
                      const BlockSequence& sequence, Isa isa) {
  const Signal back =
      mdct<Real>(mdct<Real>(signal, options, sequence, false, isa), options, sequence, true, isa);
  REQUIRE(relative_error(back, delayed(signal, options.length)) < tolerance<Real>);
}

TEST_CASE("the MDCT matches its definition and cancels aliasing at every transition", "[isa]") {
  Random random(10);
  for (const auto& [length, short_length] :
       {std::pair{2, 2}, {6, 0}, {18, 6}, {16, 16}, {64, 2}, {106, 2}, {240, 30}, {256, 32}}) {
    for (const Window window : {Window::sine, Window::kbd}) {
      const MdctOptions options{size_t(length), size_t(short_length), window, random.between(1, 8),
                                random.between(1, 8)};
      const BlockSequence sequence = short_length == 0 ? BlockSequence(3) : every_transition();
      const Signal signal = noise(length * sequence.size(), random);
      const Signal expected =
          mdct_by_definition(signal, options, sequence, [](double n) { return std::sqrt(2 / n); });
      for (const Isa isa : isas()) {
        CAPTURE(isa, options.length, options.short_length, window, options.alpha);
        REQUIRE(relative_error(mdct<double>(signal, options, sequence, false, isa), expected) <
                tolerance<double>);
        REQUIRE(relative_error(mdct<float>(signal, options, sequence, false, isa), expected) <
                tolerance<float>);
        check_round_trip<double>(signal, options, sequence, isa);
        check_round_trip<float>(signal, options, sequence, isa);
      }
    }
  }
}

TEST_CASE("random block sequences keep the energy and come back", "[isa]") {
  Random random(11);
  for (int round = 0; round < (FXDCT_EMULATED ? 4 : 40); ++round) {
    const size_t short_length = 2 + 2 * random.below(64);
    const MdctOptions options{short_length * (1 + random.below(20)), short_length,
                              random.pick({Window::sine, Window::kbd})};
    BlockSequence sequence(6);
    for (Blocks& blocks : sequence) {
      blocks = random.pick({Blocks::one_long, Blocks::many_short});
    }
    Signal signal = noise(options.length * 5, random);
    signal.resize(options.length * 6);
    const Isa isa = random.pick(isas());
    CAPTURE(isa, options.length, options.short_length, options.window);
    const Signal coefficients = mdct<double>(signal, options, sequence, false, isa);
    REQUIRE(std::abs(energy(coefficients) / energy(signal) - 1) < tolerance<double>);
    check_round_trip<double>(signal, options, sequence, isa);
    check_round_trip<float>(signal, options, sequence, isa);
  }
}

TEST_CASE("an MDCT refuses bad options and memory, and calls out of order") {
  const MdctOptions options{8, 2};
  const Memory memory(MdctPlan<float>::workspace_size(options));
  MdctPlan<float> plan;
  const auto init = [&](const MdctOptions& tried) {
    return plan.init(tried, memory.data(), memory.size());
  };
  CHECK(init({0}) == Status::error_size);
  CHECK(init({7}) == Status::error_size);
  CHECK(init({8, 1}) == Status::error_size);
  CHECK(init({8, 6}) == Status::error_size);
  CHECK(init({8, 16}) == Status::error_size);
  CHECK(init({8, 2, Window::kbd, 9}) == Status::error_argument);
  CHECK(init({8, 2, Window::kbd, 4, -1}) == Status::error_argument);
  CHECK(MdctPlan<float>::workspace_size({7}) == 0);
  CHECK(plan.init(options, memory.data(), memory.size(), Isa::helium) == Status::error_isa);
  CHECK(plan.init(options, memory.data(), memory.size() - 1) == Status::error_workspace);

  MdctStream<float> stream;
  float x[8] = {};
  CHECK(stream.start(plan, x, sizeof x) == Status::error_call_order);
  REQUIRE(init(options) == Status::ok);
  const Memory state(plan.stream_size());
  CHECK(stream.start(plan, state.data(), state.size() - 1) == Status::error_workspace);
  CHECK(stream.inverse(x, Blocks::one_long, x) == Status::error_call_order);

  REQUIRE(stream.start(plan, state.data(), state.size()) == Status::ok);
  CHECK(stream.forward(nullptr, Blocks::one_long, Blocks::one_long, x) == Status::error_argument);
  CHECK(stream.forward(x, Blocks::one_long, Blocks::many_short, x) == Status::ok);
  CHECK(stream.forward(x, Blocks::one_long, Blocks::one_long, x) == Status::error_call_order);
  CHECK(stream.inverse(x, Blocks::many_short, x) == Status::error_call_order);
  CHECK(stream.forward(x, Blocks::many_short, Blocks::one_long, x) == Status::ok);

  REQUIRE(init({8}) == Status::ok);
  REQUIRE(stream.start(plan, state.data(), state.size()) == Status::ok);
  CHECK(stream.forward(x, Blocks::one_long, Blocks::many_short, x) == Status::error_argument);
  CHECK(stream.inverse(x, Blocks::many_short, x) == Status::error_argument);
}

}  // namespace
}  // namespace fxdct::test
