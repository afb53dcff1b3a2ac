#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace fxdct::cli {

/// `pattern` with `number` in the place of its %d, or of its %03d for at least three digits. %% is
/// a percent sign. Empty unless there is exactly one place and no other use of %.
std::optional<std::string> numbered_path(const std::string& pattern, std::uint64_t number);

}  // namespace fxdct::cli
