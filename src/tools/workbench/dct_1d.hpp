#pragma once

#include <cstddef>
#include <vector>

#include "fxdct/dct.hpp"

namespace fxdct::workbench {

/// Transforms a vector in place, with a plan that is made for this one call.
[[nodiscard]] inline Status dct_1d(std::vector<double>& values, const DctOptions& options) {
  std::vector<std::byte> tables(DctPlan<double>::workspace_size(values.size(), options));
  DctPlan<double> plan;
  const Status status = plan.init(values.size(), options, tables.data(), tables.size());
  if (status != Status::ok) {
    return status;
  }
  std::vector<std::byte> scratch(plan.scratch_size());
  return plan.transform(values.data(), values.data(), scratch.data(), scratch.size());
}

}  // namespace fxdct::workbench
