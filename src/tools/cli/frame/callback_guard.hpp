#pragma once

#include <exception>

namespace fxdct::cli {

/// Carries an exception round code that it must not pass through: the library, or one written in C.
class CallbackGuard {
 public:
  /// False if `work` threw.
  template <class Work>
  bool attempt(Work work) noexcept {
    try {
      work();
      return true;
    } catch (...) {
      caught_ = std::current_exception();
      return false;
    }
  }

  /// Throws what a callback threw, if anything.
  void rethrow() const {
    if (caught_) {
      std::rethrow_exception(caught_);
    }
  }

 private:
  std::exception_ptr caught_;
};

}  // namespace fxdct::cli
