#include "frame/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "frame/descriptors.hpp"
#include "frame/error.hpp"
#include "frame/replacement.hpp"
#include "frame/signal_cleanup.hpp"

namespace fxdct::cli {
namespace {

namespace fs = std::filesystem;

constexpr mode_t new_file_mode = 0666;  // less the umask

bool names_descriptor(const std::string& path) {
  return path == "/dev/stderr" || path.rfind("/dev/fd/", 0) == 0 ||
         path.rfind("/proc/self/fd/", 0) == 0;
}

/// The end of a chain of symbolic links, which need not exist.
fs::path follow_links(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 64 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

std::string folder_of(const std::string& path) {
  const fs::path folder = fs::path(path).parent_path();
  return folder.empty() ? "." : folder.string();
}

std::string descriptor_path(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

/// A file with no name leaves nothing behind even after SIGKILL. -1 where the system or the file
/// system has none, or could not name it later.
int open_unnamed([[maybe_unused]] const std::string& folder) {
#ifdef O_TMPFILE
  const int descriptor = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode);
  if (descriptor < 0 || ::access(descriptor_path(descriptor).c_str(), F_OK) == 0) {
    return descriptor;
  }
  ::close(descriptor);
#endif
  return -1;
}

/// Best effort: only root can give a file away, and FAT has no permissions.
void copy_permissions(const struct stat& from, int descriptor) {
  const bool group_kept = ::fchown(descriptor, from.st_uid, from.st_gid) == 0 ||
                          ::fchown(descriptor, static_cast<uid_t>(-1), from.st_gid) == 0;
  ::fchmod(descriptor, from.st_mode & (group_kept ? 0777U : 0707U));
}

}  // namespace

bool is_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1" || path == "/proc/self/fd/1";
}

bool is_stream(const std::string& path) {
  struct stat file {};
  return is_standard_output(path) || names_descriptor(path) ||
         (::stat(path.c_str(), &file) == 0 && !S_ISREG(file.st_mode));
}

bool is_same_output(const std::string& a, const std::string& b) {
  if (is_stream(a) || is_stream(b)) {
    return is_standard_output(a) && is_standard_output(b);
  }
  const auto resolve = [](const std::string& path) {
    std::error_code error;
    return fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
  };
  return !resolve(a).empty() && resolve(a) == resolve(b);
}

OutputFile::OutputFile(const std::string& path, FileFormat format, const std::string& input_path)
    : name_(path == "-" ? "standard output" : path) {
  if (is_stream(path)) {
    open_stream(path);
    return;
  }
  struct stat existing {};
  replaces_ = ::stat(path.c_str(), &existing) == 0;
  // Renaming would get round the permissions of a read-only file.
  if (replaces_ ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) {
    fail("cannot write");
  }
  if (replaces_) {
    check_replaceable(path, format, input_path);
  }
  warn_if_misnamed(path, format);
  destination_ = follow_links(path).string();
  open_temporary();
  if (replaces_) {
    copy_permissions(existing, descriptor_);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) {
    ::close(descriptor_);
  }
  if (!temporary_.empty()) {
    ::unlink(temporary_.c_str());
    keep_on_signal(temporary_.c_str());
  }
}

void OutputFile::open_stream(const std::string& path) {
  if (is_standard_output(path) && ::isatty(STDOUT_FILENO) != 0) {
    throw UsageError("standard output is a terminal; redirect it, or name a file");
  }
  const int flags = O_WRONLY | O_CLOEXEC | (names_descriptor(path) ? O_APPEND : 0);
  descriptor_ = is_standard_output(path) ? ::dup(STDOUT_FILENO) : ::open(path.c_str(), flags);
  if (descriptor_ < 0) {
    fail("cannot write");
  }
}

void OutputFile::open_temporary() {
  descriptor_ = open_unnamed(folder_of(destination_));
  if (descriptor_ < 0) {
    name_temporary();
  }
}

/// Creates the temporary file under a free name, or gives such a name to the unnamed one.
void OutputFile::name_temporary() {
  const SignalBlock block;
  const std::string stem = folder_of(destination_) + "/.fxdct-" + std::to_string(::getpid()) + "-";
  // No name is used twice, since another thread may still count it as its own.
  static std::atomic<std::uint64_t> attempts = 0;
  while (temporary_.empty()) {
    const std::string path = stem + std::to_string(attempts++);
    bool named = false;
    if (descriptor_ < 0) {
      descriptor_ = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode);
      named = descriptor_ >= 0;
    } else {
      named = ::linkat(AT_FDCWD, descriptor_path(descriptor_).c_str(), AT_FDCWD, path.c_str(),
                       AT_SYMLINK_FOLLOW) == 0;
    }
    if (named) {
      temporary_ = path;
    } else if (errno != EEXIST) {
      fail(replaces_ ? "cannot create its replacement in the same folder" : "cannot create");
    }
  }
  remove_on_signal(temporary_.c_str());
}

void OutputFile::write(const void* data, std::size_t size) {
  if (!write_all(descriptor_, data, size)) {
    fail("cannot write");
  }
}

void OutputFile::write_at(std::uint64_t offset, const void* data, std::size_t size) {
  if (!write_all(descriptor_, data, size, offset)) {
    fail("cannot write");
  }
}

void OutputFile::commit() {
  // The old file goes only once the new one is known to be on the disk.
  if (replaces_ && ::fsync(descriptor_) != 0 && errno != EINVAL) {
    fail("cannot write");
  }
  if (seekable() && temporary_.empty()) {
    name_temporary();
  }
  const int result = ::close(descriptor_);
  descriptor_ = -1;
  if (result != 0) {
    fail("cannot write");
  }
  if (seekable()) {
    if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) {
      fail(replaces_ ? "cannot replace" : "cannot create");
    }
    keep_on_signal(temporary_.c_str());
    temporary_.clear();
  }
}

void OutputFile::fail(const char* action) const {
  const char* const cause = std::strerror(errno);
  throw Error(name_ + ": " + action + ": " + cause);
}

}  // namespace fxdct::cli
