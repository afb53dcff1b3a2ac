// What the tool says on standard error.
#pragma once

#include <mutex>
#include <string>
#include <string_view>

namespace fxdct::cli {

enum ExitStatus { exit_success = 0, exit_failure = 1, exit_usage = 2, exit_damaged = 3 };

/// `text` with its control characters escaped, so that it stays one line and cannot steer a
/// terminal.
std::string printable(std::string_view text);

/// Prints "fxdct: MESSAGE".
void print_message(std::string_view message);

/// Remarks wait for the command to succeed, so that a failure is always a single line.
void note(const std::string& message);

/// A remark that the result may not be what was meant.
void warn(const std::string& message);

/// A warning that an input was damaged, which also makes the exit status `exit_damaged`.
void warn_damaged(const std::string& message);

/// Prints the remarks that are waiting in this thread. Returns the exit status of a command that
/// ends here: the worst so far, where a failure is worse than damage.
ExitStatus print_remarks();

/// For a command that goes on to other files: prints `message` in place of the waiting remarks, and
/// makes the exit status `exit_failure`.
void report_failure(std::string_view message);

/// Shows a percentage if standard error is a terminal and the work has taken a second.
class ProgressLine {
 public:
  explicit ProgressLine(std::string label);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// `share` is from 0 to 1.
  void operator()(double share);

 private:
  std::string label_;
  bool visible_;
  int shown_ = -1;
};

/// Counts finished files if standard error is a terminal. While it lives, no `ProgressLine` shows.
class FileCounter {
 public:
  explicit FileCounter(std::size_t total);
  FileCounter(const FileCounter&) = delete;
  FileCounter& operator=(const FileCounter&) = delete;
  ~FileCounter();

  /// Any thread may call it.
  void count_one();

 private:
  void show_count() const;

  std::mutex mutex_;
  std::size_t total_;
  std::size_t done_ = 0;
};

}  // namespace fxdct::cli
