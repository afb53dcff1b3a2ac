// Scan scripts in the text format of cjpeg -scans.
#pragma once

#include <string_view>
#include <vector>

#include "fxdct/encoder.hpp"

namespace fxdct::cli {

/// From decoded text such as "0,1,2: 0-0, 0, 0; 0: 1-63, 0, 0;". It checks each scan alone, and the
/// encoder whether they make a file. Throws `ContentError`.
std::vector<ScriptScan> parse_scan_script(std::string_view text);

/// Whether the scans give every bit of every coefficient of the components that they name.
bool sends_everything(const std::vector<ScriptScan>& scans);

}  // namespace fxdct::cli
