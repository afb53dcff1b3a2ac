#include "frame/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t largest_transfer = std::size_t{1} << 30;

/// After a failed transfer. Clearing O_NONBLOCK instead would change it for every process that
/// shares the pipe.
bool worth_retrying(int descriptor, short event) {
  if (errno != EAGAIN) {
    return errno == EINTR;
  }
  pollfd request{descriptor, event, 0};
  return ::poll(&request, 1, -1) >= 0 || errno == EINTR;
}

}  // namespace

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(descriptor, F_GETFD) >= 0) {
      continue;
    }
    // Each is opened in the wrong direction. A folder cannot be reopened as /dev/stderr either.
    const int taken =
        descriptor == STDIN_FILENO ? ::open("/dev/null", O_WRONLY) : ::open("/", O_RDONLY);
    if (taken != descriptor) {
      throw Error("standard input, output or error is closed");
    }
  }
}

ssize_t read_some(int descriptor, void* to, std::size_t most) {
  for (;;) {
    const ssize_t count = ::read(descriptor, to, std::min(most, largest_transfer));
    if (count >= 0 || !worth_retrying(descriptor, POLLIN)) {
      return count;
    }
  }
}

bool write_all(int descriptor, const void* data, std::size_t size,
               std::optional<std::uint64_t> offset) {
  for (std::size_t done = 0; done < size;) {
    const char* const bytes = static_cast<const char*>(data) + done;
    const std::size_t most = std::min(size - done, largest_transfer);
    const ssize_t count =
        offset ? ::pwrite(descriptor, bytes, most, static_cast<off_t>(*offset + done))
               : ::write(descriptor, bytes, most);
    if (count > 0) {
      done += static_cast<std::size_t>(count);
    } else if (count == 0) {
      errno = ENOSPC;
      return false;
    } else if (!worth_retrying(descriptor, POLLOUT)) {
      return false;
    }
  }
  return true;
}

}  // namespace fxdct::cli
