#pragma once

#include "fxdct/block.hpp"

namespace fxdct::workbench {

/// A table scaled to a quality, with the plans that go through it and back.
struct Quantiser {
  Table table{};
  ForwardPlan forward;
  InversePlan inverse;

  Status init(const Table& base, int quality, Method method, Isa isa) {
    Status status = scale_table(base, quality, table);
    if (status == Status::ok) {
      status = forward.init(table, method, isa);
    }
    return status == Status::ok ? inverse.init(table, method, isa) : status;
  }
};

}  // namespace fxdct::workbench
