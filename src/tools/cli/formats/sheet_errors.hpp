#pragma once

#include <cstddef>
#include <string_view>

namespace fxdct::cli {

/// The length of the spreadsheet's error value that `text` starts with, or 0. These are "#DIV/0!",
/// "#N/A", "Err:502" and the like, in any language. Most start as a comment does.
std::size_t sheet_error_length(std::string_view text);

}  // namespace fxdct::cli
