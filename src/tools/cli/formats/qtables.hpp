// Quantisation tables in cjpeg's text format.
#pragma once

#include <string_view>
#include <vector>

#include "fxdct/block.hpp"

namespace fxdct::cli {

/// One to four tables of 64 steps from 1 to 32767, in natural order, from decoded text. Beyond
/// cjpeg's white space and # comments it takes the commas, semicolons, quotation marks, brackets
/// and titles of spreadsheets and source code. Throws `ContentError`.
std::vector<Table> parse_qtables(std::string_view text);

}  // namespace fxdct::cli
