#ifdef FXDCT_HAS_FFTW
#include <fftw3.h>
#endif

#include "support/published_blocks.hpp"
#include "transform/signals.hpp"

namespace fxdct::test {
namespace {

using std::size_t;

/// The two norms and the two directions, by number.
DctOptions variant(DctType type, size_t number) {
  return {type, number % 2 == 0 ? Norm::ortho : Norm::none, number % 4 >= 2};
}

/// One precision works in place and the other does not.
void check_rows(const Signal& input, const Signal& expected, const DctOptions& options,
                Random& random, size_t count = 1) {
  const bool in_place = random.one_in(2);
  for (const Isa isa : isas()) {
    CAPTURE(isa, input.size(), count, options.type, options.norm, options.inverse, in_place);
    REQUIRE(relative_error(transformed<double>(input, options, isa, count, in_place), expected) <
            tolerance<double>);
    REQUIRE(relative_error(transformed<float>(input, options, isa, count, !in_place), expected) <
            tolerance<float>);
  }
}

/// An array with gaps between its rows, either way up, that ends with its last value.
template <class Real>
class Plane {
 public:
  Plane(const Signal& values, size_t width, Random& random)
      : rows_(width * sizeof(Real), values.size() / width,
              {random.below(4) * sizeof(Real), random.one_in(2),
               random.pick({Flush::end, Flush::start})}),
        width_(width),
        height_(values.size() / width) {
    for (size_t y = 0; y < height_; ++y) {
      std::copy_n(&values[y * width], width, row(y));
    }
  }

  [[nodiscard]] Real* row(size_t y) const { return reinterpret_cast<Real*>(rows_.row(y)); }
  [[nodiscard]] std::ptrdiff_t stride() const {
    return rows_.stride() / std::ptrdiff_t{sizeof(Real)};
  }

  [[nodiscard]] Signal signal() const {
    REQUIRE(rows_.intact());
    Signal values;
    for (size_t y = 0; y < height_; ++y) {
      values.insert(values.end(), row(y), row(y) + width_);
    }
    return values;
  }

 private:
  GuardedRows rows_;
  size_t width_;
  size_t height_;
};

template <class Real>
Signal transformed_2d(const Signal& input, size_t width, const DctOptions& options, Isa isa,
                      Random& random) {
  const size_t height = input.size() / width;
  const Memory workspace(Dct2dPlan<Real>::workspace_size(width, height, options));
  Dct2dPlan<Real> plan;
  REQUIRE(plan.init(width, height, options, workspace.data(), workspace.size(), isa) == Status::ok);
  const Memory scratch(plan.scratch_size());
  const Plane<Real> source(input, width, random);
  const Plane<Real> other(Signal(input.size()), width, random);
  const Plane<Real>& target = random.one_in(2) ? source : other;
  REQUIRE(plan.transform(source.row(0), source.stride(), target.row(0), target.stride(),
                         scratch.data(), scratch.size()) == Status::ok);
  REQUIRE((workspace.intact() && scratch.intact()));
  return target.signal();
}

void check_2d(const Signal& input, size_t width, const Signal& expected, const DctOptions& options,
              Random& random) {
  for (const Isa isa : isas()) {
    CAPTURE(isa, width, input.size(), options.type, options.norm, options.inverse);
    REQUIRE(relative_error(transformed_2d<double>(input, width, options, isa, random), expected) <
            tolerance<double>);
    REQUIRE(relative_error(transformed_2d<float>(input, width, options, isa, random), expected) <
            tolerance<float>);
  }
}

Signal by_matrices(const Signal& input, size_t width, const DctOptions& options) {
  const size_t height = input.size() / width;
  Signal a(height * height);
  Signal b(width * width);
  Signal scratch(input.size());
  Signal output(input.size());
  reference::dct_matrix(height, a.data(), options);
  reference::dct_matrix(width, b.data(), options);
  reference::matrix_2d(input.data(), width, height, output.data(), scratch.data(), a.data(),
                       b.data());
  return output;
}

TEST_CASE("every type matches its definition at every length to 130", "[isa]") {
  Random random(1);
  for (const DctType type : all_types) {
    for (size_t length = type == DctType::i ? 2 : 1; length <= 130; ++length) {
      const size_t first = random.below(4);
      for (size_t number = first; number < first + (FXDCT_EMULATED ? 1 : 4); ++number) {
        const Signal input = noise(length, random);
        check_rows(input, by_definition(input, variant(type, number)), variant(type, number),
                   random);
      }
    }
  }
}

TEST_CASE("long and prime lengths match the definition at sampled outputs", "[isa]") {
  Random random(2);
  for (const size_t length : {257, 1000, 1009, 1024, 2018, 2209, 2310, 4099, 15625}) {
    for (const DctType type : all_types) {
      const DctOptions options = variant(type, random.below(4));
      const Signal input = noise(length, random);
      std::vector<size_t> places = {0, 1, length / 2, length - 1};
      while (places.size() < 12) {
        places.push_back(random.below(length));
      }
      Signal expected;
      for (const size_t k : places) {
        expected.push_back(0);
        for (size_t n = 0; n < length; ++n) {
          expected.back() += reference::basis(length, k, n, options) * input[n];
        }
      }
      const auto error = [&](const Signal& output) {
        Signal sampled;
        for (const size_t k : places) {
          sampled.push_back(output[k]);
        }
        return relative_error(sampled, expected);
      };
      for (const Isa isa : isas()) {
        CAPTURE(isa, length, type, options.norm, options.inverse);
        REQUIRE(error(transformed<double>(input, options, isa)) < tolerance<double>);
        REQUIRE(error(transformed<float>(input, options, isa)) < tolerance<float>);
      }
    }
  }
}

TEST_CASE("many rows match the definition", "[isa]") {
  Random random(3);
  for (size_t length = 2; length < 140; length += 1 + random.below(FXDCT_EMULATED ? 24 : 4)) {
    for (const DctType type : all_types) {
      const DctOptions options = variant(type, random.below(4));
      const size_t count = 1 + random.below(36);
      const Signal input = noise(length * count, random);
      Signal matrix(length * length);
      reference::dct_matrix(length, matrix.data(), options);
      Signal expected(input.size());
      for (size_t i = 0; i < expected.size(); ++i) {
        for (size_t n = 0; n < length; ++n) {
          expected[i] += matrix[i % length * length + n] * input[i - i % length + n];
        }
      }
      check_rows(input, expected, options, random, count);
    }
  }
}

TEST_CASE("input rows may overlap", "[isa]") {
  constexpr size_t length = 96;
  constexpr size_t hop = 5;
  constexpr size_t count = 19;
  Random random(4);
  const Signal input = noise(length + hop * (count - 1), random);
  Signal expected(length * count);
  for (size_t row = 0; row < count; ++row) {
    reference::dct(&input[row * hop], length, &expected[row * length]);
  }
  for (const Isa isa : isas()) {
    const Memory workspace(DctPlan<double>::workspace_size(length, {}));
    DctPlan<double> plan;
    REQUIRE(plan.init(length, {}, workspace.data(), workspace.size(), isa) == Status::ok);
    const Memory scratch(plan.scratch_size(count));
    Signal output(expected.size());
    REQUIRE(plan.rows(input.data(), hop, count, output.data(), length, scratch.data(),
                      scratch.size()) == Status::ok);
    REQUIRE(relative_error(output, expected) < tolerance<double>);
  }
}

TEST_CASE("rectangles with any stride match the matrix form", "[isa]") {
  Random random(5);
  for (int round = 0; round < (FXDCT_EMULATED ? 24 : 300); ++round) {
    const DctOptions options = variant(all_types[round % 4], random.below(4));
    const auto side = [&] {
      return (options.type == DctType::i ? 2 : 1) + random.below(random.pick({4, 20, 150}));
    };
    const size_t width = side();
    const size_t height = random.one_in(5) ? width : side();
    const Signal input = noise(width * height, random);
    check_2d(input, width, by_matrices(input, width, options), options, random);
  }
}

TEST_CASE("the transforms are linear, keep the energy and invert", "[isa]") {
  Random random(6);
  for (int round = 0; round < (FXDCT_EMULATED ? 12 : 200); ++round) {
    const size_t length = 2 + random.below(random.pick({50, 3000}));
    DctOptions options = variant(all_types[round % 4], random.below(4));
    const Signal x = noise(length, random);
    const Signal y = noise(length, random);
    const auto mix = [](Signal a, const Signal& b) {
      for (size_t i = 0; i < a.size(); ++i) {
        a[i] = 3 * a[i] - 0.25 * b[i];
      }
      return a;
    };
    const Isa isa = random.pick(isas());
    CAPTURE(isa, length, options.type, options.norm, options.inverse);
    const Signal of_x = transformed<double>(x, options, isa);
    REQUIRE(relative_error(transformed<double>(mix(x, y), options, isa),
                           mix(of_x, transformed<double>(y, options, isa))) < tolerance<double>);
    if (options.norm == Norm::ortho) {
      REQUIRE(std::abs(energy(of_x) / energy(x) - 1) < tolerance<double>);
    }
    options.inverse = !options.inverse;
    REQUIRE(relative_error(transformed<double>(of_x, options, isa), x) < tolerance<double>);
    REQUIRE(relative_error(transformed<float>(of_x, options, isa), x) < tolerance<float>);
  }
}

#ifdef FXDCT_HAS_FFTW
Signal by_fftw(Signal values, size_t width, DctType type, int rank) {
  constexpr fftw_r2r_kind kinds[] = {FFTW_REDFT00, FFTW_REDFT10, FFTW_REDFT01, FFTW_REDFT11};
  const fftw_r2r_kind kind[] = {kinds[int(type) - 1], kinds[int(type) - 1]};
  const int sides[] = {int(values.size() / width), int(width)};
  fftw_plan plan =
      fftw_plan_r2r(rank, sides + 2 - rank, values.data(), values.data(), kind, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  return values;
}
#endif

TEST_CASE("the plain sums match FFTW", "[isa]") {
#ifdef FXDCT_HAS_FFTW
  Random random(7);
  std::vector<size_t> lengths = {1000, 1009, 1024, 2500, 4096, 5000, 10007, 30030};
  for (size_t length = 2; length <= 700; length += 1 + random.below(length / 20 + 1)) {
    lengths.push_back(length);
  }
  for (const DctType type : all_types) {
    for (const size_t length : lengths) {
      const Signal input = noise(length, random);
      check_rows(input, by_fftw(input, length, type, 1), {type, Norm::none}, random);
    }
    for (const auto& [width, height] : {std::pair{1009, 19}, {20, 2500}, {72, 530}}) {
      const Signal input = noise(width * height, random);
      check_2d(input, width, by_fftw(input, width, type, 2), {type, Norm::none}, random);
    }
  }
#else
  FXDCT_SKIP("built without FFTW");
#endif
}

TEST_CASE("the three textbook forms agree") {
  Random random(8);
  constexpr size_t width = 7;
  constexpr size_t height = 4;
  for (const DctType type : all_types) {
    for (size_t number = 0; number < 4; ++number) {
      const DctOptions options = variant(type, number);
      const Signal input = noise(width * height, random);
      Signal direct(input.size());
      Signal separable(input.size());
      Signal scratch(input.size());
      reference::direct_2d(input.data(), width, height, direct.data(), options);
      reference::separable_2d(input.data(), width, height, separable.data(), scratch.data(),
                              options);
      CHECK(relative_error(separable, direct) < tolerance<double>);
      CHECK(relative_error(by_matrices(input, width, options), direct) < tolerance<double>);
    }
  }
}

TEST_CASE("a published row has its published transform", "[isa]") {
  const Signal row = {231, 32, 233, 161, 24, 71, 140, 245};
  const Signal published = {401.99, 6.60, 109.17, -112.79, 65.41, 121.83, 116.66, 28.80};
  for (const Isa isa : isas()) {
    const Signal result = transformed<double>(row, {}, isa);
    for (size_t k = 0; k < row.size(); ++k) {
      CHECK(result[k] == Approx(published[k]).margin(0.005));
    }
  }
}

TEST_CASE("the published blocks have their published transforms", "[isa]") {
  Random random(9);
  for (const PublishedBlock* example :
       {&published_smooth, &published_noise, &published_unshifted}) {
    const bool shifted = example != &published_unshifted;
    Signal block(example->pixels.begin(), example->pixels.end());
    const auto& published = example->coefficients;
    for (double& value : block) {
      value -= shifted ? 128 : 0;
    }
    std::vector<Signal> results = {by_matrices(block, 8, {})};
    for (const Isa isa : isas()) {
      results.push_back(transformed_2d<double>(block, 8, {}, isa, random));
      results.push_back(transformed_2d<float>(block, 8, {}, isa, random));
    }
    for (const Signal& result : results) {
      for (size_t k = 0; k < 64; ++k) {
        CAPTURE(example->pixels[0], k);
        CHECK(std::abs(result[k] - published[k]) <=
              (shifted ? 0.001 : 0.01 * std::abs(published[k])));
      }
    }
  }
}

TEST_CASE("a plan refuses bad lengths, options and memory") {
  using Plan = DctPlan<double>;
  const Memory memory(Plan::workspace_size(100, {}));
  Plan plan;
  const auto init = [&](size_t length, const DctOptions& options) {
    return plan.init(length, options, memory.data(), memory.size());
  };
  CHECK(init(0, {}) == Status::error_size);
  CHECK(init(1, {DctType::i}) == Status::error_size);
  CHECK(init(max_dct_length + 1, {}) == Status::error_size);
  CHECK(init(SIZE_MAX, {}) == Status::error_size);
  CHECK(init(8, {DctType{5}}) == Status::error_argument);
  CHECK(init(8, {DctType::ii, Norm{2}}) == Status::error_argument);
  CHECK(Plan::workspace_size(0, {}) == 0);
  CHECK(Plan::workspace_size(1, {DctType::i}) == 0);
  // The tables of this prime pass the address space of a 32-bit target.
  CHECK(init(134217689, {}) ==
        (sizeof(size_t) == 4 ? Status::error_size : Status::error_workspace));
  CHECK(plan.init(100, {}, memory.data(), memory.size() - 1) == Status::error_workspace);
  CHECK(plan.init(100, {}, nullptr, memory.size()) == Status::error_argument);
  CHECK(plan.init(100, {}, memory.data(), memory.size(), Isa::helium) == Status::error_isa);

  Signal values(300);
  double* const x = values.data();
  CHECK(plan.scratch_size() == 0);
  CHECK(plan.transform(x, x, x, 0) == Status::error_call_order);
  REQUIRE(init(100, {}) == Status::ok);
  const Memory scratch(plan.scratch_size(2));
  CHECK(plan.transform(x, x, scratch.data(), plan.scratch_size() - 1) == Status::error_workspace);
  CHECK(plan.transform(nullptr, x, scratch.data(), scratch.size()) == Status::error_argument);
  CHECK(plan.rows(x, 99, 2, x, 99, scratch.data(), scratch.size()) == Status::error_argument);
  CHECK(plan.rows(x, 100, 2, x, 101, scratch.data(), scratch.size()) == Status::error_argument);
  CHECK(plan.rows(x, 100, 0, x, 100, scratch.data(), scratch.size()) == Status::ok);
}

TEST_CASE("a 2-D plan refuses bad sizes and memory") {
  using Plan = Dct2dPlan<float>;
  const Memory memory(Plan::workspace_size(6, 5, {}));
  Plan plan;
  float x[30] = {};
  CHECK(plan.init(0, 5, {}, memory.data(), memory.size()) == Status::error_size);
  CHECK(plan.init(6, 1, {DctType::i}, memory.data(), memory.size()) == Status::error_size);
  CHECK(plan.init(6, 5, {}, memory.data(), memory.size() - 1) == Status::error_workspace);
  CHECK(plan.transform(x, 6, x, 6, x, 0) == Status::error_call_order);
  REQUIRE(plan.init(6, 5, {}, memory.data(), memory.size()) == Status::ok);
  const Memory scratch(plan.scratch_size());
  CHECK(plan.transform(x, 6, x, 6, scratch.data(), scratch.size() - 1) == Status::error_workspace);
  CHECK(plan.transform(x, 5, x, 5, scratch.data(), scratch.size()) == Status::error_argument);
}

}  // namespace
}  // namespace fxdct::test
