#include "frame/input.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "frame/descriptors.hpp"
#include "frame/error.hpp"
#include "frame/signal_cleanup.hpp"

namespace fxdct::cli {
namespace {

constexpr std::size_t chunk_size = 65536;

}  // namespace

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

Input::Input(const std::string& path)
    : name_(input_name(path)),
      descriptor_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    throw Error(name_ + ": cannot open: " + std::strerror(errno));
  }
}

Input::Input(const std::uint8_t* data, std::size_t size) : buffer_(data, data + size) {}

Input::~Input() {
  if (descriptor_ >= 0) {
    ::close(descriptor_);
  }
  if (mapping_ != nullptr) {
    ::munmap(mapping_, mapping_size_);
  }
}

std::size_t Input::fetch(std::uint8_t* to, std::size_t most) {
  if (descriptor_ < 0) {
    return 0;
  }
  const ssize_t count = read_some(descriptor_, to, most);
  if (count < 0) {
    throw Error(name_ + ": cannot read: " + std::strerror(errno));
  }
  if (count == 0) {
    // A terminal reports its end only once.
    ::close(descriptor_);
    descriptor_ = -1;
  }
  return static_cast<std::size_t>(count);
}

std::string_view Input::peek(std::size_t count) {
  while (buffer_.size() - next_ < count && descriptor_ >= 0) {
    buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<std::ptrdiff_t>(next_));
    next_ = 0;
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + chunk_size);
    buffer_.resize(kept + fetch(buffer_.data() + kept, chunk_size));
  }
  return {reinterpret_cast<const char*>(buffer_.data()) + next_,
          std::min(count, buffer_.size() - next_)};
}

std::size_t Input::read(std::uint8_t* to, std::size_t count) {
  // Small reads go through the buffer. A large one empties it, and takes the rest directly.
  std::size_t done =
      count < chunk_size ? peek(count).size() : std::min(count, buffer_.size() - next_);
  std::copy_n(buffer_.data() + next_, done, to);
  next_ += done;
  while (done < count && descriptor_ >= 0) {
    done += fetch(to + done, count - done);
  }
  return done;
}

std::size_t Input::read_available(std::uint8_t* to, std::size_t most) {
  const std::size_t buffered = buffer_.size() - next_;
  return buffered > 0 ? read(to, std::min(most, buffered)) : fetch(to, most);
}

std::vector<std::uint8_t> Input::read_up_to(std::uint64_t most) {
  std::vector<std::uint8_t> bytes;
  while (bytes.size() < most && !peek(1).empty()) {
    const std::size_t kept = bytes.size();
    const std::uint64_t expected = std::max<std::uint64_t>(remaining().value_or(chunk_size), 1);
    const auto step = static_cast<std::size_t>(
        std::min<std::uint64_t>({most - kept, expected, bytes.max_size() - kept}));
    bytes.resize(kept + step);
    bytes.resize(kept + read(bytes.data() + kept, step));
  }
  return bytes;
}

std::uint64_t Input::skip(std::uint64_t count) {
  std::uint64_t done = 0;
  while (done < count && !peek(1).empty()) {
    const auto step = std::min<std::uint64_t>(count - done, buffer_.size() - next_);
    next_ += static_cast<std::size_t>(step);
    done += step;
  }
  return done;
}

std::optional<std::uint64_t> Input::remaining() const {
  const std::uint64_t buffered = buffer_.size() - next_;
  if (descriptor_ < 0) {
    return buffered;
  }
  struct stat file {};
  const off_t position = ::lseek(descriptor_, 0, SEEK_CUR);
  if (::fstat(descriptor_, &file) != 0 || !S_ISREG(file.st_mode) || position < 0 ||
      position > file.st_size) {
    return std::nullopt;
  }
  return buffered + static_cast<std::uint64_t>(file.st_size - position);
}

std::uint64_t Input::count_up_to(std::uint64_t enough) {
  if (const std::optional<std::uint64_t> known = remaining()) {
    return std::min(*known, enough);
  }
  return peek(static_cast<std::size_t>(std::min<std::uint64_t>(enough, SIZE_MAX))).size();
}

std::string_view Input::map_rest() {
  const std::uint64_t left = remaining().value_or(0);
  struct stat file {};
  if (left == 0 || descriptor_ < 0 || ::fstat(descriptor_, &file) != 0) {
    return {};
  }
  const auto size = static_cast<std::uint64_t>(file.st_size);
  void* const mapping =
      left <= size && size <= PTRDIFF_MAX
          ? ::mmap(nullptr, static_cast<std::size_t>(size), PROT_READ, MAP_PRIVATE, descriptor_, 0)
          : MAP_FAILED;
  if (mapping == MAP_FAILED) {
    return {};
  }
  fail_on_lost_mapping();
  mapping_ = static_cast<std::uint8_t*>(mapping);
  mapping_size_ = static_cast<std::size_t>(size);
  next_ = buffer_.size();
  ::close(descriptor_);
  descriptor_ = -1;
  return {static_cast<const char*>(mapping) + (size - left), static_cast<std::size_t>(left)};
}

void Input::release_before(const std::uint8_t* position) {
  constexpr std::size_t step = 1 << 20;  // a multiple of every page size
  if (mapping_ == nullptr) {
    return;
  }
  const std::size_t passed = static_cast<std::size_t>(position - mapping_) / step * step;
  if (passed > released_) {
    ::madvise(mapping_ + released_, passed - released_, MADV_DONTNEED);
    released_ = passed;
  }
}

}  // namespace fxdct::cli
