#pragma once

#include <cstddef>
#include <functional>

namespace fxdct::workbench {

/// Receives the share of the work that is done, from 0 to 1.
using Progress = std::function<void(double)>;

/// The `Progress` of work that nobody watches.
inline void unwatched(double /*share*/) {}

[[nodiscard]] inline double ratio(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace fxdct::workbench
