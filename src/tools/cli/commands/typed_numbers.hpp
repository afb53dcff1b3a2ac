// Numbers as text, for the commands that read and print them.
#pragma once

#include <string>
#include <vector>

#include "formats/text_matrix.hpp"
#include "frame/command.hpp"

namespace fxdct::cli {

/// The file of numbers, with the options that say how to read it.
class NumbersInput {
 public:
  void declare_path(Arguments& arguments, const std::string& help);
  void declare_options(Arguments& arguments);

  [[nodiscard]] const std::string& path() const { return path_; }

  /// Throws `ContentError`.
  [[nodiscard]] TextMatrix read() const;

 private:
  std::string path_;
  Comma comma_ = Comma::detect;
  std::uint64_t max_megabytes_ = 500;
};

void declare_digits(Arguments& arguments, int& digits);

/// Throws `ContentError` if a transform has overflowed.
void require_finite(const std::vector<double>& values);

/// Writes results with some significant digits, and their rounding noise as 0.
class NumberWriter {
 public:
  /// Noise is what lies below `noise_share` of the largest of `values`.
  NumberWriter(int digits, const std::vector<double>& values, double noise_share);

  [[nodiscard]] std::string operator()(double value) const;

 private:
  int digits_;
  double noise_ = 0;
};

/// Prints `text` and empties it, once it is long enough to be worth a write.
void print_when_long(std::string& text, bool standard_output_taken = false);

}  // namespace fxdct::cli
