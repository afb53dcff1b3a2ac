// How the tool fails. `main` prints the message as one line and picks the exit status by type.
#pragma once

#include <new>
#include <stdexcept>
#include <string>

#include "fxdct/common.hpp"

namespace fxdct::cli {

/// A failure whose message is complete. Exit status 1.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A wrong command line. Exit status 2.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// A fault in a file's content. Parsers give the cause alone, and `about_file` adds the name.
class ContentError : public Error {
 public:
  using Error::Error;
};

/// Throws the library's errors as `ContentError`, and lets its warnings pass.
inline void check_status(Status status) {
  if (is_error(status)) {
    throw ContentError(status_text(status));
  }
}

/// Runs `work`, and puts `name` in front of the causes that come without one.
template <class Work>
auto about_file(const std::string& name, Work work) {
  try {
    return work();
  } catch (const ContentError& error) {
    throw Error(name + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw Error(name + ": out of memory");
  }
}

}  // namespace fxdct::cli
