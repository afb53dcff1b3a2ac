// The plain DCT-II in double, out of place, beside FFTW and the textbook forms. Planning is not
// timed, and all forms of one job share its arrays.
#include <benchmark/benchmark.h>

#include "cases.hpp"

#ifdef FXDCT_HAS_FFTW
#include <fftw3.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "fxdct/reference.hpp"

namespace fxdct::bench {
namespace {

using std::size_t;

constexpr DctOptions plain{DctType::ii, Norm::none};

enum class Kind { vector, rows, square };

struct Job {
  Kind kind;
  size_t width;
  size_t height;
  std::shared_ptr<double> input;
  std::shared_ptr<double> output;

  [[nodiscard]] size_t values() const { return width * height; }
};

/// Aligned to a cache line, as FFTW asks for its best speed.
std::shared_ptr<double> allocate(size_t count) {
  auto* const values = static_cast<double*>(std::aligned_alloc(64, (count + 7) / 8 * 64));
  check(values != nullptr, "out of memory");
  return {values, std::free};
}

void fill_input(const Job& job) {
  std::uint32_t state = 1;
  std::generate_n(job.input.get(), job.values(), [&state] {
    state = state * 1664525 + 1013904223;
    return static_cast<double>(state >> 24) - 128;
  });
}

/// Holds one output, in the last row, to the definition.
void check_output(const Job& job) {
  const size_t u = job.width / 3;
  const size_t v = job.height - 1;
  std::vector<double> across(job.width);
  for (size_t x = 0; x < job.width; ++x) {
    across[x] = reference::basis(job.width, u, x, plain);
  }
  double expected = 0;
  for (size_t y = job.kind == Kind::square ? 0 : v; y < job.height; ++y) {
    const double down = job.kind == Kind::square ? reference::basis(job.height, v, y, plain) : 1;
    for (size_t x = 0; x < job.width; ++x) {
      expected += down * across[x] * job.input.get()[y * job.width + x];
    }
  }
  check(std::abs(job.output.get()[v * job.width + u] - expected) < 1e-6, "a wrong transform");
}

using Buffer = std::vector<char>;

Run fast_rows(const Job& job, Isa isa) {
  auto workspace = std::make_shared<Buffer>(DctPlan<double>::workspace_size(job.width, plain));
  DctPlan<double> plan;
  check(plan.init(job.width, plain, workspace->data(), workspace->size(), isa));
  const auto stride = static_cast<std::ptrdiff_t>(job.width);
  return [job, plan, stride, workspace, scratch = Buffer(plan.scratch_size(job.height))]() mutable {
    check(plan.rows(job.input.get(), stride, job.height, job.output.get(), stride, scratch.data(),
                    scratch.size()));
  };
}

Run fast_square(const Job& job, Isa isa) {
  auto workspace =
      std::make_shared<Buffer>(Dct2dPlan<double>::workspace_size(job.width, job.height, plain));
  Dct2dPlan<double> plan;
  check(plan.init(job.width, job.height, plain, workspace->data(), workspace->size(), isa));
  const auto stride = static_cast<std::ptrdiff_t>(job.width);
  return [job, plan, stride, workspace, scratch = Buffer(plan.scratch_size())]() mutable {
    check(plan.transform(job.input.get(), stride, job.output.get(), stride, scratch.data(),
                         scratch.size()));
  };
}

Run direct(const Job& job) {
  return [job] {
    reference::direct_2d(job.input.get(), job.width, job.height, job.output.get(), plain);
  };
}

Run separable(const Job& job) {
  return [job, scratch = allocate(job.values())] {
    reference::separable_2d(job.input.get(), job.width, job.height, job.output.get(), scratch.get(),
                            plain);
  };
}

Run matrix(const Job& job) {
  const std::shared_ptr<double> a = allocate(job.values());
  reference::dct_matrix(job.width, a.get(), plain);
  return [job, a, scratch = allocate(job.values())] {
    reference::matrix_2d(job.input.get(), job.width, job.height, job.output.get(), scratch.get(),
                         a.get(), a.get());
  };
}

#ifdef FXDCT_HAS_FFTW
Run fftw(const Job& job) {
  const fftw_r2r_kind kinds[] = {FFTW_REDFT10, FFTW_REDFT10};
  const int width = static_cast<int>(job.width);
  const int height = static_cast<int>(job.height);
  double* const input = job.input.get();
  double* const output = job.output.get();
  const std::shared_ptr<fftw_plan_s> plan(
      job.kind == Kind::square
          ? fftw_plan_r2r_2d(height, width, input, output, kinds[0], kinds[1], FFTW_MEASURE)
          : fftw_plan_many_r2r(1, &width, height, input, nullptr, 1, width, output, nullptr, 1,
                               width, kinds, FFTW_MEASURE),
      fftw_destroy_plan);
  check(plan != nullptr, "FFTW found no plan");
  return [job, plan] { fftw_execute(plan.get()); };
}
#endif

class JobCases {
 public:
  JobCases(const std::string& prefix, Kind kind, size_t width, size_t height)
      : name_(prefix + std::to_string(width)), job_([=] {
          return Job{kind, width, height, allocate(width * height), allocate(width * height)};
        }) {}

  void add(const std::string& form, const std::function<Run(const Job&)>& plan) const {
    const Lazy<Run> run([job = job_, plan] {
      Run planned = plan(*job);
      // FFTW's planner writes over the arrays.
      fill_input(*job);
      std::fill_n((*job).output.get(), (*job).values(), 0.0);
      planned();
      check_output(*job);
      return planned;
    });
    benchmark::RegisterBenchmark((name_ + "/" + form).c_str(), [job = job_,
                                                                run](benchmark::State& state) {
      try {
        const Run& planned = *run;
        while (state.KeepRunning()) {
          planned();
          benchmark::ClobberMemory();
        }
        state.SetItemsProcessed(std::int64_t(state.iterations()) * std::int64_t((*job).values()));
      } catch (const std::exception& error) {
        state.SkipWithError(error.what());
      }
    })->Unit(benchmark::kMicrosecond);
  }

  void add_fast_forms() const {
    std::vector<Isa> isas = {Isa::best};
    const IsaList available = available_isas();
    isas.insert(isas.end(), available.begin() + 1, available.end());
    for (const Isa isa : isas) {
      add(std::string("fxdct/") + isa_name(isa), [isa](const Job& job) {
        return job.kind == Kind::square ? fast_square(job, isa) : fast_rows(job, isa);
      });
    }
#ifdef FXDCT_HAS_FFTW
    add("fftw/best", fftw);
#endif
  }

 private:
  std::string name_;
  Lazy<Job> job_;
};

bool add_cases() {
  using Sizes = std::vector<size_t>;
  for (const size_t length : Sizes{8, 13, 40, 64, 256, 999, 1000, 1009, 1024, 4096, 65536}) {
    JobCases("dct1d-", Kind::vector, length, 1).add_fast_forms();
  }
  for (const size_t length : Sizes{13, 40, 64, 256, 1024}) {
    JobCases("dctrows-", Kind::rows, length, 64).add_fast_forms();
  }
  for (const size_t side :
       Sizes{4, 8, 10, 13, 16, 32, 64, 128, 256, 512, 1000, 1009, 1024, 2500, 5000}) {
    const JobCases cases("dct2d-", Kind::square, side, side);
    cases.add_fast_forms();
    if (side <= 64) {
      cases.add("direct/scalar", direct);
    }
    if (side <= 256) {
      cases.add("separable/scalar", separable);
    }
    if (side <= 512) {
      cases.add("matrix/scalar", matrix);
    }
  }
  return true;
}

[[maybe_unused]] const bool cases_added = add_cases();

}  // namespace
}  // namespace fxdct::bench
