#pragma once

#include <cstdlib>

#include "fxdct/common.hpp"

namespace fxdct::workbench {

/// For calls that cannot fail, because their arguments were checked and their memory measured.
inline void expect_ok(Status status) {
  if (status != Status::ok) {
    std::abort();
  }
}

}  // namespace fxdct::workbench
