#include "frame/console.hpp"

#include <unistd.h>

#include <chrono>
#include <utility>
#include <vector>

#include "frame/descriptors.hpp"

namespace fxdct::cli {
namespace {

const auto program_start = std::chrono::steady_clock::now();
std::vector<std::string> remarks;
bool input_damaged = false;

/// There is nowhere to report a failure of this.
void show(const std::string& text) { write_all(STDERR_FILENO, text.data(), text.size()); }

}  // namespace

std::string printable(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string result;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte < 0x20 || byte == 0x7F) {
      result += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
    } else {
      result += character;
    }
  }
  return result;
}

void print_message(std::string_view message) { show("fxdct: " + printable(message) + '\n'); }

void note(const std::string& message) { remarks.push_back("note: " + message); }

void warn(const std::string& message) { remarks.push_back("warning: " + message); }

void warn_damaged(const std::string& message) {
  warn(message);
  input_damaged = true;
}

ExitStatus print_remarks() {
  for (const std::string& remark : remarks) {
    print_message(remark);
  }
  remarks.clear();
  return input_damaged ? exit_damaged : exit_success;
}

ProgressLine::ProgressLine(std::string label)
    : label_(std::move(label)), on_terminal_(::isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (shown_ >= 0) {
    show("\r\033[K");
  }
}

void ProgressLine::operator()(double share) {
  const int percent = static_cast<int>(100 * share);
  if (on_terminal_ && percent != shown_ &&
      std::chrono::steady_clock::now() - program_start >= std::chrono::seconds(1)) {
    show('\r' + label_ + ' ' + std::to_string(percent) + '%');
    shown_ = percent;
  }
}

}  // namespace fxdct::cli
