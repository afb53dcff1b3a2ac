// Removes temporary files when a signal ends the program.
#pragma once

#include <csignal>

namespace fxdct::cli {

/// `path` must stay valid until the same pointer is given to `keep_on_signal`.
void remove_on_signal(const char* path);
void keep_on_signal(const char* path);

/// Holds signals back while it lives.
class SignalBlock {
 public:
  SignalBlock();
  SignalBlock(const SignalBlock&) = delete;
  SignalBlock& operator=(const SignalBlock&) = delete;
  ~SignalBlock();

 private:
  sigset_t previous_{};
};

}  // namespace fxdct::cli
