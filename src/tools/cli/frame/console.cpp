#include "frame/console.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <utility>
#include <vector>

#include "frame/descriptors.hpp"

namespace fxdct::cli {
namespace {

const auto program_start = std::chrono::steady_clock::now();
thread_local std::vector<std::string> remarks;
std::atomic<bool> input_damaged = false;
std::atomic<bool> file_failed = false;
std::atomic<bool> counting_files = false;

std::mutex screen_mutex;
bool line_shown = false;

/// Writes over the progress line, which is text with no line end. There is nowhere to report a
/// failure of this.
void show(const std::string& text) {
  const std::lock_guard lock(screen_mutex);
  const bool is_line = !text.empty() && text.back() != '\n';
  const std::string all = (is_line ? "\r" : line_shown ? "\r\033[K" : "") + text;
  line_shown = is_line;
  write_all(STDERR_FILENO, all.data(), all.size());
}

bool on_terminal() { return ::isatty(STDERR_FILENO) != 0; }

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
  return file_failed ? exit_failure : input_damaged ? exit_damaged : exit_success;
}

void report_failure(std::string_view message) {
  remarks.clear();
  print_message(message);
  file_failed = true;
}

ProgressLine::ProgressLine(std::string label)
    : label_(std::move(label)), visible_(!counting_files && on_terminal()) {}

ProgressLine::~ProgressLine() {
  if (shown_ >= 0) {
    show("");
  }
}

void ProgressLine::operator()(double share) {
  const int percent = static_cast<int>(100 * share);
  if (visible_ && percent != shown_ &&
      std::chrono::steady_clock::now() - program_start >= std::chrono::seconds(1)) {
    show(label_ + ' ' + std::to_string(percent) + '%');
    shown_ = percent;
  }
}

FileCounter::FileCounter(std::size_t total) : total_(total) {
  counting_files = true;
  show_count();
}

FileCounter::~FileCounter() {
  counting_files = false;
  show("");
}

void FileCounter::count_one() {
  const std::lock_guard lock(mutex_);
  ++done_;
  show_count();
}

void FileCounter::show_count() const {
  if (on_terminal()) {
    show(std::to_string(done_) + " of " + std::to_string(total_) + " files");
  }
}

}  // namespace fxdct::cli
