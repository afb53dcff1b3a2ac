#include "frame/report.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <sstream>

#include "frame/descriptors.hpp"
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
  if (standard_output_taken) {
    write_all(STDERR_FILENO, text.data(), text.size());
  } else if (!write_all(STDOUT_FILENO, text.data(), text.size())) {
    throw Error(std::string("standard output: cannot write: ") + std::strerror(errno));
  }
}

}  // namespace fxdct::cli
