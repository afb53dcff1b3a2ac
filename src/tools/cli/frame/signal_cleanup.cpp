#include "frame/signal_cleanup.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <string_view>

namespace fxdct::cli {
namespace {

std::array<std::atomic<const char*>, most_open_outputs> doomed_paths{};
std::atomic<int> open_blocks = 0;
std::atomic<bool> ending = false;

void remove_files() {
  ending = true;
  while (open_blocks > 0) {
  }
  for (const std::atomic<const char*>& slot : doomed_paths) {
    if (const char* path = slot.load()) {
      ::unlink(path);
    }
  }
}

void remove_and_fail(int /*signal*/) {
  remove_files();
  constexpr std::string_view message = "fxdct: an input has shrunk or failed while it was read\n";
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
  ::_exit(1);
}

void remove_and_end(int signal) {
  remove_files();
  // Ending by the same signal lets a shell see why, and stop its loop.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void replace_slot(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : doomed_paths) {
    if (const char* expected = from; slot.compare_exchange_strong(expected, to)) {
      return;
    }
  }
}

}  // namespace

void remove_on_signal(const char* path) {
  replace_slot(nullptr, path);
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGXCPU}) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    struct sigaction action {};
    if (::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
      action.sa_handler = remove_and_end;
      ::sigaction(signal, &action, nullptr);
    }
  }
}

void keep_on_signal(const char* path) {
  const SignalBlock block;
  replace_slot(path, nullptr);
}

void fail_on_lost_mapping() { std::signal(SIGBUS, remove_and_fail); }

SignalBlock::SignalBlock() {
  sigset_t all;
  sigfillset(&all);
  ::pthread_sigmask(SIG_BLOCK, &all, &previous_);
  ++open_blocks;
  if (ending) {
    // Another thread is removing the files, and then ends the program.
    --open_blocks;
    for (;;) {
      ::pause();
    }
  }
}

SignalBlock::~SignalBlock() {
  --open_blocks;
  ::pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
}

}  // namespace fxdct::cli
