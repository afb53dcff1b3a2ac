#pragma once

#include <cstddef>
#include <vector>

#include "fxdct/dct.hpp"
#include "workbench/expect_ok.hpp"

namespace fxdct::workbench {

/// The orthonormal 2-D DCT-II or its inverse, with memory of its own. Sides are 1 to
/// `max_dct_length`.
template <class Real>
class Dct2d {
 public:
  enum Direction { forward, inverse };

  Dct2d(std::size_t width, std::size_t height, Direction direction)
      : stride_(static_cast<std::ptrdiff_t>(width)) {
    DctOptions options;
    options.inverse = direction == inverse;
    tables_.resize(Dct2dPlan<Real>::workspace_size(width, height, options));
    expect_ok(plan_.init(width, height, options, tables_.data(), tables_.size()));
    scratch_.resize(plan_.scratch_size());
  }
  Dct2d(const Dct2d&) = delete;
  Dct2d& operator=(const Dct2d&) = delete;

  /// In place, on rows with no gaps.
  void operator()(std::vector<Real>& values) {
    expect_ok(plan_.transform(values.data(), stride_, values.data(), stride_, scratch_.data(),
                              scratch_.size()));
  }

 private:
  std::ptrdiff_t stride_;
  Dct2dPlan<Real> plan_;
  std::vector<std::byte> tables_;
  std::vector<std::byte> scratch_;
};

}  // namespace fxdct::workbench
