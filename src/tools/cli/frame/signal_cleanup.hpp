// Removes temporary files when a signal ends the program.
#pragma once

#include <csignal>
#include <cstddef>

namespace fxdct::cli {

/// The most files that are written at once.
constexpr std::size_t most_open_outputs = 1024;

/// `path` must stay valid until the same pointer is given to `keep_on_signal`.
void remove_on_signal(const char* path);
void keep_on_signal(const char* path);

/// A mapped file that shrinks or cannot be read raises a signal. After this call, that ends the
/// program as any failure does.
void fail_on_lost_mapping();

/// Holds signals back while it lives. A signal that another thread takes waits for its end.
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
