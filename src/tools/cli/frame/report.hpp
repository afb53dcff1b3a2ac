// The figures that commands print.
#pragma once

#include <string>

namespace fxdct::cli {

/// With `decimals` places, and never a negative zero. Infinity is "inf".
std::string fixed(double value, int decimals);

/// "Label: value" and a line end.
std::string figure(const std::string& label, const std::string& value);

std::string right_aligned(const std::string& text, std::size_t width);

std::string percent(double share, int decimals = 2);
std::string decibels(double value);

/// Prints to standard output, or to standard error if a file is being written there. A failure
/// throws `Error`, so commands print before they put their files in place.
void print_figures(const std::string& text, bool standard_output_taken = false);

}  // namespace fxdct::cli
