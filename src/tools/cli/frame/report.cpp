#include "frame/report.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <iostream>
#include <sstream>

#include "frame/error.hpp"

namespace fxdct::cli {

std::string fixed(double value, int decimals) {
  std::ostringstream stream;
  stream.precision(decimals);
  stream << std::fixed << value;
  const std::string text = stream.str();
  return text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos ? text.substr(1)
                                                                              : text;
}

std::string figure(const std::string& label, const std::string& value) {
  return label + ": " + value + '\n';
}

std::string right_aligned(const std::string& text, std::size_t width) {
  return std::string(width - std::min(width, text.size()), ' ') + text;
}

std::string percent(double share, int decimals) { return fixed(100 * share, decimals) + '%'; }

std::string decibels(double value) { return fixed(value, 2) + " dB"; }

void print_figures(const std::string& text, bool standard_output_taken) {
  (standard_output_taken ? std::cerr : std::cout) << text;
  flush_standard_output();
}

void flush_standard_output() {
  if (!std::cout.flush()) {
    throw Error(std::string("standard output: cannot write: ") + std::strerror(errno));
  }
}

}  // namespace fxdct::cli
