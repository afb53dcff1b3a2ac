// Forward is load, level shift, DCT and quantise. Inverse is dequantise, IDCT, clamp and store.
#include <algorithm>

#include "cases.hpp"
#include "peer/peer.hpp"

namespace fxdct::bench {
namespace {

using peer::Plane;
using Values = std::vector<std::int16_t>;
using MakeRun = std::function<Run(const Table&, const Plane&)>;

/// The inputs and right results that all implementations share.
struct Workload {
  Table table{};
  Picture gray;
  Values coefficients;
  Bytes restored;
};

/// A plane in memory of its own, which starts on a cache line as the peer needs.
class AlignedPlane : public Plane {
 public:
  explicit AlignedPlane(const Picture& gray)
      : Plane{nullptr, nullptr, gray.width, gray.height}, lines_(3 * gray.pixel_count() / 64) {
    pixels = lines_.front().bytes;
    coefficients = reinterpret_cast<std::int16_t*>(pixels + gray.pixel_count());
  }

 private:
  struct alignas(64) Line {
    std::uint8_t bytes[64];
  };
  std::vector<Line> lines_;
};

Run forward_run(const Table& table, const Plane& plane, Method method, Isa isa) {
  ForwardPlan plan;
  check(plan.init(table, method, isa));
  return [plan, plane] {
    plan.plane(plane.pixels, std::ptrdiff_t(plane.width), plane.width, plane.height,
               plane.coefficients);
  };
}

Run inverse_run(const Table& table, const Plane& plane, Method method, Isa isa) {
  InversePlan plan;
  check(plan.init(table, method, isa));
  return [plan, plane] {
    plan.plane(plane.coefficients, plane.width, plane.height, plane.pixels,
               std::ptrdiff_t(plane.width));
  };
}

Workload make_workload(const Picture& gray, int quality) {
  Workload load{{}, gray, Values(gray.pixel_count()), gray.samples};
  check(scale_table(luminance_table(), quality, load.table));
  const Plane plane{load.restored.data(), load.coefficients.data(), gray.width, gray.height};
  forward_run(load.table, plane, Method::loeffler, Isa::best)();
  inverse_run(load.table, plane, Method::loeffler, Isa::best)();
  return load;
}

Work forward_work(const Workload& load, const MakeRun& make, bool accurate) {
  const auto plane = std::make_shared<AlignedPlane>(load.gray);
  const std::size_t size = load.gray.pixel_count();
  std::copy_n(load.gray.samples.data(), size, plane->pixels);
  const Run run = make(load.table, *plane);
  run();
  check(within(Values(plane->coefficients, plane->coefficients + size), load.coefficients,
               accurate ? 0 : 1),
        "wrong coefficients");
  return {[plane, run] { run(); }, size / 64};
}

Work inverse_work(const Workload& load, const MakeRun& make, bool accurate) {
  const auto plane = std::make_shared<AlignedPlane>(load.gray);
  const std::size_t size = load.gray.pixel_count();
  std::copy_n(load.coefficients.data(), size, plane->coefficients);
  const Run run = make(load.table, *plane);
  run();
  check(within(Bytes(plane->pixels, plane->pixels + size), load.restored, accurate ? 0 : 2),
        "wrong pixels");
  return {[plane, run] { run(); }, size / 64};
}

std::vector<peer::Kernels> implementations() {
  std::vector<peer::Kernels> all;
  for (const Method method : {Method::loeffler, Method::aan}) {
    for (const Isa isa : available_isas()) {
      all.push_back({case_name("", method, isa).substr(1), method == Method::loeffler,
                     [=](const Table& table, const Plane& plane) {
                       return forward_run(table, plane, method, isa);
                     },
                     [=](const Table& table, const Plane& plane) {
                       return inverse_run(table, plane, method, isa);
                     }});
    }
  }
  if constexpr (FXDCT_HAS_PEER) {
    const std::vector<peer::Kernels> peers = peer::kernels();
    all.insert(all.end(), peers.begin(), peers.end());
  }
  return all;
}

}  // namespace

void add_block_cases(Cases& cases, const Lazy<Picture>& gray, int quality) {
  const Lazy<Workload> load([=] { return make_workload(*gray, quality); });
  const std::vector<peer::Kernels> all = implementations();
  for (const peer::Kernels& kernels : all) {
    cases.push_back({"forward/" + kernels.name, Unit::block, Lazy<Work>([=] {
                       return forward_work(*load, kernels.forward, kernels.accurate);
                     })});
  }
  for (const peer::Kernels& kernels : all) {
    cases.push_back({"inverse/" + kernels.name, Unit::block, Lazy<Work>([=] {
                       return inverse_work(*load, kernels.inverse, kernels.accurate);
                     })});
  }
}

}  // namespace fxdct::bench
