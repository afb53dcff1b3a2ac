#include "frame/signal_cleanup.hpp"

#include <unistd.h>

#include <array>
#include <atomic>

namespace fxdct::cli {
namespace {

/// No command has more outputs than this.
std::array<std::atomic<const char*>, 4> doomed_paths{};

void remove_and_end(int signal) {
  for (const std::atomic<const char*>& slot : doomed_paths) {
    if (const char* path = slot.load()) {
      ::unlink(path);
    }
  }
  // Ending by the same signal lets a shell see why, and stop its loop.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void replace_slot(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : doomed_paths) {
    if (slot.load() == from) {
      slot.store(to);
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

void keep_on_signal(const char* path) { replace_slot(path, nullptr); }

SignalBlock::SignalBlock() {
  sigset_t all;
  sigfillset(&all);
  ::sigprocmask(SIG_BLOCK, &all, &previous_);
}

SignalBlock::~SignalBlock() { ::sigprocmask(SIG_SETMASK, &previous_, nullptr); }

}  // namespace fxdct::cli
