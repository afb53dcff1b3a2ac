// Uses each part of the C++ interface that is not inline, and so must be a symbol of the library.
#include <cmath>
#include <fxdct/fxdct.hpp>
#include <fxdct/transform.hpp>
#include <vector>

namespace {

template <class Real>
bool transforms_work() {
  std::vector<char> workspace(fxdct::DctPlan<Real>::workspace_size(4, {}));
  fxdct::DctPlan<Real> plan;
  if (plan.init(4, {}, workspace.data(), workspace.size()) != fxdct::Status::ok) {
    return false;
  }
  std::vector<char> scratch(plan.scratch_size());
  Real values[] = {1, 1, 1, 1};
  fxdct::MdctStream<Real> stream;
  return plan.transform(values, values, scratch.data(), scratch.size()) == fxdct::Status::ok &&
         std::abs(values[0] - 2) < 1e-5 && fxdct::Dct2dPlan<Real>::workspace_size(4, 4, {}) > 0 &&
         stream.start(fxdct::MdctPlan<Real>(), nullptr, 0) != fxdct::Status::ok;
}

}  // namespace

int main() {
  const bool tables = fxdct::luminance_table()[0] == 16 && fxdct::chrominance_table()[0] == 17;
  const bool back_ends = fxdct::available_isas().size() > 0;
  return tables && back_ends && transforms_work<float>() && transforms_work<double>() ? 0 : 1;
}
